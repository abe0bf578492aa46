#pragma once

#include "solver/model/instance.h"
#include "solver/support/spectrum_tuning.h"

// What the two searches for a lit path through slots have in common. SlotFinder and BandRouter
// differ in how they relax one segment, where each has the data layout that is fastest for it.
namespace twinpath::solver {

/// Whether a segment of this mode can be too long, for its reach or for the path's limits.
inline bool isLimited(const ModeReach& mode, const PathLimits* limits) {
    return mode.km < infinity || mode.noise < infinity || mode.dispersion < infinity ||
           (limits && !limits->all.empty());
}

/// The largest share that a fiber takes of a mode's km, noise or dispersion, or of any of the
/// limits. A segment whose shares add up to at most 1 keeps them all, since Σ max ≥ max Σ. So a
/// search needs to carry only this one resource, at the risk of missing a segment that is near two
/// limits.
inline double reachShare(const Optics& optics, const ModeReach& mode, const PathLimits* limits,
                         FiberIndex fiber) {
    if (mode.noise <= 0) return infinity;
    const Impairment& more = optics.impairmentOf(linkOf(fiber));
    double share = std::max(more.km / mode.km, more.noise / mode.noise);
    if (mode.dispersion < infinity) share = std::max(share, more.dispersion / mode.dispersion);
    for (std::size_t at = 0; limits && at < limits->all.size(); ++at)
        share =
            std::max(share, limits->all[at].measure->byFiber[fiber] / limits->all[at].ceiling());
    return share;
}

/// Where fibers differ in dispersion, the largest shares of a sound segment often add up to more
/// than 1. This is the mean of a fiber's share of dispersion and its largest other share. It misses
/// fewer segments, but also admits some that are too long, so the path has to be checked.
inline double lenientReachShare(const Optics& optics, const ModeReach& mode,
                                const PathLimits* limits, FiberIndex fiber) {
    const double others =
        reachShare(optics, {mode.mode, mode.width, mode.km, mode.noise}, limits, fiber);
    if (mode.dispersion == infinity) return others;
    return (others + optics.impairmentOf(linkOf(fiber)).dispersion / mode.dispersion) / 2;
}

/// Bellman–Ford over segments. Round r extends the cheapest paths of r segments by one more, in one
/// layer for each mode. A regenerator frees the next segment of the last one's slots, mode and
/// reach, so a single price for each node is all that passes from one round to the next.
///
/// Invariant: arrival(node) is the cheapest way found so far to end a segment at that node.
template <typename Price>
class SegmentRounds {
public:
    struct Arrival {
        Price price = 0;
        int round = 0;
        int mode = 0;  ///< A position among the demand's modes.
    };

    explicit SegmentRounds(Price never) : never_(never), rounds_(tuning::placer.mostSegments) {}

    /// Calls `search(layer, mode, seeds)` for each layer. That starts a segment at each node for
    /// the price in `seeds`, and reports where it gets to through arrive(). `regenerate(node,
    /// price)` adds the price of a regenerator. Returns whether the target was reached.
    template <typename Search, typename Regenerate>
    bool run(int nodes, int source, int target, int modes, Search search, Regenerate regenerate) {
        modes_ = modes;
        arrivals_.assign(nodes, {never_, -1});
        rounds_[0].seeds.assign(nodes, never_);
        rounds_[0].seeds[source] = 0;
        for (round_ = 0;;) {
            for (mode_ = 0; mode_ < modes; ++mode_)
                search(round_ * modes + mode_, mode_, rounds_[round_].seeds);
            if (++round_ == countOf(rounds_)) break;
            // Only a node that the last round improved can lead to anything new.
            Round& next = rounds_[round_];
            bool promising = false;
            for (int node = 0; node < nodes; ++node) {
                if (arrivals_[node].round != round_ - 1 || node == source) continue;
                const Price price = regenerate(node, arrivals_[node].price);
                if (node == target || price >= arrivals_[target].price) continue;
                if (!std::exchange(promising, true)) next.seeds.assign(nodes, never_);
                next.seeds[node] = price;
            }
            if (!promising) break;
            next.arrivals = arrivals_;
        }
        return arrivals_[target].price < never_;
    }

    void arrive(int node, Price price) {
        if (price < arrivals_[node].price) arrivals_[node] = {price, round_, mode_};
    }
    [[nodiscard]] const Arrival& arrival(int node) const { return arrivals_[node]; }

    // For tracing a path back, from the arrival at the end of a segment: the layer that found it,
    // the price at which it could start at a node, and the segment before it if it did.
    [[nodiscard]] int layerOf(const Arrival& end) const { return end.round * modes_ + end.mode; }
    [[nodiscard]] Price seed(const Arrival& end, int node) const {
        return rounds_[end.round].seeds[node];
    }
    [[nodiscard]] Arrival before(const Arrival& end, int node) const {
        return end.round > 0 ? rounds_[end.round].arrivals[node] : end;
    }

private:
    /// By node, as they were when the round began.
    struct Round {
        std::vector<Price> seeds;
        std::vector<Arrival> arrivals;
    };

    Price never_;
    std::vector<Round> rounds_;
    std::vector<Arrival> arrivals_;
    int modes_ = 0, round_ = 0, mode_ = 0;
};

}  // namespace twinpath::solver
