#include "core/model/demand_limits.h"

namespace twinpath {

LimitsOfDemands::LimitsOfDemands(const Problem& problem)
    : hops_(std::make_shared<const Measure>(
          Measure{"hop", std::vector<double>(problem.fiberCount(), 1)})) {}

void LimitsOfDemands::apply(const Demand& demand, Commodity& commodity) {
    if (!demand.maxBackupHops) return;
    std::shared_ptr<const PathLimits>& limits = known_[*demand.maxBackupHops];
    if (!limits)
        limits =
            std::make_shared<const PathLimits>(PathLimits{{{hops_, 1.0 * *demand.maxBackupHops}}});
    commodity.backupLimits = limits;
}

}  // namespace twinpath
