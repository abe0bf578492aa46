#include "solver/support/lane_sweeps.h"

#include <algorithm>

namespace twinpath::solver {
namespace {

/// Sorts arcs by the length of the chain of arcs that they depend on. Neighbours in the list are
/// then mostly independent, so the processor can overlap them.
void separateDependent(std::vector<LaneArcs>& arcs, std::size_t vertices) {
    std::vector<int> settledAt(vertices);
    std::vector<std::pair<int, LaneArcs>> timed;
    timed.reserve(arcs.size());
    for (const LaneArcs& two : arcs) {
        int& time = settledAt[two.head];
        time = 1 + std::max({time, settledAt[two.tails[0]], settledAt[two.tails[1]]});
        timed.emplace_back(time, two);
    }
    std::ranges::stable_sort(timed, {}, &std::pair<int, LaneArcs>::first);
    std::ranges::transform(timed, arcs.begin(), &std::pair<int, LaneArcs>::second);
}

/// Puts the arc beside the last one if that has the same head and is still alone.
void appendArc(std::vector<LaneArcs>& arcs, int tail, int head, int price) {
    if (arcs.empty() || arcs.back().head != head || arcs.back().prices[0] != arcs.back().prices[1])
        arcs.push_back({head, {tail}, {price}});
    arcs.back().tails[1] = tail;
    arcs.back().prices[1] = price;
}

}  // namespace

void LaneSweeps::addArc(int tail, int head, int price) {
    if (tail != head) arcsInto_[head].push_back({tail, price});
}

void LaneSweeps::orderFrom(const std::vector<int>& sources) {
    std::vector<int> order, ranks(arcsInto_.size(), -1);
    const auto rankOf = [&](int vertex) {
        if (ranks[vertex] < 0) {
            ranks[vertex] = static_cast<int>(order.size());
            order.push_back(vertex);
        }
        return static_cast<std::size_t>(ranks[vertex]);
    };
    for (const int source : sources) rankOf(source);
    outward_.clear();
    inward_.clear();
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        const int head = order[rank];
        for (const Arc& arc : arcsInto_[head])
            appendArc(rankOf(arc.tail) < rank ? outward_ : inward_, arc.tail, head, arc.price);
    }
    std::ranges::reverse(inward_);
    separateDependent(outward_, ranks.size());
    separateDependent(inward_, ranks.size());
}

/// A sweep leaves none of its own arcs to improve. So all are settled once the sweep that follows
/// it changes nothing.
void LaneSweeps::settle(const Lanes* prices, Lanes* distances) const {
    const auto sweep = [&](const std::vector<LaneArcs>& arcs) {
        return pathKernels().relax(arcs, prices, distances);
    };
    sweep(outward_);
    while (sweep(inward_) && sweep(outward_)) {
    }
}

}  // namespace twinpath::solver
