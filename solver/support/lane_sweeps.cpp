#include "solver/support/lane_sweeps.h"

#include <algorithm>

namespace twinpath::solver {
namespace {

/// Puts arcs as early as their tails allow, which keeps each from waiting for the one before it.
void separateDependent(std::vector<LaneArcs>& arcs, int vertices) {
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

}  // namespace

void LaneSweeps::clear() {
    outward_.clear();
    inward_.clear();
}

void LaneSweeps::add(int tail, int head, int price, bool outward) {
    std::vector<LaneArcs>& arcs = outward ? outward_ : inward_;
    if (arcs.empty() || arcs.back().head != head || arcs.back().prices[0] != arcs.back().prices[1])
        arcs.push_back({head, {tail}, {price}});
    arcs.back().tails[1] = tail;
    arcs.back().prices[1] = price;
}

void LaneSweeps::schedule(int vertices) {
    std::ranges::reverse(inward_);
    separateDependent(outward_, vertices);
    separateDependent(inward_, vertices);
}

/// A sweep leaves its own arcs settled, so it is done once the next changes nothing.
void LaneSweeps::settle(const Lanes* prices, Lanes* distances) const {
    const auto sweep = [&](const std::vector<LaneArcs>& arcs) {
        return pathKernels().relax(arcs, prices, distances);
    };
    sweep(outward_);
    while (sweep(inward_) && sweep(outward_)) {
    }
}

}  // namespace twinpath::solver
