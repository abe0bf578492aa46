#include "core/report/optical_tables.h"

#include <fmt/format.h>

#include "core/report/design_tables.h"

namespace twinpath {

Table channelsTable(const Assessment& assessment, const std::vector<Channel>& channels) {
    const Problem& problem = assessment.problem();
    Table table{{{"demand", "Demand"},
                 {"circuit", "Circuit"},
                 {"path", "Path"},
                 {"segment", "Segment"},
                 {"from", "From"},
                 {"to", "To"},
                 {"links", "Links"},
                 {"km", "km", 0},
                 {"mode", "Mode"},
                 {"carriers", "Carriers"},
                 {"first_slot", "Slot"},
                 {"slots", "Slots"},
                 {"center_thz", "THz", problem.optics()->layer().slotGhz == 50 ? 3 : 5},
                 {"width_ghz", "GHz", 1},
                 {"itu_n", "n"},
                 {"itu_m", "m"},
                 {"osnr_db", "OSNR dB", 1},
                 {"margin_db", "Margin dB", 1},
                 circuitLabelColumn()}};
    for (const Channel& channel : channels) {
        PathFacts path;
        for (const FiberIndex fiber : channel.fibers) path.links.push_back(linkOf(fiber));
        const Cell role =
            channel.role == PathRole::Active
                ? Cell("active")
                : labelled(
                      fmt::format("{} backup", schemeName(assessment.schemeOf(channel.circuit))),
                      "backup");
        table.rows.push_back({problem.demand(problem.demandOf(channel.circuit)).id,
                              problem.circuitNumber(channel.circuit), role, channel.number,
                              problem.node(channel.from).label(), problem.node(channel.to).label(),
                              linkListText(problem, path), cellOf(channel.km),
                              problem.optics()->mode(channel.mode).id,
                              assessment.sizeOf(channel.circuit), channel.firstSlot, channel.width,
                              channel.centerThz, channel.widthGhz,
                              channel.itu ? Cell(channel.itu->n) : Cell(),
                              channel.itu ? Cell(channel.itu->m) : Cell(), cellOf(channel.osnrDb),
                              cellOf(channel.marginDb), problem.circuitLabel(channel.circuit)});
    }
    return showing(marked(std::move(table), assessment),
                   {"circuit_label", "path", "from", "to", "km", "mode", "first_slot", "center_thz",
                    "width_ghz", "osnr_db", "margin_db"});
}

Table spectrumTable(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    Table table = fiberColumns();
    table.columns.insert(table.columns.end(), {{"first_slot", "Slot"},
                                               {"slots", "Slots"},
                                               {"from_thz", "From THz", 4},
                                               {"to_thz", "To THz", 4},
                                               {"use", "Use"},
                                               {"circuits", "Circuits"}});
    for (const FiberSpectrum& spectrum : spectrumMap(assessment)) {
        for (const SlotRun& run : spectrum.runs) {
            std::vector<Cell>& row = table.rows.emplace_back(fiberCells(problem, spectrum.fiber));
            row.insert(row.end(),
                       {run.first, run.end - run.first, problem.optics()->edgeThz(run.first),
                        problem.optics()->edgeThz(run.end), std::string(useName(run.use)),
                        circuitListText(problem, run.circuits)});
        }
    }
    return marked(std::move(table), assessment);
}

Table materialsTable(const Assessment& assessment, const BillOfMaterials& bill) {
    const Problem& problem = assessment.problem();
    Table table{{{"node", "Id"},
                 {"site", "Site"},
                 {"transceivers", "Transceivers"},
                 {"regenerators", "Regenerators"},
                 {"regenerators_shared", "Of them shared"},
                 {"amplifiers", "Amplifiers"},
                 {"transceiver_modes", "Transceivers by mode"}}};
    for (const SiteMaterials& site : bill.sites) {
        std::vector<std::string> modes;
        for (const auto& [mode, count] : site.transceivers)
            modes.push_back(fmt::format("{} × {}", count, problem.optics()->mode(mode).id));
        table.rows.push_back(
            {problem.node(site.node).id, problem.node(site.node).label(), site.transceiverCount(),
             site.regenerators.own + site.regenerators.shared, site.regenerators.shared,
             site.amplifiers, fmt::format("{}", fmt::join(modes, ", "))});
    }
    return showing(marked(std::move(table), assessment),
                   {"site", "transceivers", "regenerators", "regenerators_shared", "amplifiers",
                    "transceiver_modes"});
}

Table amplifiersTable(const Assessment& assessment, const BillOfMaterials& bill) {
    const Problem& problem = assessment.problem();
    Table table{{{"link", "Link"},
                 {"from", "From"},
                 {"to", "To"},
                 {"km", "km", 0},
                 {"spans", "Spans"},
                 {"line_amplifiers", "In line"},
                 {"amplifiers", "Amplifiers"}}};
    for (const LinkMaterials& link : bill.links) {
        const Fiber& fiber = problem.fiber(forwardFiber(link.link));
        table.rows.push_back({problem.link(link.link).id, problem.node(fiber.tail).label(),
                              problem.node(fiber.head).label(), cellOf(fiber.lengthKm),
                              cellOf(link.spans), link.spans ? Cell(link.lineAmplifiers()) : Cell(),
                              link.spans ? Cell(link.amplifiers()) : Cell()});
    }
    return marked(std::move(table), assessment);
}

Table premiumTable(const OpticalPremium& premium) {
    Table table{{{"part", ""},
                 {"cost", "Cost", 1, TableColumn::Unit::Cost},
                 {"share", "Of opaque", 1, TableColumn::Unit::Percent}}};
    for (const auto& [part, cost] : {std::pair("Opaque design", premium.opaque),
                                     {"Reach: regenerators", premium.regenerators},
                                     {"Reach: wider modes", premium.widerModes},
                                     {"Continuity: more shared slots", premium.continuity},
                                     {"Other routes, for both", premium.detours},
                                     {"Lit design", premium.opaque + premium.total()}})
        table.rows.push_back(
            {part, cost, premium.opaque > 0 ? Cell(cost / premium.opaque) : Cell()});
    return table;
}

}  // namespace twinpath
