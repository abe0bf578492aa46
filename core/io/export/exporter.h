#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/model/project.h"

namespace twinpath {

enum class ExportFormat { GraphMl, Sndlib, CsvTables };

struct CsvTable {
    std::string name;  ///< Such as "links".
    std::string text;
};

/// Settings, nodes, links, conduits, events and demands, in that order.
std::vector<CsvTable> toCsvTables(const Project& project);
std::string toGraphMl(const Project& project);
std::string toSndlib(const Project& project);

/// What the format cannot hold of this project, as phrases such as "the designs".
std::vector<std::string> lostInExport(const Project& project, ExportFormat format);

/// The files that exportProject writes: `path` itself, or the tables in the folder `path`.
std::vector<std::filesystem::path> exportedFiles(const std::filesystem::path& path,
                                                 ExportFormat format);

/// Each file is replaced atomically. Throws WriteError.
void exportProject(const Project& project, const std::filesystem::path& path, ExportFormat format);

}  // namespace twinpath
