#pragma once

#include "solver/spectrum/cooling.h"
#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Lowers the cost of a design in which no circuit waits, by moving whole circuits.
class SpectrumAnnealer {
public:
    SpectrumAnnealer(WorkingDesign& design, Incumbents& incumbents);

    /// Runs one cycle, and offers the best design that it passes. `heat` is a factor on the first
    /// temperature. With no sweeps, the cycle is only its final descent.
    void cool(std::int64_t sweeps, const Deadline& deadline, double heat = 1);

    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }

private:
    /// A circuit that the present move has taken out.
    struct Change {
        CircuitIndex circuit = 0;
        PairRef before;
    };

    void setStage(const CoolingStage& stage);
    void sweep(const Deadline& deadline);
    /// Returns false if some circuit is left without a place.
    bool move(CircuitIndex circuit, int longestChain);
    void takeOut(CircuitIndex circuit);
    void putIn(CircuitIndex circuit, const PairRef& pair);
    void undo();

    WorkingDesign& design_;
    Incumbents& incumbents_;
    SitePrices sitePrices_;
    double temperature_ = 0;
    double penaltyPerWeight_ = 0;
    double bestCost_ = infinity;
    std::int64_t sweeps_ = 0;
    double rise_ = 0;  ///< Of the design's price, by the present move so far.
    std::vector<Change> changes_;
    std::vector<CircuitIndex> blockers_;
};

}  // namespace twinpath::solver
