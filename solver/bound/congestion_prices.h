#pragma once

#include "solver/model/instance.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

struct CongestionPrices {
    std::vector<double> byEdge;  ///< Of a slot on each link, with a mean of 1.
    double paid = 0;             ///< By all the circuits together, at least.
};

/// Finds prices for the bound on slots by shortest-path trees alone, so that even the largest
/// networks get a bound within a moment. It takes no account of shared backups.
///
/// Each source in turn sends all its traffic along its tree, again and again, and a link's price
/// grows exponentially with what it has carried (multiplicative weights). The mean of those flows
/// tends to the one whose fullest link is emptiest, and the mean prices to the proof of that.
CongestionPrices findCongestionPrices(const Instance& instance, const Deadline& deadline);

}  // namespace twinpath::solver
