#pragma once

#include "solver/spectrum/annealing_cycles.h"
#include "solver/support/mailbox.h"

namespace twinpath::solver {

/// One thread's search for spectrum, in turns of a fraction of a second or of one annealing cycle.
/// Each turn starts from the run's best design unless its own is as good, and returns false once
/// more turns are unlikely to help.
class SpectrumSearch {
public:
    SpectrumSearch(const Instance& instance, const StartingPoint& start, Incumbents& incumbents,
                   const Mailbox<SpectrumGuide>& guides, std::uint64_t seed,
                   std::optional<std::int64_t> sweepLimit);

    /// Seeks a complete design, and then a cheaper one within so many slots. While `bounding`,
    /// better guides may come.
    bool lowerCost(int ceiling, bool bounding, const Deadline& deadline);
    /// Has lowerCost() begin by completing this design at a low cost, though the best is complete
    /// already. One that was made to fit at any price is far dearer, and annealing is slow to undo
    /// that in a full band.
    void completeCheaply(const Assignment& partial, const Deadline& deadline);
    /// Seeks a complete design in fewer slots than the best.
    bool lowerSlots(const Deadline& deadline);
    /// Seeks slots for these routes, moving as few of them as it can.
    void tryRoutes(const Assignment& routes, const Deadline& deadline);
    /// Packs the best design low at no cost.
    void pack(const Deadline& deadline);

    /// Those of a negotiation count as one for each move per circuit.
    [[nodiscard]] std::int64_t sweeps() const {
        return cycles_.sweeps() + negotiator_.moves() / std::max(countOf(design_.movable), 1);
    }
    [[nodiscard]] bool outOfSweeps() const { return sweepLimit_ && sweeps() >= *sweepLimit_; }
    [[nodiscard]] bool shares() const { return design_.shares(); }
    [[nodiscard]] bool canMove() const { return !design_.movable.empty() && !atLowestCeiling_; }
    /// Counts its patience, and its sweeps against the limit, from now.
    void beginPhase();

private:
    /// True if there is a new guide.
    bool takeGuide();
    void aimAt(Negotiator::Aim aim);
    bool negotiate(const Deadline& deadline);
    /// Whether what fightFrom() began is unfinished, and still worth its time.
    bool goesOnCompleting();
    void anneal(int ceiling, bool bounding, const Deadline& deadline);

    /// Whether the best design has stood for long, against the time that it took to find.
    bool stalled(double leastSweeps);

    Incumbents& incumbents_;
    const Mailbox<SpectrumGuide>& guides_;
    WorkingDesign design_;
    Negotiator negotiator_;
    AnnealingCycles cycles_;
    std::optional<std::int64_t> sweepLimit_;
    std::optional<Negotiator::Aim> aim_;

    Deadline lowCostUntil_;
    std::optional<Deadline> completingUntil_;
    bool atLowestCeiling_ = false;  ///< Pins allow no lower ceiling.
    std::shared_ptr<const Assignment> lastBest_;
    std::int64_t phaseBegan_ = 0;
    std::int64_t lastProgress_ = 0;  ///< In sweeps.
};

}  // namespace twinpath::solver
