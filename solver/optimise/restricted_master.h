// The problem as a choice among listed pairs, for CBC. A whole variable x(p) counts the circuits on
// pair p, and a whole variable R(m) the shared lambdas that edge m reserves.
//
//   minimise    Σ_p size × ownCost(p) × x(p) + Σ_m reserveCost(m) × R(m)
//   subject to  Σ x(p) over a demand's pairs = its circuits
//               Σ size × x(p) over the pairs that event e switches onto m ≤ R(m)      (8)
//               Σ size × x(p) over the pairs with own lambdas on m + R(m) ≤ C(m)      (9)
//
// Its solutions are designs. Its bounds hold only for the listed pairs.

#pragma once

#include <optional>

#include "solver/bound/duals.h"
#include "solver/engine/linear_model.h"

namespace twinpath::solver {

class RestrictedMaster {
public:
    /// `pairs` is by demand.
    RestrictedMaster(const Instance& instance, std::vector<std::vector<PairRef>> pairs);

    [[nodiscard]] const LinearModel& model() const { return model_; }
    /// Turns the dual values of the linear relaxation into valid Duals.
    [[nodiscard]] Duals dualsFrom(const std::vector<double>& byRow) const;
    /// It gives nothing if the values do not route every circuit.
    [[nodiscard]] std::optional<Assignment> decode(const std::vector<double>& values) const;

private:
    const Instance& instance_;
    std::vector<std::vector<PairRef>> pairs_;
    LinearModel model_;
    std::vector<int> loadRows_;      ///< By [edge][event]: the row of (8), or -1.
    std::vector<int> capacityRows_;  ///< By edge: the row of (9), or -1.
};

}  // namespace twinpath::solver
