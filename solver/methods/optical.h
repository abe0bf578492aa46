#pragma once

#include "solver/run/run.h"
#include "solver/spectrum/lit_incumbents.h"
#include "solver/spectrum/lit_start.h"

namespace twinpath::solver {

/// Posts the first design: the footing's own slots, and first fit for the rest. Afterwards the
/// footing says which circuits are pinned to their slots.
void postFirstFit(const Instance& instance, const SolveOptions& options, Footing& footing,
                  LitIncumbents& designs, const Deadline& deadline);

/// Improves on that design under the options' objective, and packs it low until `lastCall`. The
/// run's incumbents are those of the relaxation in which every node converts wavelengths, and hold
/// the bound on cost. With `provesCost`, that is raised here.
StopReason searchSpectrum(const Run& run, const Footing& footing, LitIncumbents& designs,
                          bool provesCost, const Deadline& lastCall);

}  // namespace twinpath::solver
