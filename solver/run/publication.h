#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The design that the user sees for a standing: within capacity, explained where it falls short,
/// stamped and verified. Throws std::logic_error if the verifier rejects it.
Design publish(const Run& run, const Standing& standing, const Deadline& deadline);

}  // namespace twinpath::solver
