#pragma once

#include "solver/methods/layer.h"

namespace twinpath::solver {

/// Moves each demand's blocked circuits behind its others. A design lists only the routes that
/// exist, so that is where those circuits are once it is read again.
void putInDesignOrder(const Problem& problem, Routing& routing);

/// The bound on slots that a run may state. It states one only when asked for the fewest slots,
/// and never for a problem from which demands had to be left out.
std::optional<int> slotsBoundOf(const Run& run, const Incumbent& incumbent);

/// The design that the user sees for an incumbent: cut down to the capacities if need be, explained
/// where it falls short, stamped and verified. Throws std::logic_error if the verifier rejects it.
/// It lets go of the assignment first, since the two together may not fit in memory.
SolveResult resultOf(const Run& run, const Layer& layer, Incumbent incumbent,
                     const Deadline& deadline);

}  // namespace twinpath::solver
