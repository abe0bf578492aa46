#pragma once

#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// For each demand, the fibers near its cheapest paths. A search through slots cannot use a
/// priority queue, since each of its lanes has other prices. It relaxes these fibers in their order
/// instead, which is chosen so that a pass or two find nearly every good path: first outward from
/// the source, and then inward to the target. Corridors are laid out when they are first asked for.
class Corridors {
public:
    /// `known` has a pair for each circuit that has any, and corridors are wide enough for those.
    /// `prices` are by edge, with a mean of 1.
    Corridors(const Instance& instance, const Assignment& known, std::vector<double> prices);

    /// A backup's corridor is the wider. The result is valid until the next call.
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
    std::vector<FiberIndex> scratch_;                 ///< The corridor that was laid out last.
    std::size_t stored_ = 0;                          ///< In fibers.
    std::vector<double> leastPrices_;                 ///< By demand; 0 until it is known.
};

}  // namespace twinpath::solver
