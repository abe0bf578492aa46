#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The design that the user sees for an incumbent: within capacity, explained where it falls short,
/// stamped and verified. Throws std::logic_error if the verifier rejects it.
SolveResult resultOf(const Run& run, const Incumbent& incumbent, const Deadline& deadline);

}  // namespace twinpath::solver
