#include "core/io/import/importer.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/io/import/assembly/assembly.h"
#include "core/io/text/decoding.h"
#include "core/io/text/strings.h"
#include "core/io/unknown_keys.h"
#include "core/model/demand_generators.h"
#include "core/model/id_index.h"
#include "core/model/validation.h"

namespace twinpath {
namespace {

using namespace importing;
using Source = DemandSource::Kind;
namespace fs = std::filesystem;

Draft draftOfDemands(const Project& project, const Place& file) {
    Draft draft{.exact = true};
    for (const Node& node : project.nodes) draft.nodes.push_back({file, node.id, node.name});
    for (const Demand& demand : project.demands) {
        draft.demands.push_back({file.item("demands[", countOf(draft.demands)),
                                 demand,
                                 {static_cast<double>(demand.count), lambdaUnit}});
    }
    return draft;
}

void readDemandFile(const NameFinder& nodes, Project& project, Import& import) {
    const fs::path& path = import.options.demands.file;
    const Place file(path.string());
    Draft draft;
    const Recognised found = readPath(path, import, draft, Purpose::Demands);
    if (found.project) draft = draftOfDemands(*found.project, file);
    assembleDemands(draft, nodes, project, import);
    if (project.demands.empty()) file.fail("the file holds no demands");
}

/// Replaces the demands if the options ask for others.
void applyDemandSource(const NameFinder& nodes, Project& project, const Place& file,
                       Import& import) {
    const DemandSource& source = import.options.demands;
    if (source.kind == Source::File) return readDemandFile(nodes, project, import);
    file.locate([&] {
        if (source.kind == Source::Random) {
            project.demands = randomDemands(project, source.amount, source.seed);
        } else if (source.kind == Source::Distant) {
            project.demands = distantDemands(project, source.amount, source.seed);
        } else if (source.kind == Source::FullMesh) {
            project.demands = fullMeshDemands(project);
        } else if (source.kind == Source::OwnOrFullMesh && project.demands.empty()) {
            project.demands = fullMeshDemands(project);
            import.notes.assume(
                "The file has no demands, so a full mesh is used: one circuit between every two "
                "nodes.");
        }
    });
}

bool keepsOwnDemands(const ImportOptions& options) {
    return options.demands.kind == Source::Own || options.demands.kind == Source::OwnOrFullMesh;
}

void requireNetwork(const Draft& draft, const Place& file) {
    if (!draft.links.empty() || (draft.exact && !draft.nodes.empty())) return;
    if (draft.demandsInMatrix) {
        file.fail(
            "the file holds a matrix but no links. A distance matrix or an adjacency matrix is not "
            "read: list the links as from, to and km. If it is traffic, open a network, and give "
            "this as its demands");
    }
    if (!draft.demands.empty()) {
        file.fail(
            "the file holds demands but no links: open a network, and give this as its demands. If "
            "the rows are links, map their numbers to \"length_km\", \"cost\" or \"capacity\"");
    }
    file.fail(draft.nodes.empty() && draft.conduits.empty() && draft.events.empty()
                  ? "the file holds no links"
                  : "the file holds no links: open the links, and add this as a further table");
}

/// A name for a network whose file gives none.
std::string nameFrom(const fs::path& path) {
    const fs::path named = path.has_filename() ? path : path.parent_path();
    return mendUtf8(named.stem().string());
}

void addTables(Draft& draft, Import& import) {
    for (const fs::path& path : import.options.tables) {
        const FileFormat format = readPath(path, import, draft, Purpose::Network).format;
        if (format != FileFormat::TextTable && format != FileFormat::Workbook &&
            format != FileFormat::LegacyWorkbook && !isMap(format)) {
            throw InputError(path.string(), "only tables and maps can be added to a network");
        }
    }
}

Project assemble(Draft& draft, const fs::path& path, Import& import) {
    const Place file(path.string());
    addTables(draft, import);
    if (!draft.lines.empty() && !draft.links.empty()) {
        file.fail(
            "both a map and another file list links. Import one of them; then attach the "
            "map's lines to its links, as --lines does");
    }
    if (!draft.lines.empty()) joinLines(draft, import);
    if (!draft.regions.empty()) {
        import.choices.hasRegions = true;
        if (draft.links.empty() && draft.nodes.empty())
            file.fail(
                "the map holds only polygons: open a network, and import them as its regions");
        import.notes.leaveOut(counted(countOf(draft.regions), "polygon") +
                              ", which can be imported as regions once the network is open.");
    }
    import.choices.hasNetwork = !draft.links.empty();
    import.choices.hasDemands = !draft.demands.empty();
    requireNetwork(draft, file);

    Project project{
        .name = draft.name.empty() && !draft.faultsStated ? nameFrom(path) : draft.name,
        .bidirectional = import.options.bidirectional.value_or(draft.bidirectional.value_or(true)),
        .weights = draft.weights,
        .limits = draft.limits};
    const NameFinder nodes = assembleNodes(draft, project, import.notes);
    const AssembledLinks links = assembleLinks(draft, nodes, project, import);
    placeNodes(draft, nodes, project, import.notes);
    assembleFaults(draft, nodes, links, project, import.notes);
    bindCoincidingLinks(project, links.drawn, import.notes);
    noteWeakSpots(project, import.notes);
    if (keepsOwnDemands(import.options)) assembleDemands(draft, nodes, project, import);
    // Another file knows the nodes by their final ids, and by the first file's other names for
    // them.
    NameFinder finalNodes = nodeFinderFor(project);
    for (int index = 0; index < countOf(draft.nodes); ++index) {
        for (const std::string& alias : draft.nodes[index].aliases)
            finalNodes.addName(alias, index);
    }
    applyDemandSource(finalNodes, project, file, import);
    return project;
}

void adjustProject(Project& project, const Place& file, Import& import) {
    const ImportOptions& options = import.options;
    import.choices.hasNetwork = true;
    import.choices.hasDemands = !project.demands.empty();
    for (std::string& warning : describeUnknownKeys(project)) import.notes.warn(std::move(warning));
    if (!options.tables.empty())
        file.fail(
            "tables cannot be added to a project, other than demands; a map's lines can be "
            "attached, as --lines does");
    project.bidirectional = options.bidirectional.value_or(project.bidirectional);
    if (options.ignoreCapacity) {
        for (Link& link : project.links) link.capacity = link.capacityReverse = std::nullopt;
        import.notes.leaveOut("The capacities, as asked.");
    }
    applyDemandSource(nodeFinderFor(project), project, file, import);
}

/// Says which table the user gave a kind to, though the import has not met it. Empty if none.
std::string describeMissingTable(const Import& import) {
    std::vector<std::string> met;
    for (const TableDecision& table : import.choices.decisions) met.push_back(quote(table.name));
    for (const auto& [key, kind] : import.options.tableKinds) {
        if (import.usedTableKeys.contains(key)) continue;
        return fmt::format("no table is named {}{}", quote(key),
                           met.empty() ? "" : " among " + listed(met, 50));
    }
    return {};
}

/// A misspelt name may be why the user's choice did not prevent a failure.
InputError withMissingTable(const InputError& error, const Import& import) {
    const std::string missing = describeMissingTable(import);
    if (missing.empty() || import.choices.decisions.empty()) return error;
    return {"", fmt::format("{}. Up to here, {}", error.what(), missing)};
}

void checkOptionsWereUsed(Import& import, const Place& file) {
    if (const std::string missing = describeMissingTable(import); !missing.empty())
        file.fail(missing);
    for (const auto& [key, role] : import.options.columns) {
        if (import.usedColumnKeys.contains(key)) continue;
        file.fail("there is no column {} to read as \"{}\"", quote(key), nameOf(role));
    }
    if (import.options.lambdaRate && !import.choices.lambdaRate) {
        import.notes.leaveOut("The rate per lambda: nothing needed converting.");
    }
}

/// Runs an import, and checks what it gives.
template <typename Work>
ImportResult run(const ImportOptions& options, const Place& file, Work work) {
    Import import{options};
    bool filesRead = false;
    try {
        if (options.lambdaRate &&
            !(*options.lambdaRate > 0 && std::isfinite(*options.lambdaRate))) {
            throw InputError("", "the rate per lambda must be a number above 0");
        }
        Project project = work(import);
        filesRead = true;
        checkOptionsWereUsed(import, file);
        file.locate([&] { validate(project); });
        return {std::move(project), std::move(import.choices), std::move(import.notes)};
    } catch (const InputError& error) {
        const InputError told = filesRead ? error : withMissingTable(error, import);
        throw ImportError(told, std::move(import.choices));
    }
}

template <typename Read>
ImportResult importWith(const fs::path& path, const ImportOptions& options, Read read) {
    const Place file(path.string());
    return run(options, file, [&](Import& import) {
        Draft draft;
        Recognised found = read(import, draft);
        if (found.project) adjustProject(*found.project, file, import);
        Project project = found.project ? std::move(*found.project) : assemble(draft, path, import);
        if (import.choices.hasDemands && !keepsOwnDemands(options)) {
            import.notes.leaveOut("The file's own demands, which others replace.");
        }
        return project;
    });
}

}  // namespace

const char* nameOf(FileFormat format) {
    constexpr std::array names{
        "Twinpath project", "SNDlib native", "SNDlib XML",    "GML",
        "GraphML",          "Net2Plan",      "GNPy topology", "GNPy services",
        "node-link JSON",   "text table",    "xlsx workbook", "xls workbook",
        "GeoJSON",          "KML",           "KMZ",           "Open Fibre Data Standard"};
    return names.at(static_cast<std::size_t>(format));
}

bool isMap(FileFormat format) {
    return format >= FileFormat::GeoJson && format <= FileFormat::Ofds;
}

ImportResult importFile(const fs::path& path, const ImportOptions& options) {
    return importWith(path, options, [&](Import& import, Draft& draft) {
        return readPath(path, import, draft, Purpose::Network);
    });
}

ImportResult importBytes(std::string bytes, const fs::path& name, const ImportOptions& options) {
    return importWith(name, options, [&](Import& import, Draft& draft) {
        return readContent(std::move(bytes), {import, draft, Purpose::Network, Place(name.string()),
                                              name.filename().string()});
    });
}

ImportResult attachLines(Project project, const std::vector<fs::path>& maps,
                         const ImportOptions& options) {
    const Place file(maps.empty() ? "" : maps.front().string());
    return run(options, file, [&](Import& import) {
        Draft draft;
        for (const fs::path& path : maps) {
            if (!isMap(readPath(path, import, draft, Purpose::Network).format))
                throw InputError(path.string(), "lines are read from GeoJSON, KML, KMZ or OFDS");
        }
        if (draft.lines.empty()) file.fail("the map holds no lines");
        layLinesOnLinks(draft, project, import, file);
        return std::move(project);
    });
}

ImportedRegions importRegions(const fs::path& path, const ImportOptions& options) {
    Import import{options};
    Draft draft;
    if (!isMap(readPath(path, import, draft, Purpose::Regions).format))
        throw InputError(path.string(), "regions are read from GeoJSON, KML or KMZ");
    if (draft.regions.empty()) throw InputError(path.string(), "the map holds no polygons");
    return {std::move(draft.regions), std::move(import.notes)};
}

ImportResult importDemands(Project project, const ImportOptions& options) {
    const Place file(options.demands.file.string());
    return run(options, file, [&](Import& import) {
        applyDemandSource(nodeFinderFor(project), project, file, import);
        return std::move(project);
    });
}

std::string describeSize(const Project& project) {
    std::string text =
        counted(countOf(project.nodes), "node") + ", " + counted(countOf(project.links), "link");
    const Faults& faults = project.faults;
    if (!faults.conduits.empty()) text += ", " + counted(countOf(faults.conduits), "conduit");
    if (!faults.events.empty()) text += ", " + counted(countOf(faults.events), "risk group");
    if (project.demands.empty()) return text + ", no demands";
    std::int64_t circuits = 0;
    for (const Demand& demand : project.demands) circuits += demand.count;
    return fmt::format("{}, {} ({})", text, counted(countOf(project.demands), "demand"),
                       counted(circuits, "circuit"));
}

}  // namespace twinpath
