#pragma once

#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// For each demand, the fibers near its cheapest paths, in an order in which one pass finds nearly
/// every good path: first outward from the source, and then inward to the target.
class Corridors {
public:
    /// `known` has a pair for each circuit that has any, which its corridors take in. `prices` are
    /// by edge, and about 1.
    Corridors(const Instance& instance, const Assignment& known, std::vector<double> prices);

    /// A backup's is wider. Valid until the next call.
    const std::vector<FiberIndex>& of(DemandIndex demand, PathRole role);
    /// The price of the demand's cheapest path.
    double leastPrice(DemandIndex demand);

private:
    void lay(DemandIndex demand, PathRole role, std::vector<FiberIndex>& fibers);

    const Instance& instance_;
    const Assignment& known_;
    std::vector<double> prices_;
    PathFinder finder_;
    std::vector<std::vector<FiberIndex>> corridors_;  ///< [demand][role]
    std::vector<FiberIndex> passing_;                 ///< One that there is no room to keep.
    std::size_t kept_ = 0;
    std::vector<double> leastPrices_;
};

}  // namespace twinpath::solver
