#include "core/report/design_tables.h"

#include <fmt/format.h>

#include "core/analysis/comparison.h"
#include "core/design/event_labels.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

void addPathColumns(Table& table, const std::string& key, const std::string& title, bool latency) {
    table.columns.insert(table.columns.end(),
                         {{key + "_nodes", title + " path"},
                          {key + "_links", title + " links"},
                          {key + "_hops", title + " hops"},
                          {key + "_km", title + " km", 0},
                          {key + "_failure_probability", title + " failure probability"}});
    if (latency) table.columns.insert(table.columns.end() - 1, {key + "_ms", title + " ms", 2});
}

void addPathCells(std::vector<Cell>& row, const Problem& problem, const PathFacts& path,
                  bool latency) {
    if (path.links.empty()) {
        row.resize(row.size() + (latency ? 6 : 5));
        return;
    }
    row.insert(row.end(), {nodeListText(problem, path), linkListText(problem, path), path.hops(),
                           cellOf(path.km), path.failureProbability});
    if (latency) row.insert(row.end() - 1, cellOf(path.latencyMs()));
}

Table circuitColumns() {
    return {{{"demand", "Demand"},
             {"circuit", "Circuit"},
             {"from", "From"},
             {"to", "To"},
             {"size", "Size"},
             {"scheme", "Scheme"},
             {"status", "Status"},
             circuitLabelColumn()}};
}

std::vector<Cell> circuitCells(const Assessment& assessment, CircuitIndex circuit) {
    const Problem& problem = assessment.problem();
    const CircuitRow& row = assessment.circuits()[circuit];
    const Commodity& ends = problem.commodity(row.demand);
    return {
        problem.demand(row.demand).id,       problem.circuitNumber(circuit),
        problem.node(ends.source).label(),   problem.node(ends.target).label(),
        assessment.sizeOf(circuit),          std::string(schemeName(assessment.schemeOf(circuit))),
        std::string(statusName(row.status)), problem.circuitLabel(circuit)};
}

Table extended(Table table, const std::vector<TableColumn>& columns) {
    table.columns.insert(table.columns.end(), columns.begin(), columns.end());
    return table;
}

std::vector<Cell> extended(std::vector<Cell> row, const std::vector<Cell>& cells) {
    row.insert(row.end(), cells.begin(), cells.end());
    return row;
}

Cell failedLinksCell(const Problem& problem, const FaultEvent& event) {
    std::vector<std::string> ids, labels;
    for (const FiberIndex fiber : event.fibers) {
        const bool bothWays = event.cuts(opposite(fiber));
        if (bothWays && fiber != forwardFiber(linkOf(fiber))) continue;
        ids.push_back(bothWays ? problem.link(linkOf(fiber)).id : fiberLabel(problem, fiber));
        labels.push_back(problem.linkLabel(linkOf(fiber)) + (bothWays ? "" : " (one way)"));
    }
    return labelled(fmt::format("{}", fmt::join(ids, ", ")),
                    fmt::format("{}", fmt::join(labels, ", ")));
}

}  // namespace

Table marked(Table table, const Assessment& assessment) {
    table.shown = table.shownColumns();
    table.columns.push_back({"design_status", "Design status"});
    const std::string standing = assessment.standing();
    for (std::vector<Cell>& row : table.rows) row.emplace_back(standing);
    return table;
}

TableColumn circuitLabelColumn() {
    return {.key = "circuit_label", .title = "Circuit", .filed = false};
}

Table fiberColumns() {
    return {{{"link", "Link"}, {"from", "From"}, {"to", "To"}, {"direction", "Direction"}}};
}

std::vector<Cell> fiberCells(const Problem& problem, FiberIndex fiber) {
    return {problem.link(linkOf(fiber)).id, problem.node(problem.fiber(fiber).tail).label(),
            problem.node(problem.fiber(fiber).head).label(),
            problem.bidirectional() ? "each way" : "one way"};
}

Table pathsTable(const Assessment& assessment) {
    return pathsTableWith(assessment, assessment.problem().formatVersion() > 1);
}

Table pathsTableWith(const Assessment& assessment, bool latency) {
    Table table = circuitColumns();
    addPathColumns(table, "active", "Active", latency);
    addPathColumns(table, "backup", "Backup", latency);
    table.columns.push_back({"cause", "Why"});
    for (const CircuitRow& circuit : assessment.circuits()) {
        std::vector<Cell> row = circuitCells(assessment, circuit.circuit);
        addPathCells(row, assessment.problem(), circuit.active, latency);
        addPathCells(row, assessment.problem(), circuit.backup, latency);
        row.emplace_back(assessment.causeOf(circuit.circuit));
        table.addRow(std::move(row), circuit.unmet());
    }
    return showing(marked(std::move(table), assessment),
                   {"circuit_label", "status", "active_nodes", "active_km", "backup_nodes",
                    "backup_km", "cause"});
}

Table linksTable(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    Table table = extended(fiberColumns(), {{"km", "km", 0},
                                            {"cost", "Cost"},
                                            {"capacity", "Capacity"},
                                            {"active", "Active"},
                                            {"reserved", "Reserved"},
                                            {"reserved_dedicated", "Dedicated"},
                                            {"reserved_shared", "Shared"},
                                            {"free", "Free"},
                                            {"utilization", "Used", 0, TableColumn::Unit::Percent},
                                            {"sharing_circuits", "Sharers"},
                                            {"reserve_set_by", "Reserve set by"}});
    for (const LinkRow& link : linkTable(assessment)) {
        const Fiber& fiber = problem.fiber(link.fiber);
        const int capacity = link.capacity.value_or(0);
        // In a tight design, dozens of events can tie, so people see only the first few.
        const Cell setBy =
            labelled(eventListText(problem, link.setBy, countOf(link.setBy)),
                     listed(eventNames(problem, link.setBy, LinkNames::WithEnds), 2));
        std::vector<Cell> row =
            extended(fiberCells(problem, link.fiber),
                     {cellOf(fiber.lengthKm), fiber.cost, cellOf(link.capacity), link.use.active,
                      link.use.reserved(), link.use.dedicated, link.use.shared,
                      link.capacity ? Cell(capacity - link.use.used()) : Cell(),
                      capacity > 0 ? Cell(static_cast<double>(link.use.used()) / capacity) : Cell(),
                      link.sharing, setBy});
        row.front() = labelled(row.front(), problem.linkTag(linkOf(link.fiber)));
        table.addRow(std::move(row), link.capacity && link.use.used() > capacity);
    }
    return showing(marked(std::move(table), assessment),
                   {"link", "from", "to", "km", "capacity", "active", "reserved", "free",
                    "utilization", "reserve_set_by"});
}

Table sweepTable(const Assessment& assessment, const std::vector<SweepRow>& sweep) {
    const Problem& problem = assessment.problem();
    Table table{{{"event", "Event"},
                 {.key = "name", .title = "Event", .filed = false},
                 {"probability", "Probability"},
                 {"links", "Links cut"},
                 {"circuits_hit", "Hit"},
                 {"circuits_restored", "Restored"},
                 {"circuits_lost", "Lost"},
                 {"protected_lost", "Protected lost"},
                 {"lambdas_hit", "Lambdas hit"},
                 {"lambdas_lost", "Lambdas lost"}}};
    for (const SweepRow& row : sweep) {
        const FaultEvent& event = problem.event(row.event);
        table.addRow({event.id, eventLabel(problem, row.event), event.probability,
                      failedLinksCell(problem, event), row.hit, row.hit - row.lost, row.lost,
                      row.lostProtected, row.lambdasHit, row.lambdasLost},
                     row.lostAsking > 0);
    }
    // The events go by their ids, which are what the cut command takes.
    return showing(marked(std::move(table), assessment),
                   {"event", "probability", "circuits_hit", "circuits_restored", "circuits_lost",
                    "protected_lost", "lambdas_hit", "lambdas_lost", "links"});
}

Table availabilityTable(const Assessment& assessment, const Availability& availability) {
    constexpr auto share = TableColumn::Unit::Availability;
    Table table =
        extended(circuitColumns(), {{"active_failure_probability", "Failure probability"},
                                    {"availability_unprotected", "Unprotected", {}, share},
                                    {"availability", "Availability", {}, share},
                                    {"availability_min", "At least", {}, share},
                                    {"availability_max", "At most", {}, share},
                                    {"downtime_minutes_per_year", "Down min/year", 1},
                                    {"contention_minutes_per_year", "From contention", 1}});
    for (const CircuitRow& row : assessment.circuits()) {
        const Downtime& down = availability.circuits[row.circuit];
        const bool blocked = row.status == CircuitStatus::Blocked;
        table.addRow(
            extended(circuitCells(assessment, row.circuit),
                     {blocked ? Cell() : Cell(row.active.failureProbability), 1 - down.unprotected,
                      1 - down.total(), 1 - down.atMost, 1 - down.atLeast,
                      down.total() * minutesPerYear, down.contention * minutesPerYear}),
            row.unmet());
    }
    return showing(marked(std::move(table), assessment),
                   {"demand", "circuit", "status", "active_failure_probability", "availability",
                    "availability_min", "availability_max", "downtime_minutes_per_year"});
}

Table hopsTable(const Assessment& assessment) {
    Table table{{{"active_hops", "Active hops"},
                 {"backup_hops", "Backup hops"},
                 {"shortest_hops", "Shortest distance"},
                 {"circuits", "Circuits"}}};
    for (const HopGroup& group : hopGroups(assessment)) {
        table.rows.push_back(
            {group.activeHops, group.backupHops, group.distance, countOf(group.circuits)});
    }
    return marked(std::move(table), assessment);
}

Table cutCircuitsTable(const Assessment& assessment, const CutResult& cut) {
    const Problem& problem = assessment.problem();
    Table table =
        extended(circuitColumns(), {{"outcome", "Outcome"}, {"backup_nodes", "Backup path"}});
    for (const Hit& hit : cut.hits) {
        table.addRow(extended(circuitCells(assessment, hit.circuit),
                              {labelled(describeFate(problem, hit),
                                        wordFate(problem, hit, LinkNames::WithEnds)),
                               nodeListText(problem, assessment.circuits()[hit.circuit].backup)}),
                     hit.fate != Fate::Restored);
    }
    return showing(marked(std::move(table), assessment),
                   {"demand", "circuit", "size", "outcome", "backup_nodes"});
}

Table cutLinksTable(const Assessment& assessment, const CutResult& cut) {
    const Problem& problem = assessment.problem();
    Table table = extended(fiberColumns(), {{"state", "State"},
                                            {"load", "Load"},
                                            {"working", "Working"},
                                            {"switched", "Switched"},
                                            {"shared_wanted", "Reserve wanted"},
                                            {"reserved_shared", "Shared reserve"},
                                            {"capacity", "Capacity"}});
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberLoad& load = cut.fibers[fiber];
        const char* state = load.contended ? "contended" : "up";
        table.rows.push_back(
            extended(fiberCells(problem, fiber),
                     {load.failed ? "failed" : state, load.carried(), load.working, load.switched,
                      load.wanted, assessment.verdict().fibers[fiber].shared,
                      cellOf(usableCapacity(problem, fiber))}));
    }
    return showing(marked(std::move(table), assessment),
                   {"link", "from", "to", "state", "load", "working", "switched", "shared_wanted",
                    "reserved_shared"});
}

Table reserveTable(const Assessment& assessment, const ReserveExplanation& reserve) {
    const Problem& problem = assessment.problem();
    Table table{{{"event", "Event"},
                 {"lambdas", capitalized(problem.units())},
                 {"role", "Role"},
                 {"circuits", "Circuits"}}};
    for (const EventLoad& load : reserve.events) {
        const bool sets = load.lambdas == reserve.events.front().lambdas;
        table.rows.push_back(
            {labelled(problem.event(load.event).id, eventLabel(problem, load.event)), load.lambdas,
             !sets                        ? "shares it"
             : assessment.verdict().lit() ? "calls for the most"
                                          : "sets the reserve",
             circuitListText(problem, load.circuits)});
    }
    if (reserve.dedicatedLambdas > 0) {
        table.rows.push_back({Cell(), reserve.dedicatedLambdas, "dedicated",
                              circuitListText(problem, reserve.dedicated)});
    }
    return marked(std::move(table), assessment);
}

}  // namespace twinpath
