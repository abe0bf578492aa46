#include "solver/api/result.h"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <utility>

#include "core/design/freshness.h"
#include "core/io/text/strings.h"
#include "core/system/system.h"
#include "solver/support/run_tuning.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

/// Largest first.
std::vector<Bottleneck> bottlenecksOf(const Problem& problem,
                                      const std::map<LinkIndex, int>& missing) {
    std::vector<Bottleneck> bottlenecks;
    bottlenecks.reserve(missing.size());
    for (const auto& [link, lambdas] : missing)
        bottlenecks.push_back({problem.link(link).id, lambdas, {}});
    std::ranges::stable_sort(bottlenecks, std::greater(), &Bottleneck::extraLambdas);
    return bottlenecks;
}

/// Why circuits that have a route found no room.
Obstacle capacityObstacle(const Run& run, bool proven, const Design& design) {
    const Problem& problem = run.instance.problem();
    const char* room = problem.optics() ? "the spectrum" : "the link capacities";
    const char* restriction = problem.optics() && !isAnytime(run.options.method)
                                  ? " on the method's routes"
                              : run.start.hasPins ? " around the pinned circuits"
                                                  : "";
    std::string cause = proven
                            ? fmt::format("no design fits {}", room)
                            : fmt::format("no design that fits {}{} was found", room, restriction);
    std::vector<std::string> remedies;
    for (const Bottleneck& bottleneck : design.bottlenecks) {
        remedies.push_back(
            fmt::format("{} on {}", bottleneck.extraLambdas, problem.labelOfLink(bottleneck.link)));
    }
    if (!remedies.empty())
        cause += fmt::format("; more {} would do: {}", problem.units(), listed(remedies));
    return {std::move(cause), proven};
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

/// A bound clearly above the design's own figure is a defect, and is left for the verifier to
/// catch.
void stateBounds(const Run& run, const Incumbent& incumbent, Design& design) {
    design.slotsBound = slotsBoundOf(run, incumbent);
    if (!incumbent.bound) return;
    const double bound = run.instance.inProjectUnits(*incumbent.bound);
    const bool meets = std::abs(bound - design.cost.total) <= proofTolerance * design.cost.total;
    design.bound = meets ? design.cost.total : bound;
}

/// Gives the design its routes, and verifies them.
Verdict describeAndVerify(const Problem& problem, Routing routing, Design& design) {
    putInDesignOrder(problem, routing);
    // In this order, the verifier's memory is free again for the ids.
    Verdict verdict = evaluate(problem, std::move(routing), design.scheme);
    design.routes = describeRoutes(problem, verdict.routing);
    if (!resolvesTo(problem, design, verdict.routing))
        verdict.violations.insert(verdict.violations.begin(), "a path is malformed");
    return verdict;
}

}  // namespace

void putInDesignOrder(const Problem& problem, Routing& routing) {
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const auto first = routing.begin() + problem.commodity(demand).firstCircuit;
        if (problem.demand(demand).count > 1)
            std::stable_partition(first, first + problem.demand(demand).count,
                                  std::not_fn(&Route::blocked));
    }
}

std::optional<int> slotsBoundOf(const Run& run, const Incumbent& incumbent) {
    if (run.options.objective != DesignObjective::Spectrum || !incumbent.slotsBound ||
        !run.start.obstacles.empty())
        return std::nullopt;
    return static_cast<int>(incumbent.slotsBound->bound);
}

SolveResult resultOf(const Run& run, const Layer& layer, Incumbent incumbent,
                     const Deadline& deadline) {
    const Problem& problem = run.instance.problem();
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

    const bool fits = incumbent.objective.fits();
    Routing routing = fits && run.start.obstacles.empty()
                          ? routingOf(*incumbent.assignment)
                          : routingOf(layer.salvage(run, *incumbent.assignment, deadline));
    if (!fits)
        design.bottlenecks =
            bottlenecksOf(problem, layer.missingCapacity(run, *incumbent.assignment));
    incumbent.assignment.reset();
    if (run.start.hops > tuning::timing.mostLightHops) os::returnFreedMemory();

    Verdict verdict = describeAndVerify(problem, std::move(routing), design);
    design.cost = verdict.cost;
    design.cost.exposure = toDigits(design.cost.exposure, tolerance::savedDigits);
    design.cost.total = toDigits(design.cost.total, tolerance::savedDigits);
    if (!verdict.complete()) {
        explainShortfalls(run, capacityObstacle(run, incumbent.cannotFit, design), verdict, design);
    } else {
        stateBounds(run, incumbent, design);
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
