// The duals as they are saved with a design, so that its bound can be worked out again.
//
// The reserve's prices are a text of variable-length numbers. Going through the table by edge and
// then by event, each price above 0 is written as the count of zeros before it, and its parts.

#pragma once

#include "solver/bound/duals.h"

namespace twinpath::solver {

BoundPrices packDuals(const Instance& instance, const DualBound& priced);

/// The result keeps the invariant of Duals whatever was saved, so no file can make a bound false.
/// A capacity dual that does not suit the instance becomes 0, and an edge with no prices has its
/// reserve's cost split evenly over the events.
Duals unpackDuals(const Instance& instance, const BoundPrices& saved, bool withCosts = true);

}  // namespace twinpath::solver
