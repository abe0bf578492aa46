// The one driver of a repair. It has the circuits mended, and makes a design of the outcome that
// names whatever is left. If only the free redesign mends everything, the repair is that redesign.

#include "solver/planning/repair.h"

#include <fmt/core.h>

#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "core/io/text/strings.h"
#include "solver/api/forecast.h"
#include "solver/api/result.h"
#include "solver/planning/mending.h"

namespace twinpath {
namespace {

using namespace solver;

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

Obstacle obstacleOf(const Mending& mending, DemandIndex demand) {
    const auto known = mending.obstacles.find(demand);
    return known == mending.obstacles.end() ? Obstacle{mending.otherCause} : known->second;
}

/// A sentence for each cause of what is left, with the circuits or links that it applies to.
std::vector<std::string> causesOf(const Problem& problem, const Verdict& verdict,
                                  const Mending& mending) {
    std::vector<std::pair<std::string, std::vector<std::string>>> groups;
    std::map<std::string, std::size_t> groupOf;
    const auto add = [&](const std::string& cause, std::string name) {
        const auto [entry, isNew] = groupOf.emplace(cause, groups.size());
        if (isNew) groups.push_back({cause, {}});
        groups[entry->second].second.push_back(std::move(name));
    };
    for (const CircuitIndex circuit : faultyCircuits(verdict))
        add(obstacleOf(mending, problem.demandOf(circuit)).cause, problem.circuitLabel(circuit));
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

/// The result for these routes. Its design stays marked as audited unless it has no fault left.
RepairResult resultWith(Routing routing, const RepairTask& task, const Design& before,
                        const Mending& mending) {
    const Problem& problem = task.problem;
    putInDesignOrder(problem, routing);
    RepairResult result{
        .design = auditedDesign(problem, routing, before.scheme,
                                {before.audit ? before.audit->source : before.name}),
        .changed = countOf(movesBetween(problem, task.live, routing)),
        .messages = mending.messages};
    Design& repaired = result.design;
    repaired.name = "Repaired";
    for (Shortfall& shortfall : repaired.shortfalls) {
        Obstacle obstacle = obstacleOf(mending, problem.demandIds().at(shortfall.demand));
        shortfall.cause = std::move(obstacle.cause);
        shortfall.proven = obstacle.proven;
    }
    result.redesign = mending.redesign ? mending.redesign->design : repaired;
    if (mending.redesign) result.redesign.name = "Free redesign";
    repaired.solver = SolverSettings{std::string(repairMethod), task.options.seed,
                                     threadsOf(task.options), task.options.timeLimitSeconds};

    const Verdict verdict = evaluate(problem, std::move(routing), before.scheme);
    result.causes = causesOf(problem, verdict, mending);
    if (!result.causes.empty() || (problem.optics() && !verdict.lit())) return result;
    repaired.audit.reset();
    // It is a design of the same problem as the redesign, so the same bound holds.
    if (result.redesign.bound)
        repaired.bound = std::min(*result.redesign.bound, repaired.cost.total);
    repaired.prices = result.redesign.prices;
    return result;
}

/// A proof says nothing of a repair that mends more or less than the one that it was made for.
void applyProof(const ChangeProof& proof, const RepairTask& task, RepairResult& result) {
    if (proof.mendsAll == result.design.audit.has_value()) return;
    const auto tally = [&](const Routing& routing) {
        const std::vector<Move> moves = movesBetween(task.problem, task.live, routing);
        return std::pair(moves.size(), std::ranges::count(moves, Move::Kind::Backup, &Move::kind));
    };
    result.fewest =
        proof.fewest && tally(proof.routing) == tally(resolveRoutes(task.problem, result.design));
    result.leastChanged =
        result.fewest ? result.changed : std::min(proof.leastChanged, result.changed);
}

}  // namespace

RepairResult repair(const Problem& problem, const Design& design, SolveOptions options,
                    const std::stop_token& stop) {
    if (!options.timeLimitSeconds && !options.iterationLimit)
        options.timeLimitSeconds = defaultRepairSeconds;
    options.scheme = design.scheme;
    const double seconds = options.timeLimitSeconds.value_or(infinity) - options.secondsSpent;
    const double publishing =
        std::min(secondsToPublish(problem, static_cast<double>(design.hops())),
                 tuning::repair.mostPublishingTime * seconds);
    const RepairTask task{
        problem, resolveRoutes(problem, design), std::move(options), {seconds - publishing, stop}};
    const Mending mending = problem.optics() ? mendInSpectrum(task) : mendRoutes(task);

    RepairResult result = resultWith(mending.routing, task, design, mending);
    if (result.design.audit && mending.redesign && mending.redesign->design.complete()) {
        result = resultWith(mending.redesign->verdict.routing, task, design, mending);
        result.messages.push_back(fmt::format(
            "No repair that fits around the other circuits' {} was found, so this is a redesign.",
            problem.units()));
    } else {
        result.messages.insert(result.messages.end(), mending.caveats.begin(),
                               mending.caveats.end());
    }
    if (mending.proof) applyProof(*mending.proof, task, result);
    return result;
}

}  // namespace twinpath
