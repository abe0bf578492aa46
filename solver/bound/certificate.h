#pragma once

#include "solver/bound/duals.h"

/// Prices as they are saved with a design.
namespace twinpath::solver {

BoundPrices packDuals(const Instance& instance, const DualBound& priced);

/// Valid prices, whatever was saved. What does not suit the instance is replaced by plain prices:
/// capacity for free, and a reserve's cost split evenly.
Duals unpackDuals(const Instance& instance, const BoundPrices& saved, bool withCosts = true);

}  // namespace twinpath::solver
