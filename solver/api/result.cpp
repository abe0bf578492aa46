#include "solver/api/result.h"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <utility>

#include "core/design/freshness.h"
#include "core/io/text/strings.h"
#include "core/system/system.h"
#include "solver/api/salvage.h"
#include "solver/support/run_tuning.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

std::vector<Bottleneck> findBottlenecks(const Instance& instance, const Assignment& overloaded) {
    const LinkLoads loads(instance, overloaded);
    std::map<LinkIndex, int> missing;
    for (const Edge edge : instance.limitedEdges()) {
        if (loads.headroom(edge) >= 0) continue;
        int& lambdas = missing[linkOf(instance.firstFiberOf(edge))];
        lambdas = std::max(lambdas, -loads.headroom(edge));
    }
    return bottlenecksOf(instance.problem(), missing);
}

Obstacle capacityObstacle(const Run& run, const Incumbent& incumbent, const Design& design) {
    std::vector<std::string> remedies;
    for (const Bottleneck& bottleneck : design.bottlenecks) {
        remedies.push_back(fmt::format("{} on {}", bottleneck.extraLambdas,
                                       run.instance.problem().labelOfLink(bottleneck.link)));
    }
    const char* finding =
        incumbent.cannotFit ? "no design fits the link capacities"
        : run.start.hasPins
            ? "no design that fits the link capacities around the pinned circuits was found"
            : "no design that fits the link capacities was found";
    return {fmt::format("{}; more lambdas would do: {}", finding, listed(remedies)),
            incumbent.cannotFit};
}

void explainShortfalls(const Run& run, const Obstacle& capacity, const Verdict& verdict,
                       Design& design) {
    const Problem& problem = run.instance.problem();

    for (const UnmetCircuit& unmet : verdict.unmet) {
        const DemandIndex demand = problem.demandOf(unmet.circuit);
        const bool blocked = unmet.exposedTo.empty();
        const bool byTopology = run.instance.request(demand).coverage ==
                                (blocked ? Coverage::None : Coverage::ActiveOnly);
        const Obstacle& obstacle = byTopology ? run.start.obstacles.at(demand) : capacity;
        Shortfall& shortfall = design.shortfalls.emplace_back(shortfallOf(problem, unmet));
        shortfall.cause = obstacle.cause;
        shortfall.proven = obstacle.proven;
        const std::optional<LeastExposure>& least = obstacle.leastExposure;
        if (least && least->proven && least->events == unmet.exposedTo)
            shortfall.cause += "; no pair is less exposed than this one";
    }
}

/// Gives the design its routes, and verifies them.
Verdict describeAndVerify(const Problem& problem, Routing routing, Design& design) {
    // A design lists a demand's routes in order, so its blocked circuits count as the last.
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const auto first = routing.begin() + problem.commodity(demand).firstCircuit;
        if (problem.demand(demand).count > 1)
            std::stable_partition(first, first + problem.demand(demand).count,
                                  std::not_fn(&Route::blocked));
    }
    // In this order, the verifier's memory is free again for the ids.
    Verdict verdict = evaluate(problem, std::move(routing), design.scheme);
    design.routes = describeRoutes(problem, verdict.routing);
    if (!resolvesTo(problem, design, verdict.routing))
        verdict.violations.insert(verdict.violations.begin(), "a path is malformed");
    return verdict;
}

}  // namespace

std::vector<Bottleneck> bottlenecksOf(const Problem& problem,
                                      const std::map<LinkIndex, int>& missing) {
    std::vector<Bottleneck> bottlenecks;
    bottlenecks.reserve(missing.size());
    for (const auto& [link, lambdas] : missing)
        bottlenecks.push_back({problem.link(link).id, lambdas, {}});
    std::ranges::stable_sort(bottlenecks, std::greater(), &Bottleneck::extraLambdas);
    return bottlenecks;
}

SolveResult resultOf(const Run& run, Incumbent incumbent, const Deadline& deadline) {
    const bool whole = incumbent.objective.fits() && run.start.obstacles.empty();
    Routing routing =
        whole ? routingOf(*incumbent.assignment)
              : routingOf(salvage(run.instance, run.start, *incumbent.assignment, deadline));
    std::vector<Bottleneck> bottlenecks;
    if (!incumbent.objective.fits())
        bottlenecks = findBottlenecks(run.instance, *incumbent.assignment);
    incumbent.assignment.reset();
    if (run.start.hops > tuning::timing.mostLightHops) os::returnFreedMemory();
    return publish(run, incumbent, std::move(routing), [&](Design& design) {
        design.bottlenecks = bottlenecks;
        return capacityObstacle(run, incumbent, design);
    });
}

SolveResult publish(const Run& run, const Incumbent& incumbent, Routing routing,
                    const CapacityExplainer& explainCapacity) {
    const Instance& instance = run.instance;
    const Problem& problem = instance.problem();
    const SolveOptions& options = run.options;
    Design design{
        .name = fmt::format("{} ({})", schemeLabel(options.scheme), methodName(options.method)) +
                (options.objective == DesignObjective::Spectrum ? ", fewest slots" : ""),
        .scheme = options.scheme,
        .solver = SolverSettings{std::string(methodName(options.method)),
                                 options.seed,
                                 run.threads,
                                 options.timeLimitSeconds,
                                 {},
                                 options.objective},
        .fingerprint = fingerprintOf(problem)};

    Verdict verdict = describeAndVerify(problem, std::move(routing), design);
    design.cost = verdict.cost;

    design.cost.exposure = toDigits(design.cost.exposure, tolerance::savedDigits);
    design.cost.total = toDigits(design.cost.total, tolerance::savedDigits);
    if (!verdict.complete()) {
        explainShortfalls(run, explainCapacity(design), verdict, design);
    } else if (incumbent.bound) {
        // A bound clearly above the cost is a defect, and is left for the verifier to catch.
        const double bound = instance.inProjectUnits(*incumbent.bound);
        const bool meets =
            std::abs(bound - design.cost.total) <= proofTolerance * design.cost.total;
        design.bound = meets ? design.cost.total : bound;
    }

    checkClaims(problem, design, verdict);
    if (!verdict.valid()) {
        throw std::logic_error("the solver's design failed verification: " +
                               verdict.violations.front());
    }
    return {
        .design = std::move(design), .messages = incumbent.messages, .verdict = std::move(verdict)};
}

}  // namespace twinpath::solver
