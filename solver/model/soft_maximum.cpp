#include "solver/model/soft_maximum.h"

#include <algorithm>
#include <cmath>

namespace twinpath::solver {

SoftMaximum::SoftMaximum(const Instance& instance)
    : tiling_(instance.tiling()),
      rows_(instance.loadRows()),
      loads_(rows_ * tiling_.tileCount()),
      weights_(loads_.size()),
      tiles_(tiling_.tileCount()),
      inverseSums_(tiling_),
      before_(tiling_),
      after_(tiling_),
      isTouched_(tiling_.tileCount()) {
    setSharpness(1);
}

SoftCells SoftMaximum::cellsOf(int tile) {
    return {&tiles_[tile],
            inverseSums_.tiles() + tile,
            loads_.data() + tile * rows_,
            weights_.data() + tile * rows_,
            rows_,
            static_cast<float>(sharpness_)};
}

void SoftMaximum::setSharpness(double sharpness) {
    sharpness_ = sharpness;
    for (int tile = 0; tile < tiling_.tileCount(); ++tile) kernels().reweigh(cellsOf(tile));
}

void SoftMaximum::setLoads(Edge edge, std::span<const int> loads) {
    const unsigned position = tiling_.positionOf(edge);
    for (std::size_t event = 0; event < rows_; ++event)
        loads_[position / laneCount * rows_ + event].at[position % laneCount] =
            static_cast<float>(loads[event]);
}

void SoftMaximum::forgetChange() {
    for (const int tile : touched_) {
        before_.tiles()[tile] = after_.tiles()[tile] = {};
        isTouched_[tile] = 0;
    }
    touched_.clear();
}

/// Counts the edges in `times`, and notes their tiles. Returns the highest count, or at least 1.
int SoftMaximum::mark(std::span<const Edge> edges, TiledValues& times) {
    std::size_t count = touched_.size();
    touched_.resize(count + edges.size());
    float most = 1;
    for (const Edge edge : edges) {
        const auto tile = static_cast<int>(tiling_.positionOf(edge) / laneCount);
        most = std::max(most, ++times[edge]);
        touched_[count] = tile;
        count += 1 - std::exchange(isTouched_[tile], 1);
    }
    touched_.resize(count);
    return static_cast<int>(most);
}

void SoftMaximum::add(std::span<const Edge> edges, std::span<const EventIndex> events,
                      double lambdas) {
    forgetChange();
    mark(edges, after_);
    for (const int tile : touched_)
        kernels().exchange(cellsOf(tile), {.after = after_.tiles() + tile, .onlyAfter = events},
                           static_cast<float>(lambdas));
}

int SoftMaximum::compare(const PathPair& from, const PathPair& to) {
    forgetChange();
    onlyBefore_.clear();
    onlyAfter_.clear();
    both_.clear();
    auto other = to.threats.begin();
    for (const EventIndex event : from.threats) {
        for (; other != to.threats.end() && *other < event; ++other) onlyAfter_.push_back(*other);
        const bool common = other != to.threats.end() && *other == event;
        (common ? both_ : onlyBefore_).push_back(event);
        if (common) ++other;
    }
    onlyAfter_.insert(onlyAfter_.end(), other, to.threats.end());
    const int widest = mark(from.spare, before_);
    return std::max(widest, mark(to.spare, after_));
}

TileExchange SoftMaximum::changeOn(int tile) {
    return {before_.tiles() + tile, after_.tiles() + tile, onlyBefore_, onlyAfter_, both_};
}

double SoftMaximum::curvature(const TiledValues& ofVariance, const TiledValues& ofMean) {
    double total = 0;
    for (const int tile : touched_)
        total += kernels().curvature(cellsOf(tile), changeOn(tile), ofVariance.tiles()[tile],
                                     ofMean.tiles()[tile]);
    return total;
}

void SoftMaximum::shift(double lambdas) {
    for (const int tile : touched_)
        kernels().exchange(cellsOf(tile), changeOn(tile), static_cast<float>(lambdas));
}

double SoftMaximum::value(Edge edge) const {
    if (rows_ == 0) return 0;
    const unsigned position = tiling_.positionOf(edge);
    const SoftTile& tile = tiles_[position / laneCount];
    return tile.reference.at[position % laneCount] +
           std::log(tile.sum.at[position % laneCount]) / sharpness_;
}

TiledValues SoftMaximum::largestLoads() const {
    TiledValues largest(tiling_);
    for (int tile = 0; tile < tiling_.tileCount(); ++tile) {
        Lanes top{};
        for (std::size_t at = tile * rows_; at < (tile + 1) * rows_; ++at) {
            for (std::size_t lane = 0; lane < laneCount; ++lane)
                top.at[lane] = std::max(top.at[lane], loads_[at].at[lane]);
        }
        largest.tiles()[tile] = top;
    }
    return largest;
}

TiledValues SoftMaximum::expectedLoads() const {
    TiledValues expected(tiling_);
    for (int tile = 0; tile < tiling_.tileCount(); ++tile) {
        LanesOf<double> sum{};
        for (std::size_t at = tile * rows_; at < (tile + 1) * rows_; ++at) {
            for (std::size_t lane = 0; lane < laneCount; ++lane)
                sum.at[lane] += weights_[at].at[lane] * loads_[at].at[lane];
        }
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            expected.tiles()[tile].at[lane] =
                static_cast<float>(sum.at[lane]) * inverseSums_.tiles()[tile].at[lane];
    }
    return expected;
}

}  // namespace twinpath::solver
