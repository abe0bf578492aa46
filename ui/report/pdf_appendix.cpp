#include <fmt/format.h>

#include <set>

#include "ui/report/page_table.h"
#include "ui/report/pdf_parts.h"
#include "ui/report/pdf_sections.h"

namespace twinpath::report {
namespace {

/// By link: whether another joins the same nodes, so that a path's nodes do not tell which it is.
std::vector<bool> parallelLinks(const Problem& problem) {
    std::multiset<std::pair<NodeIndex, NodeIndex>> joined;
    const auto endsOfLink = [&](LinkIndex link) {
        const Fiber& fiber = problem.fiber(forwardFiber(link));
        return std::pair<NodeIndex, NodeIndex>(std::minmax(fiber.tail, fiber.head));
    };
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) joined.insert(endsOfLink(link));
    std::vector<bool> parallel(problem.linkCount());
    for (LinkIndex link = 0; link < problem.linkCount(); ++link)
        parallel[link] = joined.count(endsOfLink(link)) > 1;
    return parallel;
}

std::string courseOf(const Problem& problem, const PathFacts& path,
                     const std::vector<bool>& parallel) {
    std::string text = problem.node(path.nodes.front()).label();
    for (int hop = 0; hop < path.hops(); ++hop) {
        // The no-break space keeps an arrow from starting a line.
        if (parallel[path.links[hop]])
            text += fmt::format("\u00a0[{}]", problem.linkTag(path.links[hop]));
        text += "\u00a0› " + problem.node(path.nodes[hop + 1]).label();
    }
    return text;
}

/// The circuits of one demand that take the same two paths, in the order of their first.
std::vector<std::vector<CircuitIndex>> alikeCircuits(const Assessment& assessment) {
    std::vector<std::vector<CircuitIndex>> groups;
    const std::vector<CircuitRow>& rows = assessment.circuits();
    std::ptrdiff_t firstOfDemand = 0;
    for (const CircuitRow& row : rows) {
        if (assessment.problem().circuitNumber(row.circuit) == 1)
            firstOfDemand = std::ssize(groups);
        const auto group = std::find_if(groups.begin() + firstOfDemand, groups.end(),
                                        [&](const std::vector<CircuitIndex>& circuits) {
                                            const CircuitRow& other = rows[circuits.front()];
                                            return other.active.links == row.active.links &&
                                                   other.backup.links == row.backup.links;
                                        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(row.circuit);
    }
    return groups;
}

/// Such as "D1 #1–3, 7".
std::string labelOfGroup(const Problem& problem, const std::vector<CircuitIndex>& circuits) {
    std::string label = problem.circuitLabel(circuits.front());
    for (int at = 1; at < countOf(circuits); ++at) {
        const bool follows = circuits[at] == circuits[at - 1] + 1;
        if (follows && at + 1 < countOf(circuits) && circuits[at + 1] == circuits[at] + 1) continue;
        label += fmt::format("{}{}", follows ? "–" : ", ", problem.circuitNumber(circuits[at]));
    }
    return label;
}

void addCircuits(Pages& pages, const Findings& findings, const WorkControl& control) {
    const Assessment& assessment = findings.assessment;
    const Problem& problem = assessment.problem();
    const bool sized = std::ranges::any_of(problem.project().demands,
                                           [](const Demand& demand) { return demand.size > 1; });
    const std::vector<bool> parallel = parallelLinks(problem);
    Table table{{{"", "Circuits"},
                 {"", "Size"},
                 {"", "Path"},
                 {"", "Nodes"},
                 {"", "km", 0},
                 {"", "ms", 1},
                 {"", "Availability", {}, TableColumn::Unit::Availability}}};
    std::vector<const CircuitRow*> owners;
    for (const std::vector<CircuitIndex>& group : alikeCircuits(assessment)) {
        const CircuitRow& row = assessment.circuits()[group.front()];
        const auto addPath = [&](const char* role, const PathFacts& path) {
            table.addRow(
                {{},
                 {},
                 role,
                 path.hops() > 0 ? courseOf(problem, path, parallel) : endsOf(problem, row),
                 cellOf(path.km),
                 cellOf(path.latencyMs()),
                 {}},
                row.unmet());
            owners.push_back(&row);
        };
        double downtime = 0;
        for (const CircuitIndex circuit : group)
            downtime = std::max(downtime, findings.availability.circuits[circuit].total());
        addPath(row.status == CircuitStatus::Blocked ? "blocked" : "active", row.active);
        std::vector<Cell>& first = table.rows.back();
        first[0] = labelOfGroup(problem, group);
        if (sized) first[1] = assessment.sizeOf(row.circuit);
        first.back() = 1 - downtime;
        if (row.backup.hops() > 0) addPath("backup", row.backup);
    }
    pages.section("Appendix: circuits", 170);
    addNote(pages,
            "Circuits of one demand that take the same paths share an entry, with the lowest of "
            "their availabilities. Latency is one way. Where links run in parallel, brackets say "
            "which is taken.");
    addTable(pages, withoutBlankColumns(std::move(table)),
             {.fontSize = 7, .continues = [&](int row) { return owners[row] == owners[row - 1]; }},
             control);
}

}  // namespace

void addAppendix(Pages& pages, const Findings& findings, const WorkControl& control) {
    pages.newPage();
    addCircuits(pages, findings, control.part(0, 0.6));
    if (findings.assessment.verdict().lit())
        addChannelPlan(pages, findings.assessment, control.part(0.6, 1));
}

}  // namespace twinpath::report
