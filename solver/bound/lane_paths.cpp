#include "solver/bound/lane_paths.h"

#include <algorithm>

namespace twinpath::solver {

LanePaths::LanePaths(const Skeleton& skeleton, const LanePrices& prices)
    : skeleton_(skeleton),
      prices_(prices),
      columns_(prices.blocksPerRow() * laneCount),
      distances_(skeleton.vertexCount()),
      sweeps_(skeleton.junctionCount()),
      hasChain_(skeleton.legCount() / 2),
      hasBlock_(prices.blocksPerRow()) {
    for (Leg leg = 0; leg < skeleton.legCount(); ++leg)
        sweeps_.addArc(skeleton.endOf(leg ^ 1), skeleton.endOf(leg), prices.columnOfLeg(leg));
}

void LanePaths::setSource(Vertex source) {
    source_ = source;
    if (source < skeleton_.junctionCount()) return sweeps_.orderFrom({source});
    const Leg leg = skeleton_.exitsOf(source).front().leg;
    sweeps_.orderFrom({skeleton_.endOf(leg), skeleton_.endOf(leg ^ 1)});
}

void LanePaths::addTarget(Vertex target) {
    if (chains_.empty()) {
        addChain(source_);
        sourceArcCount_ = chainArcs_.size();
    }
    addChain(target);
}

void LanePaths::addChain(Vertex within) {
    if (within < skeleton_.junctionCount()) return;
    const int chain = skeleton_.exitsOf(within).front().leg / 2;
    if (std::exchange(hasChain_[chain], 1) != 0) return;
    chains_.push_back(chain);
    for (const Leg leg : {2 * chain, 2 * chain + 1}) {
        for (const FiberIndex fiber : skeleton_.fibersOf(leg)) {
            const int column = prices_.columnOfFiber(fiber);
            const Vertex tail = skeleton_.tail(fiber);
            chainArcs_.push_back({skeleton_.head(fiber), {tail, tail}, {column, column}});
            const int block = column / int{laneCount};
            if (block * int{laneCount} >= prices_.legColumns() &&
                std::exchange(hasBlock_[block], 1) == 0)
                blocks_.push_back(block);
        }
    }
}

const std::vector<Lanes>& LanePaths::fromSource(const LaneRows& rows, const Lanes& cutoffs) {
    for (int block = 0; block * int{laneCount} < prices_.legColumns(); ++block)
        blocks_.push_back(block);
    while (blocks_.size() % blocksAtOnce != 0) blocks_.push_back(blocks_.back());
    const PathKernels& kernels = pathKernels();
    kernels.spread(prices_.table(), prices_.blocksPerRow(), blocks_, rows, columns_.data());

    std::fill_n(distances_.begin(), skeleton_.junctionCount(), cutoffs);
    for (const LaneArcs& arc : chainArcs_) distances_[arc.head] = cutoffs;
    distances_[source_] = {};
    kernels.relax({chainArcs_.data(), sourceArcCount_}, columns_.data(), distances_.data());
    sweeps_.settle(columns_.data(), distances_.data());
    kernels.relax(chainArcs_, columns_.data(), distances_.data());

    for (const int chain : chains_) hasChain_[chain] = 0;
    for (const int block : blocks_) hasBlock_[block] = 0;
    chains_.clear();
    blocks_.clear();
    chainArcs_.clear();
    return distances_;
}

const std::vector<Lanes>& LanePaths::toTargets(std::span<const Vertex> targets, const Lanes* extra,
                                               const Lanes& cutoffs) {
    // Distances spread from the targets, so each column gets the price of its reverse leg.
    for (int column = 0; column < prices_.legColumns(); ++column) {
        const Leg travelled = prices_.firstLegOf(column) ^ 1;
        Lanes price = extra[prices_.columnOfLeg(travelled)];
        for (float& lane : price.at) lane += prices_.onLeg(travelled).price;
        columns_[column] = price;
    }
    std::fill_n(distances_.begin(), skeleton_.junctionCount(), cutoffs);
    for (std::size_t lane = 0; lane < targets.size(); ++lane) {
        if (targets[lane] < skeleton_.junctionCount()) {
            distances_[targets[lane]].at[lane] = 0;
            continue;
        }
        for (const Skeleton::Exit& exit : skeleton_.exitsOf(targets[lane])) {
            const Path& fibers = skeleton_.fibersOf(exit.leg);
            float price = 0;
            for (int at = 0; at < exit.offset; ++at) price += prices_.onFiber(fibers[at]).price;
            float& known = distances_[skeleton_.tail(fibers.front())].at[lane];
            known = std::min(known, price);
        }
    }
    sweeps_.settle(columns_.data(), distances_.data());
    return distances_;
}

}  // namespace twinpath::solver
