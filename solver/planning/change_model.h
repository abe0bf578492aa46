#pragma once

#include <optional>

#include "solver/engine/engine.h"
#include "solver/model/link_loads.h"

namespace twinpath::solver {

/// A route that a circuit may take in a repair, and how much of a change that is. A null pair takes
/// no capacity.
struct RepairColumn {
    PairRef pair;
    double weight = 0;
};

struct ChangeResult {
    bool finished = false;  ///< Nothing lighter than `best`, or than the cutoff, exists.
    double bound = 0;
    std::optional<Assignment> best;
    std::string failure;
};

/// Has CBC choose one of each circuit's columns so that all fit the capacities, at the least weight
/// below `cutoff`. Weights are whole numbers. A circuit with no columns stays as in `present`.
ChangeResult lightestChange(const Instance& instance, const Assignment& present,
                            const std::vector<std::vector<RepairColumn>>& columns, double cutoff,
                            const Deadline& deadline);

}  // namespace twinpath::solver
