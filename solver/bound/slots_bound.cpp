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
        for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge)
            offered += duals.capacityDual(edge) * std::min(slots, instance.capacity(edge));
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
    // The costs keep paths from wandering, until the pressure has outgrown them.
    pressure_ = std::max<double>(
        std::accumulate(costs.begin(), costs.begin() + instance.linkEdgeCount(), 0.0),
        instance.linkEdgeCount());
}

void SlotsBound::startByTrees(const Deadline& deadline) {
    CongestionPrices spread = findCongestionPrices(instance_, deadline);
    Duals duals(instance_, false);
    for (Edge edge = 0; edge < countOf(spread.byEdge); ++edge)
        duals.set(edge, spread.byEdge[edge], {});
    const int slots = slotsAllowedBy(instance_, duals, spread.paid);
    best_ = std::make_shared<const DualBound>(DualBound{std::move(duals), 1.0 * slots});
    scarcity_ = std::move(spread.byEdge);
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
        pressure_ *= params.weightRise;
        if (instance_.loadRows() > 0) design_.setSharpness(design_.sharpness() * params.sharpening);
    }
    for (int sweep = 0; sweep < params.sweeps && !deadline.passed(); ++sweep) {
        design_.penaliseFullestLink(pressure_);
        if (sweep % 4 == 3) design_.updateMultipliers();
        design_.sweep(random_, round_, deadline);
    }
    if (deadline.passed()) return;
    design_.penaliseFullestLink(pressure_);
    design_.dropIdleColumns(round_ - tuning::columnGeneration.roundsKept);
    const Duals duals = design_.duals(true);
    priceDemands(instance_, duals, design_.pools(), {params.effort, threads, round_, deadline});
    if (deadline.passed()) return;
    for (Edge edge = 0; edge < countOf(scarcity_); ++edge)
        scarcity_[edge] +=
            params.scarcityRenewal *
            (duals.capacityDual(edge) / pressure_ * countOf(scarcity_) - scarcity_[edge]);
    raise(threads, deadline);
}

void SlotsBound::raise(int threads, const Deadline& deadline) {
    Duals duals = design_.duals(false);
    // The pools' pairs give the most that a search could confirm.
    double hoped = 0;
    for (DemandIndex demand = 0; demand < instance_.demandCount(); ++demand) {
        const ColumnPool& pool = design_.pools()[demand];
        double least = pool.size() == 0 ? 0 : infinity;
        for (const ColumnPool::Column& column : pool.columns())
            least = std::min(least, duals.of(*column.pair));
        hoped += instance_.request(demand).lambdas() * least;
    }
    // The pairs that this search meets speed the rounds up, so the trees' bound does not spare it.
    if (slotsAllowedBy(instance_, duals, hoped) <= searchedBound_) return;
    const int effort = tuning::slotsBound.effort * (1 + round_ / 4);
    const Pricing pricing =
        priceDemands(instance_, duals, design_.pools(), {effort, threads, round_, deadline});
    const int slots = slotsAllowedBy(instance_, duals, pricing.paid);
    searchedBound_ = std::max(searchedBound_, slots);
    if (!best_ || slots > best_->bound)
        best_ = std::make_shared<const DualBound>(DualBound{std::move(duals), 1.0 * slots, effort});
}

}  // namespace twinpath::solver
