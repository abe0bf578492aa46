#include "tests/support/sample_designs.h"

#include "core/analysis/comparison.h"
#include "core/design/freshness.h"

namespace twinpath::test {
namespace {

Project ladderNamed(const std::string& top, const std::string& mid, const std::string& upper) {
    Project project{.name = "Ladder"};
    for (const char* id : {"A", "B", "E", "F", "C", "D"}) {
        const int position = countOf(project.nodes);
        const int row = position / 2;
        project.nodes.push_back({id, "", CanvasPoint{400.0 * (position % 2), 150.0 * row}});
    }
    project.links = {{top, "A", "B"},  {"low", "C", "D"}, {mid, "E", "F"}, {"ae", "A", "E"},
                     {"bf", "B", "F"}, {"ce", "C", "E"},  {"df", "D", "F"}};
    for (Link& link : project.links) link.lengthKm = 100;
    project.links[2].capacity = 4;
    project.faults.beta = 0.005;
    project.demands = {{upper, "A", "B"}, {"lower", "C", "D"}};
    const std::vector<DesignRoute> routes{{upper, {top}, {"ae", mid, "bf"}},
                                          {"lower", {"low"}, {"ce", mid, "df"}}};
    project.designs = {designWith(project, Scheme::Dedicated, routes),
                       designWith(project, Scheme::Shared, routes)};
    return project;
}

}  // namespace

Project ladder() {
    return ladderNamed("top", "mid", "upper");
}

Project litLadder() {
    Project project = ladder();
    for (Link& link : project.links) link.lengthKm = 100;
    project.optical = OpticalLayer{.slotCount = 4,
                                   .modes = {{.id = "short", .reachKm = 200, .osnrDb = 12}},
                                   .regeneratorCost = 10};
    std::vector<DesignRoute> routes = project.designs.back().routes;
    for (DesignRoute& route : routes) {
        route.activeSegments = {{1, "short", 0}};
        route.backupSegments = {{1, "short", 0}, {2, "short", 1}};
    }
    project.designs = {designWith(project, Scheme::Shared, routes)};
    return project;
}

Project ladderWithAwkwardNames() {
    Project project = ladderNamed("a,\"b\"", "<i>mid</i>", "=1+2");
    project.name = "<b>R&D</b> office";
    project.nodes[0].name = "<b>Zürich</b>";
    project.nodes[1].name = "@home; \"x\"";
    return project;
}

Design designWith(const Project& project, Scheme scheme, std::vector<DesignRoute> routes) {
    const Problem problem(project);
    Design design{scheme == Scheme::Shared ? "Shared" : "1:1", scheme, std::move(routes)};
    const Verdict verdict = verify(problem, design);
    design.cost = verdict.cost;
    design.fingerprint = fingerprintOf(problem);
    for (const UnmetCircuit& unmet : verdict.unmet) {
        design.shortfalls.push_back(
            {.demand = problem.demand(problem.demandOf(unmet.circuit)).id,
             .circuit = problem.circuitNumber(unmet.circuit),
             .kind = unmet.exposedTo.empty() ? Shortfall::Kind::Blocked : Shortfall::Kind::Exposed,
             .cause = "left out for a test"});
    }
    return design;
}

Assessment assess(const Project& project, const std::string& design) {
    return {std::make_shared<Problem>(project), project.designs[findDesign(project, design)]};
}

}  // namespace twinpath::test
