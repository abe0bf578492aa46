#include "solver/bound/slots_bound.h"

#include <numeric>

#include "solver/bound/congestion_prices.h"
#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

int slotsAllowedBy(const Instance& instance, const Duals& duals, double paid) {
    int low = 0, high = instance.optics()->layer().slotCount + 1;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        if (instance.request(demand).coverage != Coverage::None)
            low = std::max(low, instance.problem().leastWidth(demand));
    }
    while (low < high) {
        const int slots = (low + high) / 2;
        double offered = 0;
        for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
            // Within so many slots, a link offers those below its capacity that are not taken.
            const int top = std::min(slots, instance.capacity(edge));
            offered += duals.capacityDual(edge) *
                       (top - instance.optics()->takenWithin(instance.linkOfEdge(edge), 0, top));
        }
        if (offered * (1 + tolerance::infeasibility) < paid) {
            low = slots + 1;
        } else {
            high = slots;
        }
    }
    return low;
}

SlotsBound::SlotsBound(const Instance& instance, const Assignment& start, std::uint64_t seed)
    : instance_(instance),
      random_(seed),
      design_(instance, start),
      scarcity_(instance.linkEdgeCount(), 1) {
    const std::vector<double>& costs = instance.activeCosts();
    // The weight starts level with the costs, which keep paths short until it has outgrown them.
    congestionWeight_ = std::max<double>(
        std::accumulate(costs.begin(), costs.begin() + instance.linkEdgeCount(), 0.0),
        instance.linkEdgeCount());
}

void SlotsBound::startByTrees(const Deadline& deadline) {
    CongestionPrices prices = findCongestionPrices(instance_, deadline);
    Duals duals(instance_, false);
    for (Edge edge = 0; edge < countOf(prices.byEdge); ++edge)
        duals.set(edge, prices.byEdge[edge], {});
    const int slots = slotsAllowedBy(instance_, duals, prices.paid);
    best_ = std::make_shared<const DualBound>(DualBound{std::move(duals), 1.0 * slots});
    scarcity_ = std::move(prices.byEdge);
}

bool SlotsBound::exhausted() const {
    const bool settled = round_ > tuning::slotsBound.leastRounds && best_ &&
                         design_.fullestLoad() <= best_->bound + tuning::slotsBound.settledWithin;
    return settled || round_ >= tuning::slotsBound.mostRounds ||
           (best_ && best_->bound > instance_.optics()->layer().slotCount);
}

void SlotsBound::improve(int threads, const Deadline& deadline) {
    const SlotsBoundParams& params = tuning::slotsBound;
    if (++round_ < params.risingRounds) {
        congestionWeight_ *= params.weightRise;
        if (instance_.loadRows() > 0) design_.setSharpness(design_.sharpness() * params.sharpening);
    }
    for (int sweep = 0; sweep < params.sweeps && !deadline.passed(); ++sweep) {
        design_.penaliseFullestLink(congestionWeight_);
        if ((sweep + 1) % tuning::fractionalDesign.sweepsPerMultiplierUpdate == 0)
            design_.updateMultipliers();
        design_.sweep(random_, round_, deadline);
    }
    if (deadline.passed()) return;
    design_.penaliseFullestLink(congestionWeight_);
    for (ColumnPool& pool : design_.pools())
        pool.dropIdle(round_ - tuning::columnGeneration.roundsKept);
    const Duals duals = design_.duals(true);
    priceDemands(instance_, duals, design_.pools(), {params.effort, threads, round_, deadline});
    if (deadline.passed()) return;
    for (Edge edge = 0; edge < countOf(scarcity_); ++edge)
        scarcity_[edge] +=
            params.scarcityRenewal *
            (duals.capacityDual(edge) / congestionWeight_ * countOf(scarcity_) - scarcity_[edge]);
    raise(threads, deadline);
}

/// Prices the demands with the costs left out, which is what proves a bound.
void SlotsBound::raise(int threads, const Deadline& deadline) {
    Duals duals = design_.duals(false);
    // No search can prove that the circuits pay more than their known pairs do.
    double paidInPools = 0;
    for (DemandIndex demand = 0; demand < instance_.demandCount(); ++demand) {
        if (const ColumnPool& pool = design_.pools()[demand]; pool.size() > 0)
            paidInPools += instance_.request(demand).lambdas() * duals.leastOf(pool);
    }
    // The search runs even where the trees' bound is higher, since the pairs that it finds make
    // later rounds converge sooner.
    if (slotsAllowedBy(instance_, duals, paidInPools) <= searchedBound_) return;
    const int effort =
        tuning::slotsBound.effort * (1 + round_ / tuning::slotsBound.roundsPerEffort);
    const Pricing pricing =
        priceDemands(instance_, duals, design_.pools(), {effort, threads, round_, deadline});
    const int slots = slotsAllowedBy(instance_, duals, pricing.paid);
    searchedBound_ = std::max(searchedBound_, slots);
    if (!best_ || slots > best_->bound)
        best_ = std::make_shared<const DualBound>(DualBound{std::move(duals), 1.0 * slots, effort});
}

}  // namespace twinpath::solver
