#pragma once

#include "solver/bound/prices.h"

/// Prices as they are saved with a design.
namespace twinpath::solver {

BoundPrices packPrices(const Instance& instance, const PricedBound& priced);

/// Valid prices, whatever was saved. What does not suit the instance is replaced by plain prices:
/// no toll, and a reserve's cost split evenly.
Prices unpackPrices(const Instance& instance, const BoundPrices& saved);

}  // namespace twinpath::solver
