#pragma once

#include "solver/bound/duals.h"
#include "solver/model/column_pool.h"
#include "solver/model/soft_maximum.h"
#include "solver/support/deadline.h"
#include "solver/support/random.h"

namespace twinpath::solver {

/// A design in which a demand's lambdas may split over its pool, with soft maxima for reserves.
///
/// That cost is smooth and convex, so shifting flow to cheaper pairs converges. Its slopes are then
/// nearly the best prices for the bound. Capacities enter by the method of multipliers.
class FractionalDesign {
public:
    FractionalDesign(const Instance& instance, const Assignment& start);

    /// Shifts some flow within each demand.
    void sweep(Random& random, int time, const Deadline& deadline);
    /// Moves the capacity multipliers to the current duals.
    void updateMultipliers();
    /// Adds `weight` times the load of the fullest link to the cost, by a ceiling on all links at
    /// the height where their duals add up to that. Call it before each sweep.
    void penaliseFullestLink(double weight);
    void setSharpness(double sharpness);

    [[nodiscard]] double sharpness() const { return soft_.sharpness(); }

    [[nodiscard]] Duals duals(bool withCosts) const;
    /// With true maxima.
    [[nodiscard]] double cost() const;
    /// What the flows pay at duals(), less the value of capacity: the bound if none could do
    /// better.
    [[nodiscard]] double pricedCost() const;
    /// The most by which an edge is over its capacity.
    [[nodiscard]] double worstOverload() const;

    /// The most that any link carries, and the most that any reserves to be shared.
    [[nodiscard]] double fullestLoad() const;
    [[nodiscard]] double largestReserve() const;

    std::vector<ColumnPool>& pools() { return pools_; }
    /// Those that have carried nothing since `time`.
    void dropIdleColumns(int time);

private:
    void balance(ColumnPool& pool, int time);
    void move(const PathPair& from, const PathPair& to, double lambdas);
    [[nodiscard]] double ownCurvature(const PathPair& from, const PathPair& to);
    [[nodiscard]] double dualAt(Edge edge, double ceiling) const;
    void addOwnFlow(const PathPair& pair, double lambdas);
    void refresh(Edge edge);

    const Instance& instance_;

    std::vector<ColumnPool> pools_;
    std::vector<DemandIndex> order_;
    SoftMaximum soft_;

    double ownCost_ = 0;
    double stiffness_ = 0;  ///< Capacity dual per lambda of overload.
    double ceiling_ = infinity;
    double pressure_ = 0;
    std::vector<Edge> limitedEdges_;

    // By edge.
    std::vector<double> own_;
    std::vector<char> limited_;
    std::vector<double> multiplier_, capacityDual_;
    std::vector<double> softExcess_;  ///< Of the soft maximum over the expected load.
    TiledValues dedicatedPrices_, sharedPrices_;
    TiledValues binding_;  ///< The stiffness over the sharpness where the capacity dual is
                           ///< positive; else 0.

    std::vector<double> columnPrices_;
    std::vector<int> tally_;  ///< By edge; all 0 between calls.
};

}  // namespace twinpath::solver
