#pragma once

#include <map>

#include "core/model/problem.h"

namespace twinpath {

/// Turns the keys that limit a demand's paths into PathLimits, which equal demands share.
class LimitsOfDemands {
public:
    /// It reads only the problem's project and fibers.
    explicit LimitsOfDemands(const Problem& problem);

    void apply(const Demand& demand, Commodity& commodity);

private:
    std::shared_ptr<const Measure> hops_;
    std::map<int, std::shared_ptr<const PathLimits>> known_;
};

}  // namespace twinpath
