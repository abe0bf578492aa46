// Decides which local search one thread runs next, from which design, and for how long.
//
// After a short descent, the work comes in turns, and each turn is one of the phases below. A
// turn of annealing is one cooling, twice as long as the one before. So there is a good design at
// once, and a better one whenever the run is stopped.
//
// The invariant is that under an iteration limit the clock decides nothing, so that a run repeats.

#pragma once

#include "solver/search/annealer.h"
#include "solver/search/target_search.h"

namespace twinpath::solver {

/// A snapshot of the fractional design. It guides the searches, with good pairs and with flows that
/// can be rounded to a design to start from.
struct FractionalSolution {
    std::vector<ColumnPool> pools;
    double cost = infinity;  ///< Of the fractional design.
    double gap = 1;          ///< From that cost to its bound, as a share of the cost.
};

class SearchSchedule {
public:
    using Guide = std::shared_ptr<const FractionalSolution>;

    SearchSchedule(const Run& run, std::uint64_t seed);

    /// A few nearly greedy sweeps from the best design, which gain most of what there is to gain.
    void descend(const Deadline& deadline);
    /// Runs one phase. With a null guide, that is always annealing from the best design.
    void takeTurn(const Guide& guide, const Deadline& deadline);

    /// The work so far, in sweeps of the annealer.
    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }
    [[nodiscard]] bool outOfIterations() const;
    /// Whether the run's best design has stood for `patience` times the sweeps that it took to
    /// find.
    [[nodiscard]] bool stalled(double patience) const;

private:
    enum class Phase {
        AnnealBest,     ///< Anneals the run's best design.
        AnnealRounded,  ///< Rounds the guide's flows to a design, and anneals that.
        Targets         ///< Runs the search by targets.
    };

    Phase nextPhase(const Guide& guide);
    void anneal(const Assignment& start, const Guide& guide, const Deadline& deadline);
    void cool(std::int64_t length, const Stage& from, const Stage& to, const Deadline& deadline);
    void pursueTargets(const Guide& guide, const Deadline& deadline);
    void countSweep();

    const Run& run_;
    std::int64_t sweeps_ = 0;
    Objective record_;              ///< The run's best design, as last seen.
    std::int64_t recordSweep_ = 0;  ///< When that was first seen.
    double began_ = now();

    Random random_;
    Annealer annealer_;
    Guide annealersGuide_;  ///< The last one whose pairs it has learnt.
    std::int64_t length_ = tuning::schedule.firstCycle;  ///< Of the next cooling, in sweeps.

    Random targetsRandom_;
    std::optional<TargetSearch> targets_;
    Guide targetsGuide_;
    double startingCost_ = infinity;  ///< Of the guide that it last started from.
    /// The sweeps that it may take before the annealer has another turn.
    std::int64_t targetsAllowance_ = tuning::schedule.targetsHeadStart;
};

}  // namespace twinpath::solver
