#pragma once

#include "solver/bound/prices.h"
#include "solver/model/menu.h"
#include "solver/model/soft_maximum.h"
#include "solver/run/deadline.h"
#include "solver/run/random.h"

namespace twinpath::solver {

/// A design in which a demand's lambdas may split over its menu, with soft maxima for reserves.
///
/// That cost is smooth and convex, so shifting flow to cheaper pairs converges. Its slopes are then
/// nearly the best prices for the bound. Capacities enter by the method of multipliers.
class FractionalDesign {
public:
    FractionalDesign(const Instance& instance, const Assignment& start);

    /// Shifts some flow within each demand.
    void sweep(Random& random, int time, const Deadline& deadline);
    /// Moves the capacity multipliers to the current tolls.
    void updateMultipliers();
    void setSharpness(double sharpness);
    [[nodiscard]] double sharpness() const { return soft_.sharpness(); }

    [[nodiscard]] Prices prices(bool withCosts) const;
    /// With true maxima.
    [[nodiscard]] double cost() const;
    /// What the flows pay at prices(), less the refund: the bound if none could do better.
    [[nodiscard]] double pricedCost() const;
    /// The most by which a channel is over its capacity.
    [[nodiscard]] double worstOverload() const;

    std::vector<Menu>& menus() { return menus_; }

private:
    void balance(Menu& menu, int time);
    [[nodiscard]] double curvature(const PathPair& from, const PathPair& to);
    void addFlow(const PathPair& pair, double lambdas);
    void refresh(Channel channel);
    [[nodiscard]] std::span<const double> loads(Channel channel) const {
        return {load_.data() + channel * rows_, rows_};
    }
    [[nodiscard]] double largestLoad(Channel channel) const;
    [[nodiscard]] double expectedLoad(Channel channel) const;

    const Instance& instance_;
    std::size_t rows_;
    std::vector<Menu> menus_;
    std::vector<DemandIndex> order_;
    SoftMaximum soft_;
    std::vector<double> load_;  ///< [channel][event]
    double firmCost_ = 0;
    double stiffness_ = 0;  ///< Toll per lambda of overload.

    // By channel.
    std::vector<double> firm_;
    std::vector<char> limited_;
    std::vector<double> multiplier_, toll_;
    std::vector<double> softExcess_;  ///< Of the soft maximum over the expected load.
    std::vector<float> slope_;        ///< Turns soft weights into prices.
    std::vector<float> dedicatedPrices_, sharedPrices_;

    std::vector<double> entryPrices_;
    std::vector<EventIndex> onlyFrom_, onlyTo_;
};

}  // namespace twinpath::solver
