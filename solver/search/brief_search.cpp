#include "solver/search/brief_search.h"

#include "solver/search/cooling.h"

namespace twinpath::solver {
namespace {

constexpr int sweepsPerAttempt = 128;

/// Low where few events hold each reserve up, which is where later blocks can bring it down.
double firmness(const Instance& instance, const Assignment& assignment) {
    const Ledger ledger(instance, assignment);
    SoftMaximum soft(instance);
    soft.setSharpness(2.0 / instance.typicalSize());
    double sum = 0;
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) {
        soft.reset(channel, ledger.loads(channel));
        sum += instance.reserveCosts()[channel] *
               (soft.value(channel) - ledger.sharedReserve(channel));
    }
    return sum;
}

}  // namespace

void fitToCapacity(const Run& run, const Deadline& deadline) {
    run.board.setPhase("Fitting to capacity");
    Cooling search(run, run.options.seed);
    search.descend(deadline);
    while (!deadline.passed() && !run.board.score().fits() && !search.stalled(1) &&
           !search.outOfIterations()) {
        search.cycle(nullptr, deadline);
    }
}

Assignment searchBlock(const Run& run, Assignment assignment,
                       const std::vector<CircuitIndex>& block, int attempts, std::uint64_t seed,
                       const Deadline& deadline) {
    const SolveOptions options{.iterationLimit = sweepsPerAttempt};
    const StartingPoint start{.assignment = std::move(assignment), .movable = block};
    Scoreboard board(run.instance, {});
    board.offer(start.assignment);
    const Run blockRun{run.instance, options, start, deadline, board};
    Random seeds(seed);
    Standing best = board.standing();
    double leastFirmness = infinity;
    for (int attempt = 0; attempt < attempts && !deadline.passed(); ++attempt) {
        Cooling search(blockRun, seeds.next());
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations()) search.cycle(nullptr, deadline);
        Standing found = board.standing();
        const double foundFirmness = firmness(run.instance, *found.best);
        if (found.score.beats(best.score) || foundFirmness < leastFirmness) {
            best = std::move(found);
            leastFirmness = foundFirmness;
        }
    }
    return *best.best;
}

}  // namespace twinpath::solver
