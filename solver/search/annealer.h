// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) with the moves of pool_search.h.
//
// A move draws the circuit's next pair from the Boltzmann distribution over its pool, so no move is
// rejected. A backup is priced by how much it raises the soft maximum on each edge, because the
// true reserve is flat almost everywhere. Overload is allowed, at a penalty for each edge that
// rises while the edge is overloaded and falls otherwise.
//
// The invariant between moves is that the true loads and the soft maxima are both those of the
// current design. Designs are compared and offered by their true cost alone.

#pragma once

#include "solver/model/link_loads.h"
#include "solver/model/soft_maximum.h"
#include "solver/search/pool_search.h"

namespace twinpath::solver {

class Annealer : PoolSearch {
public:
    Annealer(const Run& run, std::uint64_t seed);

    /// Continues from another design. Pinned circuits stay where they are.
    void restart(const Assignment& assignment);
    /// Adds all pairs of these pools to its own.
    void learn(const std::vector<ColumnPool>& pools);
    /// It must be called after restart(), before the next sweep.
    void setStage(const Stage& stage);
    /// Moves every movable circuit once, and offers the best design that it has passed.
    void sweep(const Deadline& deadline);

    /// The best design since the last restart.
    [[nodiscard]] const Assignment& best() const { return best_; }
    [[nodiscard]] Objective bestObjective() const { return bestObjective_; }

private:
    void move(CircuitIndex circuit);
    Choice drawFrom(const ColumnPool& pool);
    std::optional<int> explore(DemandIndex demand, const PathPair& chosen, double priceToBeat);
    Path perturbedActive(DemandIndex demand, const PathPair& chosen);
    [[nodiscard]] double priceOverload(const PathPair& pair) const;
    void priceSpare(const PathPair& pair, std::span<const EventIndex> threats, TileSet tiles);
    void noteBest();
    void adjustPenalties();
    void forgetUnused();

    LinkLoads loads_;
    SoftMaximum soft_;
    Stage stage_;
    const std::vector<float>& noise_;  ///< Quantiles of the Gumbel distribution for minima.

    Assignment best_;
    Objective bestObjective_;
    std::vector<CircuitIndex> changed_;  ///< The circuits in which current_ may differ from best_.
    std::vector<bool> isChanged_;

    // By edge.
    std::vector<double> roughPrices_;
    std::vector<double> penalty_;  ///< For one lambda of overload.
    TiledValues softScale_;        ///< The reserve's cost, divided by the sharpness.
    double largestPenalty_ = 0;

    // The circuit being moved.
    int size_ = 1;
    bool isSoft_ = false;      ///< Its backups are priced by the soft maxima.
    double gainExponent_ = 0;  ///< The sharpness times its size.
    float gain_ = 0;           ///< exp(gainExponent_) − 1.
    std::vector<Edge> tight_;  ///< The edges that have no room for it.
};

}  // namespace twinpath::solver
