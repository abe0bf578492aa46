#include "core/report/planning_tables.h"

#include <fmt/format.h>

#include "core/model/geography.h"
#include "core/report/comparison_tables.h"

namespace twinpath {
namespace {

template <typename Items>
std::string idsAt(const Items& items, const std::vector<int>& positions) {
    std::vector<std::string_view> ids;
    ids.reserve(positions.size());
    for (const int position : positions) ids.emplace_back(items[position].id);
    return fmt::format("{}", fmt::join(ids, ", "));
}

}  // namespace

Table auditTable(const Problem& problem, const std::vector<AuditFinding>& findings) {
    Table table{{{"finding", "Finding"},
                 {"demand", "Demand"},
                 {"circuit", "Circuit"},
                 {"from", "From"},
                 {"to", "To"},
                 {"events", "Events"},
                 {"conduits", "Conduits"},
                 {"links", "Links"},
                 {"limit", "Limit"},
                 {"place", "Place"},
                 {"detail", "Detail"},
                 {.key = "subject", .title = "Circuit or link", .filed = false}}};
    for (const AuditFinding& finding : findings) {
        std::vector<Cell> row{std::string(findingName(finding.kind))};
        if (finding.circuit) {
            const DemandIndex demand = problem.demandOf(*finding.circuit);
            row.insert(row.end(),
                       {problem.demand(demand).id, problem.circuitNumber(*finding.circuit),
                        problem.node(problem.commodity(demand).source).label(),
                        problem.node(problem.commodity(demand).target).label()});
        } else {
            row.insert(row.end(), {finding.kind == AuditFinding::Kind::Overload ||
                                           finding.kind == AuditFinding::Kind::CutOff
                                       ? Cell()
                                       : Cell(finding.subject),
                                   {},
                                   {},
                                   {}});
        }
        const Cell detail =
            finding.place.empty()
                ? Cell(finding.text)
                : labelled(finding.text, fmt::format("{} ({})", finding.text, finding.place));
        row.insert(row.end(), {idsAt(problem.events(), finding.events),
                               idsAt(problem.project().faults.conduits, finding.conduits),
                               idsAt(problem.project().links, finding.links), finding.limit,
                               finding.place, detail, finding.subject});
        table.addRow(std::move(row), finding.kind == AuditFinding::Kind::SharedRisk);
    }
    return showing(std::move(table), {"finding", "subject", "detail"});
}

Table exposureTable(const Problem& problem, const std::vector<EventExposure>& exposures) {
    Table table{{{"event", "Event id"},
                 {"name", "Event"},
                 {"probability", "Probability"},
                 {"link_count", "Links cut"},
                 {"circuits_exposed", "Circuits exposed"},
                 {"circuits_separated", "Circuits separated"},
                 {"exposed", "Which are exposed"}}};
    for (const EventExposure& each : exposures) {
        table.addRow({problem.event(each.event).id, eventLabel(problem, each.event),
                      problem.event(each.event).probability,
                      countOf(problem.event(each.event).links()), countOf(each.exposed),
                      countOf(each.separated), circuitListText(problem, each.exposed)},
                     !each.exposed.empty());
    }
    return showing(std::move(table),
                   {"name", "probability", "link_count", "circuits_separated", "circuits_exposed"});
}

Table ductsTable(const Project& project, const std::vector<geo::Duct>& ducts) {
    const IdIndex nodes(project.nodes);
    Table table{{{"duct", "Duct"},
                 {"km", "km", 1},
                 {"link_count", "Links"},
                 {"ends", "Between"},
                 {"links", "Link ids"}}};
    for (const geo::Duct& duct : ducts) {
        std::vector<std::string> ends;
        for (const LinkIndex index : duct.links) {
            const Link& link = project.links[index];
            ends.push_back(project.nodes[nodes.at(link.from)].label() + "–" +
                           project.nodes[nodes.at(link.to)].label());
        }
        table.rows.push_back({duct.name, duct.km, countOf(duct.links),
                              fmt::format("{}", fmt::join(ends, ", ")),
                              idsAt(project.links, duct.links)});
    }
    return showing(std::move(table), {"duct", "km", "link_count", "ends"});
}

Table tradeOffTable(const TradeOff& points) {
    constexpr auto percent = TableColumn::Unit::Percent;
    Table table{{{"point", "No."},
                 {"label", "Point"},
                 {"setting", "Setting"},
                 {"value", "Value"},
                 {"cost", "Cost", 1, TableColumn::Unit::Cost},
                 {"extra_cost", "Extra", 2, percent},
                 {"mean_backup_km", "Mean km", 0},
                 {"longest_backup_km", "Longest km", 0},
                 {"longest_backup_ms", "ms", 1},
                 {"mean_backup_hops", "Mean hops", 1},
                 {"longest_backup_hops", "Most hops"},
                 {"gap", "Gap"},
                 {"design_status", "Design status"}}};
    for (const TradeOffPoint& point : points) {
        const BackupLengths& backups = point.backups;
        const double first = points.front().cost;
        const std::optional<double> gap = point.design.gap();
        const std::string gapLabel = !point.design.complete() ? "incomplete"
                                     : gap                    ? gapText(*gap)
                                                              : "";
        table.addRow({countOf(table.rows) + 1, point.label(), point.setting,
                      point.setting.empty() ? Cell() : Cell(point.value), point.cost,
                      point.comparable && first > 0 ? Cell(point.cost / first - 1) : Cell(),
                      cellOf(backups.meanKm), cellOf(backups.longestKm),
                      backups.longestKm ? Cell(*backups.longestKm * latencyMsPerKm) : Cell(),
                      backups.meanHops, backups.mostHops, labelled(cellOf(gap), gapLabel),
                      point.design.complete() ? "complete" : "incomplete"},
                     !point.comparable);
    }
    if (!points.empty() && points.front().problem->lengths())
        return showing(std::move(table), {"point", "label", "cost", "extra_cost", "mean_backup_km",
                                          "longest_backup_km", "longest_backup_ms", "gap"});
    return showing(std::move(table), {"point", "label", "cost", "extra_cost", "mean_backup_hops",
                                      "longest_backup_hops", "gap"});
}

}  // namespace twinpath
