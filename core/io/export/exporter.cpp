#include "core/io/export/exporter.h"

#include <algorithm>

#include "core/io/export/lost_line.h"
#include "core/io/files.h"
#include "core/model/field_table.h"

namespace twinpath {

namespace fs = std::filesystem;

std::vector<std::string> lostInExport(const Project& project, ExportFormat format) {
    std::vector<std::string> lost;
    const auto note = [&](bool present, const char* what) {
        if (present) lost.emplace_back(what);
    };
    const auto any = [](const auto& items, auto test) { return std::ranges::any_of(items, test); };
    const Faults& faults = project.faults;
    note(!project.designs.empty(), "the designs");
    note(!faults.conduitClasses.empty() || !faults.fiberTypes.empty() || faults.terminationRate,
         "the risk rates per km");
    note(project.optical.has_value(), "the optical layer");
    exporting::noteLostLine(project, lost);
    note(
        any(faults.events, [](const ExplicitEvent& event) { return event.region.has_value(); }) ||
            any(faults.conduits, [](const Conduit& conduit) { return !conduit.stretches.empty(); }),
        "where regions and ducts lie");
    if (format != ExportFormat::Sndlib) return lost;

    note(!faults.conduits.empty() || !faults.events.empty() || faults.beta != defaultBeta ||
             faults.alpha.value_or(defaultAlpha) != defaultAlpha ||
             any(project.links, [](const Link& link) { return link.beta.has_value(); }),
         "the fault data");
    note(any(project.links, [](const Link& link) { return !link.waypoints.empty(); }),
         "the links' waypoints");
    note(any(project.links, [](const Link& link) { return link.spans || link.osnrDb; }),
         "the links' spans and OSNR");
    note(any(project.demands, [](const Demand& demand) { return demand.gbps.has_value(); }),
         "the demands' rates");
    note(project.limits != RouteLimits{} || any(fieldTable<Demand>(),
                                                [&](const ItemField<Demand>& field) {
                                                    return field.version > 1 &&
                                                           field.key != "gbps" &&
                                                           isUsed(field, project.demands);
                                                }),
         "the limits");
    note(any(fieldTable<Weights>(),
             [&](const ItemField<Weights>& field) { return isUsed(field, {project.weights}); }),
         "the weights");
    note(any(fieldTable<Demand>(),
             [&](const ItemField<Demand>& field) {
                 const bool kept = field.presence == Presence::Required || field.key == "count" ||
                                   field.key == "size";
                 return !kept && field.version == 1 && isUsed(field, project.demands);
             }),
         "the demands' protection settings");
    note(any(project.nodes, [](const Node& node) { return node.geo.has_value(); }) &&
             any(project.nodes, [](const Node& node) { return node.canvas.has_value(); }),
         "positions that are not geographic");
    return lost;
}

std::vector<fs::path> exportedFiles(const fs::path& path, ExportFormat format) {
    if (format != ExportFormat::CsvTables) return {path};
    std::vector<fs::path> files;
    for (const CsvTable& table : toCsvTables({})) files.push_back(path / (table.name + ".csv"));
    return files;
}

void exportProject(const Project& project, const fs::path& path, ExportFormat format) {
    if (format == ExportFormat::GraphMl) return writeFileAtomically(path, toGraphMl(project));
    if (format == ExportFormat::Sndlib) return writeFileAtomically(path, toSndlib(project));

    const std::vector<fs::path> files = exportedFiles(path, format);
    prepareFolder(path, files);
    auto file = files.begin();
    // Without the mark, Excel takes UTF-8 for the local code page.
    for (const CsvTable& table : toCsvTables(project))
        writeFileAtomically(*file++, "\ufeff" + table.text);
}

}  // namespace twinpath
