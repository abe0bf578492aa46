// What the annealer and the search by targets have in common. Each keeps one design, and a pool of
// known pairs for every demand. A move takes one circuit out, prices the pairs of its pool against
// the loads of all others, and puts it back on the cheapest after some noise. Some moves also seek
// a new pair by a shortest-path search. The two differ in how they price a load.
//
// The invariant is that every circuit has a valid pair, and that pinned circuits keep theirs.

#pragma once

#include "solver/model/column_pool.h"
#include "solver/run/run.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

class PoolSearch {
protected:
    struct Choice {
        int column = 0;
        double price = infinity;
        double noisyPrice = infinity;
    };

    PoolSearch(const Run& run, std::uint64_t seed);

    /// Calls `move` on each movable circuit, in random order. Between moves, the thread joins any
    /// work that another has shared.
    template <typename Move>
    void forEachCircuit(const Deadline& deadline, Move move) {
        ++time_;
        random_.shuffle(order_);
        for (int count = 0; const CircuitIndex circuit : order_) {
            if (++count % tuning::schedule.movesPerClockCheck == 0 && deadline.passed()) break;
            if (run_.sharedWork) run_.sharedWork->help();
            move(circuit);
        }
    }

    /// The column whose price plus `noise()` is least. `priceActive(pair)` gives what an active
    /// path pays beyond its cost, and `priceSpare(pair, threats, tiles)` fills sparePrices_ for it.
    /// An active path that alone is `reach` dearer than the choice so far is priced no further.
    template <typename PriceActive, typename PriceSpare, typename Noise>
    Choice choose(const ColumnPool& pool, int size, double reach, PriceActive priceActive,
                  PriceSpare priceSpare, Noise noise) {
        Choice choice;
        for (const ColumnPool::Group& group : pool.groups()) {
            const double active = size * group.activeCost + priceActive(*group.first);
            if (active - reach >= choice.noisyPrice) continue;
            priceSpare(*group.first, pool.threatsOf(group), group.tiles);
            for (int column = group.begin; column < group.end; ++column) {
                const double price =
                    active + pool.sparePrice(column, sparePrices_, static_cast<float>(size));
                const double noisy = price + noise();
                if (noisy < choice.noisyPrice) choice = {column, price, noisy};
            }
        }
        return choice;
    }

    /// Seeks the cheapest backup for the pair's active path under sparePrices_ and `hopPrice`. If
    /// that is below `cutoff`, or none is needed, it returns the resulting pair's column.
    std::optional<int> addCheapestBackup(DemandIndex demand, const PathPair& pair, double cutoff,
                                         float hopPrice = 0);

    const Run& run_;
    const Instance& instance_;
    Random random_;
    PathFinder finder_;
    std::vector<ColumnPool> pools_;    ///< By demand.
    std::vector<CircuitIndex> order_;  ///< The movable circuits.
    Assignment current_;
    int time_ = 0;  ///< The sweeps so far.

    TiledValues sparePrices_;    ///< What each edge would add as part of one circuit's backup.
    std::vector<float> prices_;  ///< By edge, for a shortest-path search.

private:
    Route found_;  ///< Kept so that a search which finds nothing new allocates nothing.
};

}  // namespace twinpath::solver
