#include "solver/planning/repair_result.h"

#include <fmt/core.h>

#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "core/io/text/strings.h"
#include "solver/api/forecast.h"
#include "solver/run/run.h"

namespace twinpath::solver {
namespace {

/// Each demand's blocked circuits come last, as a design needs.
Routing inDesignOrder(const Problem& problem, Routing routing) {
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const auto first = routing.begin() + problem.commodity(demand).firstCircuit;
        std::stable_partition(first, first + problem.demand(demand).count,
                              [](const Route& route) { return !route.blocked(); });
    }
    return routing;
}

std::vector<CircuitIndex> faultyCircuits(const Verdict& verdict) {
    std::vector<CircuitIndex> circuits;
    for (const UnmetCircuit& unmet : verdict.unmet) circuits.push_back(unmet.circuit);
    for (const Breach& breach : verdict.breaches) circuits.push_back(breach.circuit);
    for (const OpticalFault& fault : verdict.opticalFaults) circuits.push_back(fault.circuit);
    for (CircuitIndex circuit = 0; circuit < countOf(verdict.routing) && verdict.lit(); ++circuit) {
        if (verdict.routing[circuit].activeSegments.empty()) circuits.push_back(circuit);
    }
    sortUnique(circuits);
    return circuits;
}

Obstacle obstacleOf(const RepairObstacles& obstacles, DemandIndex demand) {
    const auto known = obstacles.byDemand.find(demand);
    return known == obstacles.byDemand.end() ? Obstacle{obstacles.otherwise} : known->second;
}

std::vector<std::string> causesOf(const Problem& problem, const Verdict& verdict,
                                  const RepairObstacles& obstacles) {
    std::vector<std::pair<std::string, std::vector<std::string>>> groups;
    std::map<std::string, std::size_t> groupOf;
    const auto add = [&](const std::string& cause, std::string name) {
        const auto [entry, isNew] = groupOf.emplace(cause, groups.size());
        if (isNew) groups.push_back({cause, {}});
        groups[entry->second].second.push_back(std::move(name));
    };
    for (const CircuitIndex circuit : faultyCircuits(verdict))
        add(obstacleOf(obstacles, problem.demandOf(circuit)).cause, problem.circuitLabel(circuit));
    std::vector<LinkIndex> overloaded;
    for (const FiberIndex fiber : verdict.overloaded) overloaded.push_back(linkOf(fiber));
    sortUnique(overloaded);
    for (const LinkIndex link : overloaded)
        add("no way to relieve the overload was found", problem.linkLabel(link));
    std::vector<std::string> causes;
    causes.reserve(groups.size());
    for (const auto& [cause, names] : groups)
        causes.push_back(fmt::format("{}: {}.", listed(names), cause));
    return causes;
}

}  // namespace

std::optional<SolveResult> solveWithin(const Problem& problem, SolveOptions options, double share,
                                       const Deadline& deadline) {
    options.method = Method::Auto;
    options.secondsSpent = 0;
    if (options.timeLimitSeconds) {
        const Forecast forecast = forecastRun(problem, threadsOf(options));
        const double least = forecast.routingSeconds + forecast.publishingSeconds;
        if (deadline.passed() || deadline.secondsLeft() < least) return std::nullopt;
        options.timeLimitSeconds = std::max({share * deadline.secondsLeft(), least, 0.01});
    }
    return solve(problem, options, deadline.stopToken());
}

void concludeRepair(const Problem& problem, const Design& before, Routing routing,
                    const RepairObstacles& obstacles, const SolveOptions& options,
                    RepairResult& result) {
    routing = inDesignOrder(problem, std::move(routing));
    result.changed = countOf(movesBetween(problem, resolveRoutes(problem, before), routing));
    Design& repaired = result.design = auditedDesign(
        problem, routing, before.scheme, {before.audit ? before.audit->source : before.name});
    repaired.name = "Repaired";
    repaired.solver = SolverSettings{std::string(repairMethod), options.seed, threadsOf(options),
                                     options.timeLimitSeconds};
    for (Shortfall& shortfall : repaired.shortfalls) {
        Obstacle obstacle = obstacleOf(obstacles, problem.demandIds().at(shortfall.demand));
        shortfall.cause = std::move(obstacle.cause);
        shortfall.proven = obstacle.proven;
    }
    const Verdict verdict = evaluate(problem, std::move(routing), before.scheme);
    result.causes = causesOf(problem, verdict, obstacles);
    if (!result.redesign.solver) {
        result.redesign = repaired;
        result.redesign.solver.reset();
    }
    if (!result.causes.empty() || (problem.optics() && !verdict.lit())) return;
    repaired.audit.reset();
    // It is a design of the same problem, so the same bound holds.
    if (result.redesign.bound)
        repaired.bound = std::min(*result.redesign.bound, repaired.cost.total);
    repaired.prices = result.redesign.prices;
}

}  // namespace twinpath::solver
