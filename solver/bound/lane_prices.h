#pragma once

#include <vector>

#include "solver/bound/duals.h"
#include "solver/support/path_kernels.h"

namespace twinpath::solver {

/// Duals laid out on the skeleton, for searches in lanes.
///
/// A row holds what some threats add to a shared backup's prices: infinite where they cut, and
/// nothing on a bridge or a riskless edge, which the active path may make free. Its columns are the
/// legs, and then the edges within chains.
class LanePrices {
public:
    /// What an active path meets on a fiber that is no bridge, or on a whole leg.
    struct Step {
        float price = 0;                ///< With the events that cut no other link.
        std::vector<int> rows;          ///< Of those events.
        std::vector<EventIndex> wider;  ///< The others. Each is its own row.
    };

    LanePrices(const Instance& instance, const Duals& duals);

    [[nodiscard]] const Lanes* table() const { return table_.data(); }
    [[nodiscard]] std::size_t blocksPerRow() const { return blocksPerRow_; }
    /// The row of the price of length, which every backup pays; none if that is 0.
    [[nodiscard]] std::span<const int> lengthRow() const { return lengthRow_; }

    [[nodiscard]] int legColumns() const { return legColumns_; }
    [[nodiscard]] int columnOfLeg(Leg leg) const { return leg / fibersPerEdge_; }
    [[nodiscard]] Leg firstLegOf(int column) const { return column * fibersPerEdge_; }
    [[nodiscard]] int columnOfFiber(FiberIndex fiber) const { return fiberColumns_[fiber]; }
    [[nodiscard]] const Step& onLeg(Leg leg) const { return legSteps_[leg]; }
    [[nodiscard]] const Step& onFiber(FiberIndex fiber) const { return fiberSteps_[fiber]; }
    /// What any active path pays for a bridge.
    [[nodiscard]] double ofBridge(FiberIndex fiber) const { return leastPrices_[fiber]; }

    /// The share by which a sum of these floats may be too high.
    [[nodiscard]] double margin() const { return margin_; }

private:
    void layOutColumns(const Instance& instance);
    void findSteps(const Instance& instance, const Duals& duals);
    void fillRow(const Instance& instance, int row, const std::vector<double>& byEdge);

    int fibersPerEdge_;
    int legColumns_;
    double margin_;
    std::size_t blocksPerRow_ = 0;
    std::vector<Lanes> table_;
    std::vector<int> lengthRow_, fiberColumns_;
    std::vector<Step> legSteps_, fiberSteps_;
    std::vector<double> leastPrices_;
};

}  // namespace twinpath::solver
