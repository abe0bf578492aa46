#pragma once

#include "solver/spectrum/cooling.h"
#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Lowers the cost of a design in which no circuit waits, by moving one or a few circuits at a
/// time.
class SpectrumAnnealer {
public:
    SpectrumAnnealer(WorkingDesign& design, Incumbents& incumbents);

    /// Offers the best design that it passes. `heat` scales the first temperature.
    void cool(const Cooling& cooling, double heat);

    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }

private:
    struct Change {
        CircuitIndex circuit = 0;
        PairRef before;
    };

    void setStage(double progress, double heat);
    void sweep(const Deadline& deadline);
    /// These two keep `rise_` and `changes_`.
    void takeOut(CircuitIndex circuit);
    bool putIn(CircuitIndex circuit, const PairRef& pair);

    bool moveOne(CircuitIndex circuit);
    bool forceIn(CircuitIndex circuit);
    void undo();

    WorkingDesign& design_;
    Incumbents& incumbents_;
    SitePrices sitePrices_;
    double temperature_ = 0;
    double penaltyPerWeight_ = 0;
    double bestCost_ = infinity;
    std::int64_t sweeps_ = 0;
    double rise_ = 0;
    std::vector<Change> changes_;
    std::vector<CircuitIndex> blockers_;
};

}  // namespace twinpath::solver
