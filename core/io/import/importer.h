#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/io/import/import_notes.h"
#include "core/io/import/import_options.h"
#include "core/model/input_error.h"
#include "core/model/project.h"

namespace twinpath {

enum class FileFormat {
    Project,
    SndlibNative,
    SndlibXml,
    Gml,
    GraphMl,
    Net2Plan,
    Gnpy,
    GnpyServices,
    NodeLink,
    TextTable,
    Workbook,
    LegacyWorkbook,
    GeoJson,
    Kml,
    Kmz,
    Ofds,
};

/// Such as "SNDlib native".
const char* nameOf(FileFormat format);

/// Whether it holds lines, points or polygons on the globe.
bool isMap(FileFormat format);

/// How the columns of a table were read.
struct TableLayout {
    struct Column {
        std::string header;  ///< Empty where the table has no header row.
        std::string example;
        std::string key;  ///< Stands for this column in ImportOptions::columns.
        ColumnRole role = ColumnRole::Ignore;
    };

    std::string name;  ///< Of the file or sheet.
    std::optional<TableKind> kind;
    std::vector<Column> columns;
    std::string key;  ///< That of its TableDecision. The attributes of a graph have none.
};

/// What a file or a sheet was taken for, and why.
struct TableDecision {
    std::string name;                  ///< Of the file or sheet.
    std::string key;                   ///< Stands for this table in ImportOptions::tableKinds.
    std::vector<std::string> headers;  ///< Empty where the table has no header row.
    bool inDemandFile = false;
    std::optional<TableKind> kind;  ///< Absent if it is not read.
    std::string rule;               ///< The name of the rule that decided.
    std::string reason;             ///< A clause that may follow "since".
};

/// The choices that an import made, for a dialog to offer. It is filled as far as the import got.
struct ImportChoices {
    std::optional<FileFormat> format;
    std::vector<TableLayout> tables;
    std::vector<std::string> layers;
    std::string layer;
    std::optional<double> lambdaRate;  ///< Absent where nothing needed one.
    bool rateInGbps = false;
    bool hasNetwork = false;
    bool hasDemands = false;
    bool hasRegions = false;
    int unreachedNodes = 0;  ///< Of a map, whether or not they were left out.
    int unbuiltLines = 0;    ///< Likewise.
    int distantEnds = 0;     ///< The cases that LineOptions::trustDrawnEnds would change.
    std::vector<TableDecision> decisions;  ///< For every table, whether or not it was read.
};

/// An import that failed, with the choices that might put it right.
class ImportError : public InputError {
public:
    ImportError(const InputError& error, ImportChoices made)
        : InputError(error), choices(std::move(made)) {}

    ImportChoices choices;
};

struct ImportResult {
    Project project;  ///< Passes validate().
    ImportChoices choices;
    ImportNotes notes;
};

/// Opens a file of any supported format, recognised by its content, or a folder of tables. A
/// project comes back as it is, unless the options change it. Throws ImportError with the file, the
/// place and the cause.
ImportResult importFile(const std::filesystem::path& path, const ImportOptions& options = {});

/// The same for a file that is already in memory.
ImportResult importBytes(std::string bytes, const std::filesystem::path& name,
                         const ImportOptions& options = {});

/// The project with its demands replaced by those of `options.demands`. Throws ImportError.
ImportResult importDemands(Project project, const ImportOptions& options);

/// The project with the lines of these maps as its links' routes. A line finds its link by id, or
/// else by its ends. Throws ImportError.
ImportResult attachLines(Project project, const std::vector<std::filesystem::path>& maps,
                         const ImportOptions& options);

struct ImportedRegions {
    std::vector<NamedRegion> regions;  ///< Not empty.
    ImportNotes notes;
};

/// The polygons of a map. Throws InputError.
ImportedRegions importRegions(const std::filesystem::path& path, const ImportOptions& options = {});

/// Such as "14 nodes, 21 links, 91 demands (120 circuits)".
std::string describeSize(const Project& project);

}  // namespace twinpath
