// Bounds the prices of all the demands of a source with one or two shortest-path trees. That is far
// quicker than a search for each, but ignores limits, reach, disjointness and shared backups.
//
// A lambda takes at least `narrowest` slots on each edge, so any pair pays at least
//
//   narrowest × (shortest path under active prices + shortest path under dedicated prices).
//
// The second term counts only for dedicated backups. Its prices are 0 on every edge where a backup
// might run along its own active path, since it reserves nothing there.

#pragma once

#include <span>

#include "solver/model/path_pair.h"

namespace twinpath::solver {

class TreePricer {
public:
    explicit TreePricer(const Instance& instance);

    /// The demands from this node that are served at all.
    [[nodiscard]] std::span<const DemandIndex> demandsFrom(NodeIndex source) const {
        return bySource_[source];
    }

    /// For each of demandsFrom(source): what a lambda of any of its pairs pays at least. Prices are
    /// by edge. The slots that those cheapest paths take are added to `loads`, if that is given.
    /// Valid until the next call.
    const std::vector<double>& price(NodeIndex source, const std::vector<double>& activePrices,
                                     const std::vector<double>& backupPrices,
                                     std::vector<double>* loads = nullptr);

private:
    void addPaths(NodeIndex source, PathRole role, const double* prices,
                  std::vector<double>* loads);

    const Instance& instance_;
    PathFinder finder_;
    std::vector<std::vector<DemandIndex>> bySource_;
    std::vector<char> countsBackup_;  ///< By demand: whether the second term applies.
    std::vector<char> overlappable_;  ///< By edge: whether it is free in the second term.
    std::vector<double> sparePrices_;
    std::vector<double> bounds_;
};

}  // namespace twinpath::solver
