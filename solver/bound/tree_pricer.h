#pragma once

#include <span>

#include "solver/model/instance.h"

namespace twinpath::solver {

/// Bounds the pairs of all the demands of a source with a shortest-path tree or two. That is far
/// quicker than a search for each, and leaves out limits, reach and shared backups.
///
/// Any pair costs at least the cheapest path. A dedicated backup costs that again, but for the
/// edges on which it may lie along its own active path.
class TreePricer {
public:
    explicit TreePricer(const Instance& instance);

    /// Those from the node that are served at all.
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
    std::vector<char> paysTwice_;     ///< By demand.
    std::vector<char> overlappable_;  ///< By edge: for any demand that pays twice.
    std::vector<double> sparePrices_;
    std::vector<double> bounds_;
};

}  // namespace twinpath::solver
