#pragma once

#include "solver/search/annealer.h"

namespace twinpath::solver {

/// The relaxation's pools at some moment: good pairs, and flows to start from.
struct FractionalSolution {
    std::vector<ColumnPool> pools;
    double cost = infinity;  ///< Of the fractional design.
    double gap = 1;          ///< Between that and its bound, as a share.
};

/// One thread's search: the annealer is cooled again and again, each time for longer. So there is a
/// good design at once, and a better one whenever the run is stopped.
class AnnealingSchedule {
public:
    AnnealingSchedule(const Run& run, std::uint64_t seed);

    /// Starts over, as if it were new.
    void reseed(std::uint64_t seed);
    /// A few greedy sweeps, which gain most of what there is to gain.
    void descend(const Deadline& deadline);
    /// One cycle, shortened if need be to end cold by the deadline or the iteration limit.
    void cycle(const std::shared_ptr<const FractionalSolution>& guide, const Deadline& deadline);

    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }
    /// Counts the work of another search toward the iteration limit.
    void countSweep();
    [[nodiscard]] bool outOfIterations() const;
    /// The run's best design has stood for `patience` times as long as it took to find.
    [[nodiscard]] bool stalled(double patience) const;

private:
    void cool(std::int64_t length, const Stage& from, const Stage& to, const Deadline& deadline);

    const Run& run_;
    Random random_;
    Annealer annealer_;
    std::shared_ptr<const FractionalSolution> learned_;
    std::int64_t sweeps_ = 0;
    std::int64_t length_;  ///< Of the next cycle.
    double sweepSeconds_ = 0;
    double began_ = now();
    Objective record_;
    std::int64_t recordSweep_ = 0;
};

}  // namespace twinpath::solver
