// A smoothed linear relaxation over the known pairs, whose gradient gives the duals for the bound.
//
// A demand's lambdas may split over the pairs of its pool, and each reserve is the soft maximum of
// its loads. That cost is smooth and convex. It is minimised one demand at a time, by Newton steps
// that shift flow to the demand's cheapest pair, as in gradient projection for network routing
// (Bertsekas and Gallager, "Data Networks"). Capacities enter by the method of multipliers, also
// known as the augmented Lagrangian.
//
// The invariant is that each demand's flows are not negative and add up to its lambdas. The duals
// are valid at any flows; balance only makes their bound higher.

#pragma once

#include "solver/bound/duals.h"
#include "solver/model/column_pool.h"
#include "solver/model/soft_maximum.h"
#include "solver/support/deadline.h"
#include "solver/support/random.h"

namespace twinpath::solver {

class FractionalDesign {
public:
    FractionalDesign(const Instance& instance, const Assignment& start);

    /// Takes one Newton step for each demand. The columns with flow count as used at `time`.
    void sweep(Random& random, int time, const Deadline& deadline);
    /// The outer step of the method of multipliers: each multiplier becomes its present dual.
    void updateMultipliers();
    /// Adds `weight` × the load of the fullest link to the cost. All links get one common capacity,
    /// at the height where their duals add up to `weight`. Call it before each sweep.
    void penaliseFullestLink(double weight);
    void setSharpness(double sharpness);

    [[nodiscard]] double sharpness() const { return soft_.sharpness(); }

    [[nodiscard]] Duals duals(bool withCosts) const;
    /// The cost of the flows, with true maxima as the reserves.
    [[nodiscard]] double cost() const;
    /// What the flows pay under duals(), less the value of all capacity. This would be the bound if
    /// every flow were on a cheapest pair.
    [[nodiscard]] double pricedCost() const;
    /// The most by which an edge is over its capacity.
    [[nodiscard]] double worstOverload() const;

    /// The most lambdas that any link carries and reserves.
    [[nodiscard]] double fullestLoad() const;
    /// The largest shared reserve of any link.
    [[nodiscard]] double largestReserve() const;

    std::vector<ColumnPool>& pools() { return pools_; }

private:
    void balance(ColumnPool& pool, int time);
    void move(const PathPair& from, const PathPair& to, double lambdas);
    [[nodiscard]] double ownCurvature(const PathPair& from, const PathPair& to);
    [[nodiscard]] double dualAt(Edge edge, double ceiling) const;
    void addOwnFlow(const PathPair& pair, double lambdas);
    void refresh(Edge edge);
    void refreshAll();

    const Instance& instance_;
    std::vector<ColumnPool> pools_;
    std::vector<DemandIndex> order_;  ///< The demands that have a pair.
    SoftMaximum soft_;

    double ownCost_ = 0;           ///< Of all flows, apart from shared reserve.
    double stiffness_ = 0;         ///< What a lambda of overload adds to a capacity dual.
    double ceiling_ = infinity;    ///< The common capacity of penaliseFullestLink().
    double congestionWeight_ = 0;  ///< The last weight that it was given.
    std::vector<Edge> limitedEdges_;

    // By edge.
    std::vector<double> own_;  ///< Active and dedicated lambdas.
    std::vector<char> limited_;
    std::vector<double> multiplier_, capacityDual_;
    /// How far the soft maximum lay above the expected load at the last refreshAll(). Capacities
    /// are judged without this part, which the smoothing adds and no event needs.
    std::vector<double> softExcess_;
    TiledValues reservePrices_;  ///< The reserve's cost plus the capacity dual.
    TiledValues sharedPrices_;   ///< For the active path being priced.
    TiledValues binding_;  ///< Stiffness / sharpness if the capacity dual is positive, and else 0.

    std::vector<double> columnPrices_;
    std::vector<int> tally_;  ///< By edge, for ownCurvature(). All are 0 between its calls.
};

}  // namespace twinpath::solver
