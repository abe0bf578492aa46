#pragma once

#include "solver/spectrum/annealing_cycles.h"
#include "solver/support/mailbox.h"

namespace twinpath::solver {

/// One thread's search for spectrum. It works in turns, each of which is a sweep of negotiation or
/// one annealing cycle, and offers what it finds to the run's incumbents. A turn returns false once
/// more turns are unlikely to help.
class SpectrumSearch {
public:
    SpectrumSearch(const Instance& instance, const StartingPoint& start, Incumbents& incumbents,
                   const Mailbox<SpectrumGuide>& guides, std::uint64_t seed,
                   std::optional<std::int64_t> sweepLimit);

    /// A turn that seeks a complete design, or else a cheaper one, within so many slots. While
    /// `bounding`, better guides may come.
    bool lowerCost(int ceiling, bool bounding, const Deadline& deadline);
    /// Makes lowerCost() begin by completing this design at a low cost, although a complete one is
    /// known. A design that was made to fit at any price is far dearer, and annealing is slow to
    /// undo that in a full spectrum.
    void completeCheaply(const Assignment& partial, const Deadline& deadline);
    /// A turn that seeks a complete design in fewer slots than the best.
    bool lowerSlots(const Deadline& deadline);
    /// Seeks slots for these routes, moving as few of them as it can.
    void tryRoutes(const Assignment& routes, const Deadline& deadline);
    /// Moves the best design into as few slots as it can without raising the cost.
    void pack(const Deadline& deadline);

    /// A negotiation counts as one sweep for as many moves as there are circuits.
    [[nodiscard]] std::int64_t sweeps() const {
        return cycles_.sweeps() + negotiator_.moves() / std::max(countOf(design_.movable), 1);
    }
    [[nodiscard]] bool outOfSweeps() const { return sweepLimit_ && sweeps() >= *sweepLimit_; }
    [[nodiscard]] bool shares() const { return design_.shares(); }
    [[nodiscard]] bool canMove() const { return !design_.movable.empty() && !atLowestCeiling_; }
    /// Starts both the patience and the limit on sweeps afresh.
    void beginPhase();

private:
    /// Hands the latest guide to the placer, and returns whether it is a new one.
    bool takeGuide();
    void aimAt(Negotiator::Aim aim);
    void negotiate(const Deadline& deadline);
    /// Whether what completeCheaply() began is unfinished, and still worth its time.
    bool goesOnCompleting();
    void anneal(int ceiling, bool bounding, const Deadline& deadline);
    /// Whether the best design has stood for so many sweeps, and for most of the phase.
    bool stalled(double leastSweeps);

    Incumbents& incumbents_;
    const Mailbox<SpectrumGuide>& guides_;
    int slotCount_;  ///< Of the whole spectrum.
    WorkingDesign design_;
    Negotiator negotiator_;
    AnnealingCycles cycles_;
    std::optional<std::int64_t> sweepLimit_;
    std::optional<Negotiator::Aim> aim_;  ///< It is absent unless the prices are set for one.

    Deadline lowCostUntil_;
    std::optional<Deadline> completingUntil_;  ///< It is present while completeCheaply() holds.
    bool atLowestCeiling_ = false;             ///< Pins allow no lower ceiling.
    std::shared_ptr<const Assignment> lastBest_;
    std::int64_t phaseBegan_ = 0;    ///< In sweeps.
    std::int64_t lastProgress_ = 0;  ///< In sweeps.
};

}  // namespace twinpath::solver
