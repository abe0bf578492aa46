// Finds prices for the bound on slots by shortest-path trees alone, so that even the largest
// networks get a bound within a moment. It takes no account of shared backups.
//
// The method is multiplicative weights, as Garg and Könemann use it for concurrent flow. Each
// source in turn sends all its traffic along its tree, and a link's price grows exponentially with
// what it has carried. The mean flow approaches the one with the least load on its fullest link,
// and the mean prices approach the duals that prove it. Any prices give a valid bound; the
// inequality is in slots_bound.h.

#pragma once

#include "solver/model/instance.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

struct CongestionPrices {
    std::vector<double> byEdge;  ///< The price of a slot on each link. The mean is 1.
    double paid = 0;             ///< A lower bound on what all circuits pay together.
};

CongestionPrices findCongestionPrices(const Instance& instance, const Deadline& deadline);

}  // namespace twinpath::solver
