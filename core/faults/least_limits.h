#pragma once

#include <string>

#include "core/faults/disjoint_pair.h"

namespace twinpath {

/// A value for one of a demand's maxima.
struct RaisedLimit {
    std::string key;  ///< Such as "max_backup_km".
    double value = 0;
    bool least = false;  ///< Proven: nothing lower would do.
};

/// What would give a demand the pair of paths that its limits deny it. All empty if nothing is
/// known to, as when its topology has no pair at all.
struct LimitRemedy {
    std::vector<RaisedLimit> anyOne;    ///< Each does alone.
    std::vector<RaisedLimit> together;  ///< Where none does alone.
    bool dropAvoided = false;           ///< Doing without its avoid lists is enough.
    bool avoidedInTheWay = false;       ///< No maxima would do while it has them.

    [[nodiscard]] bool known() const {
        return !anyOne.empty() || !together.empty() || dropAvoided || avoidedInTheWay;
    }
};

/// Finds how low a demand's maxima can be, whatever the capacities.
class LeastLimitFinder {
public:
    /// `giveUp` is polled during long searches, which then claim less.
    LeastLimitFinder(const Problem& problem, std::function<bool()> giveUp);

    /// For a demand with connected ends that has no pair within its limits.
    LimitRemedy remedyFor(DemandIndex demand);

    /// The least that the backup of some pair within the demand's limits measures, or `enough` if
    /// that is more. Nothing if no pair was found.
    std::optional<double> leastBackup(DemandIndex demand,
                                      const std::shared_ptr<const Measure>& measure, double enough);

private:
    /// One maximum among `limits_`.
    struct Slot {
        PathRole role = PathRole::Active;
        int position = 0;
    };

    void takeLimitsOf(DemandIndex demand);
    PathLimit& limitAt(Slot slot) {
        return limits_[static_cast<int>(slot.role)].all[slot.position];
    }
    PairVerdict findPair();
    /// Leaves the maximum as low as it can be, but not below `floor`. Nothing if no value would do.
    std::optional<RaisedLimit> lower(Slot slot, double floor);

    const Problem& problem_;
    std::function<bool()> giveUp_;
    DisjointPairFinder finder_;
    DemandIndex demand_ = 0;
    PathLimits limits_[2];  ///< By PathRole.
};

}  // namespace twinpath
