#pragma once

#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Finds every circuit a place below a ceiling, by ejection chains. A waiting circuit takes the
/// place whose holders weigh least, and they wait in turn. Slots that are fought over get dearer.
class Negotiator {
public:
    enum class Aim {
        FewSlots,  ///< Links cost what the bound finds them scarce.
        LowCost,   ///< They cost what they do, and it takes a fight to pay more.
        SameCost,  ///< No fight is worth paying more.
    };

    Negotiator(WorkingDesign& design, Incumbents& incumbents)
        : design_(design), incumbents_(incumbents) {}

    /// Sets the tariff, from the placer's guide.
    void aimAt(Aim aim);
    /// Ejects the circuits that reach above it. False if one of them is pinned.
    bool lowerCeiling(int ceiling);
    /// Makes so many moves at most, and offers the best design that it passes. True if no circuit
    /// waits.
    bool run(std::int64_t moves, const Deadline& deadline);

    [[nodiscard]] std::int64_t moves() const { return moves_; }

private:
    void move();
    void offer();

    WorkingDesign& design_;
    Incumbents& incumbents_;
    double unit_ = 1;  ///< The tariff's price of a typical slot, as far as it is negotiable.
    std::int64_t moves_ = 0;
    std::int64_t ceilingSetAt_ = 0;  ///< In moves.
    std::vector<CircuitIndex> blockers_;
};

}  // namespace twinpath::solver
