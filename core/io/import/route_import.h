#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "core/io/import/import_notes.h"
#include "core/model/problem.h"

namespace twinpath {

struct RouteImportOptions {
    /// Whether circuits that the project lacks become demands. By default, only if it has none.
    std::optional<bool> addDemands;
    std::optional<Scheme> scheme;  ///< By default the table's, or else `usualScheme`.
    Scheme usualScheme = Scheme::Shared;
    std::string encoding;
    /// What columns hold, such as "backup_path", by header or by number from 1.
    std::map<std::string, std::string> columns;
};

struct RouteImport {
    std::vector<Demand>
        demands;    ///< The project's, with any that were added or given more circuits.
    Design design;  ///< Audited, for the project with those demands.
    ImportNotes notes;
    int unmatched = 0;  ///< Circuits that could have been added, but were not.
};

/// Reads the routes in service from a CSV file or a workbook. A faulty route becomes a remark on
/// the design. Throws InputError, with the file and the place, if it holds no table of routes, or
/// nothing to audit.
RouteImport importRoutes(const Problem& problem, const std::filesystem::path& path,
                         const RouteImportOptions& options = {});

/// The same for a file that is already in memory.
RouteImport importRouteBytes(const Problem& problem, std::string bytes,
                             const std::filesystem::path& path,
                             const RouteImportOptions& options = {});

}  // namespace twinpath
