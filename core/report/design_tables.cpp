#include "core/report/design_tables.h"

namespace twinpath {
namespace {

Table marked(Table table, const Assessment& assessment) {
    table.columns.push_back({"design_status", "Design status"});
    const std::string standing = assessment.standing();
    for (std::vector<Cell>& row : table.rows) row.emplace_back(standing);
    return table;
}

void addPathColumns(Table& table, const std::string& key, const std::string& title) {
    table.columns.insert(table.columns.end(),
                         {{key + "_nodes", title + " path"},
                          {key + "_links", title + " links"},
                          {key + "_hops", title + " hops"},
                          {key + "_km", title + " km", 0},
                          {key + "_failure_probability", title + " failure probability"}});
}

void addPathCells(std::vector<Cell>& row, const Problem& problem, const PathFacts& path) {
    if (path.links.empty()) {
        row.resize(row.size() + 5);
        return;
    }
    row.insert(row.end(), {nodeListText(problem, path), linkListText(problem, path), path.hops(),
                           cellOf(path.km), path.failureProbability});
}

Table circuitColumns() {
    return {{{"demand", "Demand"},
             {"circuit", "Circuit"},
             {"from", "From"},
             {"to", "To"},
             {"size", "Size"},
             {"scheme", "Scheme"},
             {"status", "Status"}}};
}

std::vector<Cell> circuitCells(const Assessment& assessment, CircuitIndex circuit) {
    const Problem& problem = assessment.problem();
    const CircuitRow& row = assessment.circuits()[circuit];
    const Commodity& ends = problem.commodity(row.demand);
    return {
        problem.demand(row.demand).id,      problem.circuitNumber(circuit),
        problem.node(ends.source).label(),  problem.node(ends.target).label(),
        assessment.sizeOf(circuit),         std::string(schemeName(assessment.schemeOf(circuit))),
        std::string(statusName(row.status))};
}

}  // namespace

Table pathsTable(const Assessment& assessment) {
    Table table = circuitColumns();
    addPathColumns(table, "active", "Active");
    addPathColumns(table, "backup", "Backup");
    table.columns.push_back({"cause", "Why"});
    for (const CircuitRow& circuit : assessment.circuits()) {
        std::vector<Cell> row = circuitCells(assessment, circuit.circuit);
        addPathCells(row, assessment.problem(), circuit.active);
        addPathCells(row, assessment.problem(), circuit.backup);
        row.emplace_back(assessment.causeOf(circuit.circuit));
        table.rows.push_back(std::move(row));
    }
    return marked(std::move(table), assessment);
}

}  // namespace twinpath
