#pragma once

#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Finds the waiting circuits a place below the ceiling, by ejecting others.
class Negotiator {
public:
    enum class Aim {
        FewSlots,  ///< Links are priced by how scarce the bound finds their slots. Cost is ignored.
        LowCost,   ///< Links have their true costs, and only repeated ejections lead to a detour.
        SameCost,  ///< The same, with penalties too small ever to pay for a detour.
    };

    Negotiator(WorkingDesign& design, Incumbents& incumbents)
        : design_(design), incumbents_(incumbents) {}

    /// Sets the placer's prices and the circuits' weights, with the help of the placer's guide.
    void aimAt(Aim aim);
    /// Ejects the circuits that reach above the ceiling. Returns false if one of them is pinned.
    bool lowerCeiling(int ceiling);
    /// Makes so many moves at most, and offers the best design that it passes. Returns whether no
    /// circuit waits.
    bool run(std::int64_t moves, const Deadline& deadline);

    [[nodiscard]] std::int64_t moves() const { return moves_; }

private:
    void move();
    void offer();

    WorkingDesign& design_;
    Incumbents& incumbents_;
    double unit_ = 1;  ///< The unit of the prices in NegotiatorParams.
    std::int64_t moves_ = 0;
    std::int64_t ceilingSetAt_ = 0;  ///< In moves.
    std::vector<CircuitIndex> blockers_;
};

}  // namespace twinpath::solver
