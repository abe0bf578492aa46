#pragma once

#include "core/analysis/diagnosis.h"

// The parts of diagnose() that prove by counting that the traffic cannot fit.
namespace twinpath {

/// Active paths alone must get out of their source and into their target.
void checkNodeCapacities(const Problem& problem, std::vector<Finding>& findings);

/// Active paths alone, each on its fewest hops, must fit all the fibers together.
void checkTotalCapacity(const Problem& problem, const std::stop_token& stop,
                        std::vector<Finding>& findings);

}  // namespace twinpath
