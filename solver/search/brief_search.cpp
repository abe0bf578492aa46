#include "solver/search/brief_search.h"

#include "solver/search/search_schedule.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// The cost of the soft maxima above the true reserves. It is low where few events are near each
/// edge's largest load, and those are the reserves that later blocks can bring down.
double reserveStiffness(const Instance& instance, const Assignment& assignment) {
    const LinkLoads loads(instance, assignment);
    SoftMaximum soft(instance);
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
    SearchSchedule search(run, run.options.seed);
    search.descend(deadline);
    while (!deadline.passed() && !run.incumbents.objective().fits() &&
           !search.stalled(tuning::schedule.fittingPatience) && !search.outOfIterations()) {
        search.takeTurn(nullptr, deadline);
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
    for (int attempt = 0; attempt < attempts && !deadline.passed(); ++attempt) {
        SearchSchedule search(blockRun, seeds.next());
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations()) search.takeTurn(nullptr, deadline);
        Incumbent found = incumbents.best();
        const double foundStiffness = reserveStiffness(run.instance, *found.assignment);
        if (found.objective.beats(best.objective) || foundStiffness < leastStiffness) {
            best = std::move(found);
            leastStiffness = foundStiffness;
        }
    }
    return best;
}

}  // namespace twinpath::solver
