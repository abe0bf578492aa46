#pragma once

#include "solver/run/run.h"
#include "solver/spectrum/lit_incumbents.h"
#include "solver/spectrum/lit_start.h"

namespace twinpath::solver {

/// The design that the user sees for lit pairs. A circuit that found no slots gets an active path
/// alone, if that fits. Throws std::logic_error if the verifier rejects it.
SolveResult litResultOf(const Run& run, const Footing& footing, const LitDesign& lit,
                        std::optional<int> slotsBound);

}  // namespace twinpath::solver
