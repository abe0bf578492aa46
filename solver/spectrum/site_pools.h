#pragma once

#include <cmath>
#include <span>
#include <utility>

#include "solver/model/soft_maximum.h"
#include "solver/spectrum/slot_ranges.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// The pool of shared regenerators at each site, which is as large as any one event needs.
class SitePools {
public:
    explicit SitePools(const Instance& instance)
        : firstSite_(instance.linkEdgeCount()),
          rows_(instance.loadRows()),
          pools_(instance.edgeCount() - firstSite_),
          calls_(pools_.size() * rows_) {}

    /// Adds `lambdas`, which may be negative, to each threat's need. Returns how much the pool
    /// grows.
    int change(Edge site, std::span<const EventIndex> threats, int lambdas) {
        for (const EventIndex event : threats)
            calls_[(site - firstSite_) * rows_ + event] += lambdas;
        int& pool = pools_[site - firstSite_];
        const int before = std::exchange(pool, kernels().largest(calls(site)));
        return pool - before;
    }

    /// By event: the regenerators that it needs at the site.
    [[nodiscard]] std::span<const int> calls(Edge site) const {
        return {calls_.data() + (site - firstSite_) * rows_, rows_};
    }

private:
    Edge firstSite_;
    std::size_t rows_;
    std::vector<int> pools_;
    std::vector<int> calls_;  ///< [site][event]
};

/// Prices a shared regenerator by what it adds to the soft maximum of the events' needs at its
/// site. The true maximum would give a search no direction. Every change to the pools must be
/// passed on through follow(), or be followed by reset().
class SitePrices {
public:
    SitePrices(const Instance& instance, const SitePools& pools)
        : instance_(instance),
          pools_(pools),
          soft_(instance),
          scales_(instance.tiling()),
          growth_(instance.tiling()) {
        for (Edge site = instance.linkEdgeCount(); site < instance.edgeCount(); ++site) {
            scales_[site] = static_cast<float>(instance.reserveCosts()[site]);
            sites_ |= instance.tiling().setOf(site);
        }
    }

    void reset(double sharpness) {
        for (Edge site = instance_.linkEdgeCount(); site < instance_.edgeCount(); ++site)
            soft_.setLoads(site, pools_.calls(site));
        soft_.setSharpness(sharpness);
    }

    /// Catches up with a change to these threats' needs at one site.
    void follow(Edge site, std::span<const EventIndex> threats) {
        for (const EventIndex& event : threats) {
            const float change =
                static_cast<float>(pools_.calls(site)[event]) - soft_.load(event, site);
            if (change != 0) soft_.add({&site, 1}, {&event, 1}, change);
        }
    }

    /// Catches up after the pair was added or removed.
    void follow(const PathPair& pair) {
        if (!pair.shared) return;
        forEachRegenerator(instance_, pair.route.backup, pair.route.backupSegments,
                           [&](Edge site) { follow(site, pair.threats); });
    }

    /// Sets the sites' entries in `prices`, which is by edge, for one lambda of the pair's backup.
    void price(const PathPair& pair, std::vector<double>& prices) {
        if (instance_.edgeCount() == instance_.linkEdgeCount()) return;
        const double exponent =
            std::min(soft_.sharpness() * pair.size, tuning::placer.mostSiteExponent);
        soft_.growths(sites_, pair.threats, static_cast<float>(std::expm1(exponent)), scales_,
                      growth_);
        const double perLambda = 1 / exponent;
        for (Edge site = instance_.linkEdgeCount(); site < instance_.edgeCount(); ++site)
            prices[site] = std::max(growth_[site], 0.0F) * perLambda;
    }

private:
    const Instance& instance_;
    const SitePools& pools_;
    SoftMaximum soft_;
    TiledValues scales_, growth_;
    TileSet sites_ = 0;
};

}  // namespace twinpath::solver
