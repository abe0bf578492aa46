#pragma once

#include "core/graph/path_finder.h"
#include "solver/model/column_pool.h"
#include "solver/model/link_loads.h"
#include "solver/model/soft_maximum.h"
#include "solver/run/run.h"
#include "solver/support/random.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

/// Simulated annealing over whole routes. A move takes one circuit out and puts it back on a pair
/// from its demand's pool, priced by soft maxima under some noise. Now and then it looks beyond the
/// pool, and keeps what it finds.
class Annealer {
public:
    Annealer(const Run& run, std::uint64_t seed);

    /// Forgets all that it has learnt, as if it were new.
    void reseed(std::uint64_t seed);
    /// Continues from another design. Pinned circuits stay where they are.
    void restart(const Assignment& assignment);
    void learn(const std::vector<ColumnPool>& pools);
    void setStage(const Stage& stage);
    /// Moves every movable circuit once, and posts any better design that it passes.
    void sweep(const Deadline& deadline);

    /// The best since the last restart.
    [[nodiscard]] Objective bestObjective() const { return bestObjective_; }
    [[nodiscard]] const Assignment& best() const { return best_; }
    [[nodiscard]] const std::vector<ColumnPool>& pools() const { return pools_; }

private:
    void move(CircuitIndex circuit);
    int choose(const ColumnPool& pool);
    void explore(DemandIndex demand, const PathPair& current);
    void offerBackup(DemandIndex demand, const PathPair& pair, double cutoff);
    [[nodiscard]] double priceOverload(const PathPair& pair) const;
    void priceSpare(const PathPair& pair, std::span<const EventIndex> threats, TileSet tiles);
    void follow(const PathPair& pair, int lambdas);
    void noteBest();
    void adjustPenalties();
    void forgetUnused();

    const Run& run_;
    const Instance& instance_;
    Random random_;
    PathFinder finder_;
    std::vector<ColumnPool> pools_;
    std::vector<CircuitIndex> order_;
    Assignment current_;
    LinkLoads loads_;
    SoftMaximum soft_;
    Stage stage_;
    int time_ = 0;  ///< Sweeps so far.

    Assignment best_;
    Objective bestObjective_;
    std::vector<CircuitIndex> changed_;  ///< Since best_ was taken.
    std::vector<bool> isChanged_;
    bool unposted_ = false;

    // By edge.
    std::vector<double> roughPrices_;
    std::vector<double> penalty_;  ///< Per lambda of overload.
    TiledValues softScale_, sparePrices_;
    std::vector<float> prices_;

    double largestPenalty_ = 0;
    std::vector<Edge> tight_;   ///< Edges with no room for the circuit being moved.
    std::vector<float> noise_;  ///< Gumbel quantiles.
    // Of the circuit being moved.
    int size_ = 1;
    bool isSoft_ = false;
    double gainExponent_ = 0;
    float gain_ = 0;  ///< exp(gainExponent_) - 1
    double chosenPrice_ = 0;
    Route found_;
};

}  // namespace twinpath::solver
