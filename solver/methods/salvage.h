#pragma once

#include "solver/run/starting_point.h"

namespace twinpath::solver {

/// Makes the most of an assignment that cannot be complete. It drops backups and circuits until
/// the rest fits, puts back what it can, and gives each exposed circuit a partial backup.
Assignment salvageOpaque(const Instance& instance, const StartingPoint& start,
                         Assignment assignment, const Deadline& deadline);

}  // namespace twinpath::solver
