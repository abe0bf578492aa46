// The duals in single precision, laid out on the skeleton for the searches of lane_paths.h.
//
// The table has a row for each event, for each leg with several events of its own, and for the
// price of length. A row holds what it adds to a shared backup's price in each column, so a
// backup's prices are the sum of its active path's rows. The columns are the legs, and then the
// single edges within chains. An entry is infinite where the event cuts.
//
// The invariant is that a sum of entries is never above the true price, but for margin(). So there
// is no column for a bridge, and no price on an edge that no event cuts: a backup may follow its
// own active path there for free.

#pragma once

#include <vector>

#include "solver/bound/duals.h"
#include "solver/support/path_kernels.h"

namespace twinpath::solver {

class LanePrices {
public:
    /// What an active path meets on a fiber that is no bridge, or on a whole leg.
    struct Step {
        float price = 0;        ///< Of its edges, and of the events that cut no other link.
        std::vector<int> rows;  ///< The rows of those events.
        /// The other events, which a path pays for only once. Each one's index is its row.
        std::vector<EventIndex> multiLinkEvents;
    };

    LanePrices(const Instance& instance, const Duals& duals);

    [[nodiscard]] const Lanes* table() const { return table_.data(); }
    [[nodiscard]] std::size_t blocksPerRow() const { return blocksPerRow_; }
    /// The row of the price of length, which every backup pays. It is empty if length is free.
    [[nodiscard]] std::span<const int> lengthRow() const { return lengthRow_; }

    /// With bidirectional circuits, a leg and its reverse have one column.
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
    std::vector<double> leastPrices_;  ///< By fiber: its step's price in double precision.
};

}  // namespace twinpath::solver
