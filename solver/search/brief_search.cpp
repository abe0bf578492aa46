#include "solver/search/brief_search.h"

#include "solver/search/annealing_schedule.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// Low where few events hold each reserve up, which is where later blocks can bring it down.
double reserveStiffness(const Instance& instance, const LinkLoads& loads, SoftMaximum& soft) {
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge)
        soft.setLoads(edge, loads.switched(edge));
    soft.setSharpness(tuning::deh.tieSharpness / instance.typicalSize());
    double sum = 0;
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        sum += instance.reserveCosts()[edge] * (soft.value(edge) - loads.sharedReserve(edge));
    }
    return sum;
}

}  // namespace

void fitToCapacity(const Run& run, const Deadline& deadline) {
    run.incumbents.setPhase("Fitting to capacity");
    AnnealingSchedule search(run, run.options.seed);
    search.descend(deadline);
    while (!deadline.passed() && !run.incumbents.objective().fits() && !search.stalled(1) &&
           !search.outOfIterations()) {
        search.cycle(nullptr, deadline);
    }
}

Incumbent searchBlock(const Run& run, Assignment assignment, const std::vector<CircuitIndex>& block,
                      int attempts, std::uint64_t seed, const Deadline& deadline) {
    const SolveOptions options{.iterationLimit = tuning::deh.sweepsPerAttempt};
    const StartingPoint start{.assignment = std::move(assignment), .movable = block};
    Incumbents incumbents(run.instance, {});
    incumbents.offer(start.assignment);
    const Run blockRun{run.instance, options, start, deadline, incumbents};
    Random seeds(seed);
    Incumbent best = incumbents.best();
    double leastStiffness = infinity;
    AnnealingSchedule search(blockRun, 0);
    Assignment latest = start.assignment;
    LinkLoads loads(run.instance, latest);
    SoftMaximum soft(run.instance);
    for (int attempt = 0; attempt < attempts && !deadline.passed(); ++attempt) {
        search.reseed(seeds.next());
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations()) search.cycle(nullptr, deadline);
        Incumbent found = incumbents.best();
        for (const CircuitIndex circuit : block)
            loads.exchange(latest[circuit], (*found.assignment)[circuit]);
        const double foundStiffness = reserveStiffness(run.instance, loads, soft);
        if (found.objective.beats(best.objective) || foundStiffness < leastStiffness) {
            best = std::move(found);
            leastStiffness = foundStiffness;
        }
    }
    return best;
}

}  // namespace twinpath::solver
