#pragma once

#include <mutex>

#include "solver/run/incumbent.h"
#include "solver/spectrum/placer.h"

namespace twinpath::solver {

/// Pairs with slots that do not clash.
struct LitDesign {
    int unplaced = unlimited;  ///< Circuits that have a route, but found no slots.
    int slots = 0;
    double cost = infinity;
    std::shared_ptr<const Assignment> assignment;

    [[nodiscard]] bool complete() const { return unplaced == 0; }
    [[nodiscard]] bool beats(const LitDesign& other, DesignObjective objective) const;
};

/// Where the threads of a search for spectrum post designs, and find the bound's advice.
/// Thread-safe.
class LitIncumbents {
public:
    explicit LitIncumbents(DesignObjective objective) : objective_(objective) {}

    /// Keeps the assignment if `figures` are the best so far, and says whether they were.
    bool offer(LitDesign figures, const Assignment& assignment);
    /// Keeps it whatever it is worth.
    void startOver(LitDesign figures, const Assignment& assignment);
    void raiseSlotsBound(std::shared_ptr<const DualBound> priced);
    void advise(std::shared_ptr<const SpectrumGuide> guide);

    [[nodiscard]] LitDesign best() const;
    /// Null if there is none.
    [[nodiscard]] std::shared_ptr<const DualBound> slotsBound() const;
    [[nodiscard]] std::shared_ptr<const SpectrumGuide> guide() const;

private:
    DesignObjective objective_;
    mutable std::mutex mutex_;
    LitDesign best_;
    std::shared_ptr<const DualBound> slotsBound_;
    std::shared_ptr<const SpectrumGuide> guide_;
};

}  // namespace twinpath::solver
