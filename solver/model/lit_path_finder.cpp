// The cheapest lit path is a shortest path with resource constraints, in which a regenerator resets
// the km, the noise and the dispersion. It is found by label setting, backward from the target, as
// an A* search.
//
// The A* estimate is the price of the shortest path with every link at the narrowest mode and no
// regenerators. It is a lower bound because each mode has width ≥ the narrowest and no price is
// negative, so for every lit path
//
//     Σ (width × perSlot + flat) + Σ regenerators ≥ Σ (narrowest × perSlot + flat).
//
// A cheapest walk may pass a node twice, to get to a regenerator. Each node that it repeats is
// watched from then on, and the search is run again until the walk is simple. This is decremental
// state-space relaxation (Righini and Salani, 2008). Every simple path is a walk in each of those
// runs, so the price that any run reaches is a lower bound too.
//
// Invariant: Found::bound ≤ the price of every simple lit path below the cutoff, even when the
// search gives up for too many labels or watched nodes.

#include "solver/model/lit_path_finder.h"

#include <algorithm>
#include <functional>

#include "solver/support/spectrum_tuning.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

LitPathFinder::LitPathFinder(const Instance& instance)
    : instance_(instance),
      finder_(instance.pathFinder()),
      narrowPrices_(instance.linkEdgeCount()),
      settled_(instance.nodeCount()) {}

void LitPathFinder::follow(const Path& path, bool withFlat) {
    const Optics& optics = *instance_.optics();
    ends_.assign(1, {.price = 0});
    open_.clear();
    for (int hop = 0;; ++hop) {
        const Edge site =
            hop == 0 ? -1 : instance_.siteEdge(instance_.graph().tail(opposite(path[hop - 1])));
        const double fresh = hop == 0   ? 0
                             : site < 0 ? infinity
                                        : ends_.back().price + prices_.perSlot[site];
        if (fresh < infinity) {
            // A segment that starts here has all its reach left, so it dominates any dearer one.
            std::erase_if(open_, [&](const Ending& ending) { return ending.price > fresh; });
            for (int mode = 0; mode < countOf(modes_); ++mode) open_.push_back({mode, hop, fresh});
        }
        if (hop == countOf(path)) return;
        const Edge edge = instance_.edgeOf(path[hop]);
        Ending best;
        for (Ending& ending : open_) {
            ending.price += modes_[ending.mode].width * prices_.perSlot[edge] +
                            (withFlat ? prices_.flat[edge] : 0);
            ending.used += optics.impairmentOf(linkOf(path[hop]));
            if (!modes_[ending.mode].tolerates(ending.used)) ending.price = infinity;
            if (ending.price < best.price) best = ending;
        }
        std::erase_if(open_, [](const Ending& ending) { return ending.price == infinity; });
        ends_.push_back(best);
    }
}

double LitPathFinder::light(const Path& path, Modes modes, LitPrices prices, Segments& segments) {
    modes_ = modes;
    prices_ = prices;
    follow(path, true);
    segments.clear();
    for (int end = countOf(path); end > 0 && ends_.back().price < infinity; end = ends_[end].start)
        segments.push_back({end - ends_[end].start, modes[ends_[end].mode].mode});
    std::ranges::reverse(segments);
    return ends_.back().price;
}

const LitPathFinder::Found& LitPathFinder::cheapest(const PathRequest& request, Modes modes,
                                                    LitPrices prices, double cutoff) {
    for (Edge edge = 0; edge < countOf(narrowPrices_); ++edge)
        narrowPrices_[edge] = modes.front().width * prices.perSlot[edge] + prices.flat[edge];
    found_.price = infinity;
    found_.bound = finder_.cheapest(request, narrowPrices_.data(), found_.path, cutoff);
    if (found_.path.empty()) return found_;
    found_.price = light(found_.path, modes, prices, found_.segments);
    // If the shortest path can be lit at the price of the estimate, it is the cheapest.
    if (found_.price <= found_.bound * (1 + tolerance::summation)) return found_;
    if (found_.price >= cutoff) {
        found_.price = infinity;
        found_.path.clear();
    }

    before_ = finder_.pricesFrom(request.source, narrowPrices_.data());
    watchBits_.assign(instance_.nodeCount(), 0);
    for (watched_ = 0; watched_ < mostWatched;) {
        double reached = 0;
        const int label = grow(request, request.source, std::min(cutoff, found_.price), reached);
        found_.bound = std::max(found_.bound, std::min(reached, found_.price));
        if (label < 0) break;
        if (watchRepeats(label)) continue;
        takePath(label);
        break;
    }
    return found_;
}

int LitPathFinder::grow(const PathRequest& request, NodeIndex goal, double cutoff,
                        double& reached) {
    labels_.clear();
    queue_.clear();
    for (std::vector<int>& labels : settled_) labels.clear();
    for (int mode = 0; mode < countOf(modes_); ++mode)
        offer({.node = request.target, .mode = mode}, cutoff);
    while (!queue_.empty()) {
        std::ranges::pop_heap(queue_, std::greater());
        const auto [key, index] = queue_.back();
        queue_.pop_back();
        reached = key;
        if (labels_[index].node == goal) return index;
        if (countOf(labels_) > tuning::placer.mostLabels) return -1;
        if (isDominated(labels_[index])) continue;
        settled_[labels_[index].node].push_back(index);
        if (labels_[index].node != request.source) extend(request, index, cutoff);
    }
    reached = infinity;
    return -1;
}

void LitPathFinder::extend(const PathRequest& request, int index, double cutoff) {
    const Label label = labels_[index];
    const Edge site = instance_.siteEdge(label.node);
    for (int mode = 0; mode < countOf(modes_) && site >= 0 && label.fiber >= 0; ++mode)
        offer({index,
               -1,
               label.node,
               mode,
               label.price + prices_.perSlot[site],
               {},
               label.limited,
               label.passed},
              cutoff);
    const ModeReach& mode = modes_[label.mode];
    for (const Graph::Arc& arc : instance_.graph().arcsFrom(label.node)) {
        const FiberIndex fiber = opposite(arc.fiber);
        if (arc.head == request.target || (label.passed & watchBits_[arc.head]) != 0 ||
            request.avoids(fiber))
            continue;
        const Edge edge = instance_.edgeOf(fiber);
        Label longer{index,
                     fiber,
                     arc.head,
                     label.mode,
                     label.price + mode.width * prices_.perSlot[edge] + prices_.flat[edge],
                     label.used,
                     label.limited,
                     label.passed | watchBits_[arc.head]};
        // A sum that the mode does not limit stays 0, so that it keeps no label from dominating.
        const Impairment& more = instance_.optics()->impairmentOf(linkOf(fiber));
        if (mode.km < infinity) longer.used.km += more.km;
        if (mode.noise < infinity) longer.used.noise += more.noise;
        if (mode.dispersion < infinity) longer.used.dispersion += more.dispersion;
        bool within = mode.tolerates(longer.used);
        for (std::size_t at = 0; request.limits && at < request.limits->all.size(); ++at) {
            const PathLimit& limit = request.limits->all[at];
            within = within && limit.admits(longer.limited.at(at) += limit.measure->byFiber[fiber]);
        }
        if (within) offer(longer, cutoff);
    }
}

void LitPathFinder::offer(const Label& label, double cutoff) {
    const double key = label.price + before_[label.node];
    if (key >= cutoff || isDominated(label)) return;
    queue_.emplace_back(key, countOf(labels_));
    std::ranges::push_heap(queue_, std::greater());
    labels_.push_back(label);
}

/// Labels are settled in the order of their prices, so only the resources need comparing.
bool LitPathFinder::isDominated(const Label& label) const {
    const std::vector<int>& settled = settled_[label.node];
    return std::any_of(settled.rbegin(), settled.rend(), [&](int index) {
        const Label& other = labels_[index];
        return other.mode == label.mode && other.used.km <= label.used.km &&
               other.used.noise <= label.used.noise &&
               other.used.dispersion <= label.used.dispersion &&
               other.limited[0] <= label.limited[0] && other.limited[1] <= label.limited[1] &&
               (other.passed & ~label.passed) == 0;
    });
}

bool LitPathFinder::watchRepeats(int index) {
    std::vector<NodeIndex> nodes;
    for (int at = index; at >= 0; at = labels_[at].parent) {
        if (labels_[at].fiber >= 0) nodes.push_back(labels_[at].node);
    }
    std::ranges::sort(nodes);
    const int before = watched_;
    for (std::size_t at = 1; at < nodes.size() && watched_ < mostWatched; ++at) {
        if (nodes[at] == nodes[at - 1] && watchBits_[nodes[at]] == 0)
            watchBits_[nodes[at]] = std::uint64_t{1} << watched_++;
    }
    return watched_ > before;
}

void LitPathFinder::takePath(int index) {
    found_.price = labels_[index].price;
    found_.path.clear();
    found_.segments.clear();
    bool starts = true;
    for (int at = index; at >= 0; at = labels_[at].parent) {
        const Label& label = labels_[at];
        if (label.fiber >= 0) {
            if (starts) found_.segments.push_back({0, modes_[label.mode].mode});
            ++found_.segments.back().hops;
            found_.path.push_back(label.fiber);
        }
        starts = label.fiber < 0;
    }
}

double LitPathFinder::measureOnward(const PathRequest& request, Modes modes, LitPrices prices) {
    modes_ = modes;
    prices_ = prices;
    before_.assign(instance_.nodeCount(), 0);
    watchBits_.assign(instance_.nodeCount(), 0);
    grow({request.source, request.target}, -1, infinity, onwardKnownBelow_);
    const std::vector<int>& ways = settled_[request.source];
    return ways.empty() ? onwardKnownBelow_ : labels_[ways.front()].price;
}

void LitPathFinder::standAt(const Path& start) {
    follow(start, false);
}

/// A path that goes on by the fiber extends one of the open segments over it, and then follows a
/// way to the target in the same mode that fits into the rest of the reach. So
///
///     price ≥ min over open segments of (its price + the fiber's + the cheapest such label's).
///
/// If no settled label fits, every way that does costs at least `onwardKnownBelow_`.
double LitPathFinder::leastVia(FiberIndex fiber) const {
    const std::vector<int>& ways = settled_[instance_.graph().tail(opposite(fiber))];
    double least = infinity;
    for (const Ending& ending : open_) {
        const ModeReach& mode = modes_[ending.mode];
        const double price = ending.price + mode.width * prices_.perSlot[instance_.edgeOf(fiber)];
        const Impairment used = ending.used + instance_.optics()->impairmentOf(linkOf(fiber));
        if (!mode.tolerates(used)) continue;
        const auto way = std::ranges::find_if(ways, [&](int index) {
            const Label& label = labels_[index];
            return label.mode == ending.mode && mode.tolerates(used + label.used);
        });
        least =
            std::min(least, price + (way == ways.end() ? onwardKnownBelow_ : labels_[*way].price));
    }
    return least;
}

}  // namespace twinpath::solver
