#pragma once

#include "solver/model/path_pair.h"
#include "solver/support/deadline.h"
#include "solver/support/random.h"

namespace twinpath::solver {

/// Returns the pairs with their segments moved to lower slots, at the same cost. A circuit with no
/// freedom stays, and so do those that share slots with it. One pass is made whatever the deadline.
Assignment packLow(const Instance& instance, Assignment assignment,
                   const std::vector<Freedom>& freedoms, Random& random, const Deadline& deadline);

/// Finds slots for pairs of which only the shared backups have any. Those keep their sharing.
/// Segments that find no place below the ceiling are left above it.
Assignment packAroundBackups(const Instance& instance, Assignment assignment, int ceiling,
                             Random& random, const Deadline& deadline);

}  // namespace twinpath::solver
