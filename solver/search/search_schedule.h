#pragma once

#include "solver/search/annealing_schedule.h"
#include "solver/search/target_search.h"

namespace twinpath::solver {

/// One thread's search in auto. It anneals until the relaxation is a good guide, and from then on
/// gives most turns to the search by targets.
class SearchSchedule : public AnnealingSchedule {
public:
    SearchSchedule(const Run& run, std::uint64_t seed);

    void takeTurn(const std::shared_ptr<const FractionalSolution>& guide, const Deadline& deadline);

private:
    [[nodiscard]] bool isTargetsTurn(const FractionalSolution& guide) const;
    void pursueTargets(const std::shared_ptr<const FractionalSolution>& guide,
                       const Deadline& deadline);

    const Run& run_;
    Random random_;
    std::optional<TargetSearch> targets_;
    std::shared_ptr<const FractionalSolution> learned_;
    double startingCost_ = infinity;  ///< Of the guide that it last started from.
    // In the annealer's sweeps, since the search by targets began.
    std::int64_t pursued_ = 0;
    std::int64_t annealed_ = 0;
};

}  // namespace twinpath::solver
