#include "solver/bound/congestion_prices.h"

#include <cmath>
#include <numeric>

#include "solver/bound/tree_pricer.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

class MultiplicativeWeights {
public:
    MultiplicativeWeights(const Instance& instance, const Deadline& deadline)
        : instance_(instance),
          deadline_(deadline),
          trees_(instance),
          carried_(instance.linkEdgeCount()),
          prices_(instance.linkEdgeCount(), 1),
          recent_(instance.linkEdgeCount()),
          best_{prices_} {}

    CongestionPrices run() {
        const SlotsBoundParams& params = tuning::slotsBound;
        std::vector<double> loads(carried_.size());
        tryPrices(prices_, &loads);
        double fullest = std::ranges::max(loads);
        for (int sweeps = 1, nextTry = 2; sweeps <= params.treeSweeps && fullest > 0; ++sweeps) {
            const double began = now();
            if (!sweep(params.treeSharpness / (fullest * std::sqrt(sweeps)))) break;
            fullest = std::ranges::max(carried_) / sweeps;
            // Prices that are evaluated only in part give a poor bound, so time is kept for that.
            const bool last =
                sweeps == params.treeSweeps ||
                deadline_.secondsLeft() < params.lastTreeSweepWithin * (now() - began);
            if (sweeps < nextTry && !last) continue;
            tryPrices(std::exchange(recent_, std::vector<double>(recent_.size())));
            nextTry = static_cast<int>(params.treeTryGrowth * sweeps) + 1;
            // No prices can prove more than the load of the fullest link under the mean flow.
            if (last || std::ceil(best_.paid / countOf(prices_)) >= fullest) break;
        }
        return best_;
    }

private:
    /// Routes all traffic once more. Returns false if the deadline cut that short.
    bool sweep(double sharpness) {
        for (NodeIndex source = 0; source < instance_.nodeCount(); ++source) {
            if (trees_.demandsFrom(source).empty()) continue;
            if (deadline_.passed()) return false;
            const double most = std::ranges::max(carried_);
            std::ranges::transform(carried_, prices_.begin(), [&](double carried) {
                return std::exp(
                    std::max(sharpness * (carried - most), tuning::slotsBound.leastTreeExponent));
            });
            const double sum = std::reduce(prices_.begin(), prices_.end());
            for (Edge edge = 0; edge < countOf(prices_); ++edge)
                recent_[edge] += prices_[edge] / sum;
            trees_.price(source, prices_, prices_, &carried_);
        }
        return true;
    }

    /// Keeps the prices if they prove the most so far. The sources that the deadline leaves out pay
    /// nothing, which keeps the sum a lower bound.
    void tryPrices(std::vector<double> prices, std::vector<double>* loads = nullptr) {
        const double mean = std::reduce(prices.begin(), prices.end()) / countOf(prices);
        for (double& price : prices) price /= mean;
        double paid = 0;
        for (NodeIndex source = 0; source < instance_.nodeCount() && !deadline_.passed();
             ++source) {
            const std::vector<double>& least = trees_.price(source, prices, prices, loads);
            for (std::size_t at = 0; at < least.size(); ++at)
                paid += instance_.request(trees_.demandsFrom(source)[at]).lambdas() * least[at];
        }
        if (paid > best_.paid) best_ = {std::move(prices), paid};
    }

    const Instance& instance_;
    const Deadline& deadline_;
    TreePricer trees_;
    // By link edge.
    std::vector<double> carried_;  ///< Slots, over all sweeps so far.
    std::vector<double> prices_;
    std::vector<double> recent_;  ///< The prices, added up since they were last tried.
    CongestionPrices best_;
};

}  // namespace

CongestionPrices findCongestionPrices(const Instance& instance, const Deadline& deadline) {
    return MultiplicativeWeights(instance, deadline).run();
}

}  // namespace twinpath::solver
