#pragma once

#include <optional>

#include "solver/bound/duals.h"
#include "solver/engine/linear_model.h"

namespace twinpath::solver {

/// The problem as a choice among listed pairs: how many circuits of each demand take each pair,
/// with a whole number of reserved lambdas per edge.
class RestrictedMaster {
public:
    /// `pairs` is by demand.
    RestrictedMaster(const Instance& instance, std::vector<std::vector<PairRef>> pairs);

    [[nodiscard]] const LinearModel& model() const { return model_; }
    [[nodiscard]] Duals dualsFrom(const std::vector<double>& byRow) const;
    /// Nothing if the values do not route every circuit.
    [[nodiscard]] std::optional<Assignment> decode(const std::vector<double>& values) const;

private:
    const Instance& instance_;
    std::vector<std::vector<PairRef>> pairs_;
    LinearModel model_;
    std::vector<int> loadRows_;      ///< [edge][event], or -1.
    std::vector<int> capacityRows_;  ///< By edge, or -1.
};

}  // namespace twinpath::solver
