#include "solver/model/instance.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "core/model/input_error.h"
#include "solver/support/numerics.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

constexpr std::int64_t loadCellLimit = 100'000'000;

/// The median of the positive values, or `fallback` if there are none.
template <typename Value>
Value positiveMedian(std::vector<Value> values, Value fallback) {
    std::erase_if(values, [](Value value) { return value <= 0; });
    if (values.empty()) return fallback;
    const auto middle = values.begin() + (countOf(values) - 1) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

Instance::Instance(const Problem& problem, Scheme scheme)
    : problem_(problem),
      scheme_(scheme),
      shift_(problem.bidirectional() ? 1 : 0),
      skeleton_(problem.graph()) {
    for (const FaultEvent& event : problem.events()) {
        eventCosts_.push_back(costModel().exposure(countOf(eventCosts_)));
        edgesOf_.push_back(problem.bidirectional() ? event.links() : event.fibers);
    }
    buildRequests();
    buildEdges();
    if (optics()) addSites();
    tiling_ = Tiling(graph(), shift_, edgeCount());
    normalizeCosts();
    if (std::int64_t{loadRows()} * edgeCount() > loadCellLimit) {
        throw InputError("", fmt::format("{} events × {} links is over the limit of {} for shared "
                                         "reserves; the dedicated scheme has no such limit",
                                         eventCount(), edgeCount(), loadCellLimit));
    }
}

void Instance::buildRequests() {
    std::vector<int> sizes;
    for (DemandIndex index = 0; index < demandCount(); ++index) {
        const Demand& demand = problem_.demand(index);
        const Commodity& commodity = problem_.commodity(index);
        requests_.push_back(
            {.source = commodity.source,
             .target = commodity.target,
             .size = demand.size,
             .count = demand.count,
             .firstCircuit = commodity.firstCircuit,
             .activePath = commodity.active(),
             .backupPath = commodity.backup(),
             .shared = sharesReserve(demand.scheme.value_or(scheme_)),
             .guardsEverything = demand.protection == Protection::All && commodity.exempt.empty()});
        if (optics()) {
            requests_.back().modes = optics()->modesFor(demand);
            requests_.back().narrowest = optics()->narrowestFor(demand);
        }
        sharing_ = sharing_ || requests_.back().shared;
        sizes.push_back(problem_.leastWidth(index));
    }
    typicalSize_ = positiveMedian(sizes, 1);
}

void Instance::buildEdges() {
    double lambdas = 0;
    for (const Request& wanted : requests_)
        lambdas += wanted.lambdas() * (wanted.modes.empty() ? 1 : wanted.modes.back().width);
    const CostModel costs = costModel();
    const Measure* lengths = problem_.lengths().get();
    const double meanKm = lengths ? std::reduce(lengths->byFiber.begin(), lengths->byFiber.end()) /
                                        problem_.fiberCount()
                                  : 0;
    for (FiberIndex index = 0; index < problem_.fiberCount(); index += fibersPerEdge()) {
        const Fiber& fiber = problem_.fiber(index);
        const Fiber& last = problem_.fiber(index + fibersPerEdge() - 1);
        const double km = fiber.lengthKm.value_or(0);
        activeCosts_.push_back(costs.active(index) * fibersPerEdge() +
                               (optics() ? 0 : costs.km(PathRole::Active) * km));
        carrierCosts_.push_back(optics() ? costs.km(PathRole::Active) * km : 0);
        backupCosts_.push_back(costs.km(PathRole::Backup) * km);
        // A link of no length counts a little, so that of two such paths the one with fewer hops
        // wins.
        extents_.push_back(meanKm > 0 ? km / meanKm + 1e-6 : 1);
        reserveCosts_.push_back(costs.reserved(index) * fibersPerEdge());
        capacity_.push_back(
            std::min(fiber.capacity.value_or(unlimited), last.capacity.value_or(unlimited)));
        if (capacity_.back() < lambdas) limited_.push_back(edgeOf(index));
    }
}

void Instance::addSites() {
    for (NodeIndex node = 0; node < nodeCount(); ++node) {
        siteEdges_.push_back(optics()->isSite(node) ? edgeCount() : -1);
        if (optics()->isSite(node)) capacity_.push_back(unlimited);
    }
    for (std::vector<double>* costs : {&activeCosts_, &reserveCosts_})
        costs->resize(edgeCount(), costModel().regenerator());
    for (std::vector<double>* costs : {&backupCosts_, &carrierCosts_, &extents_})
        costs->resize(edgeCount());
}

void Instance::normalizeCosts() {
    const auto ofLinks = [&](const std::vector<double>& costs) {
        return std::vector(costs.begin(), costs.begin() + linkEdgeCount());
    };
    costUnit_ = positiveMedian(
        ofLinks(reserveCosts_),
        positiveMedian(ofLinks(activeCosts_),
                       positiveMedian(backupCosts_, positiveMedian(eventCosts_, 1.0))));
    std::vector<double> all;
    for (std::vector<double>* costs :
         {&activeCosts_, &reserveCosts_, &eventCosts_, &backupCosts_, &carrierCosts_}) {
        // Rounding gives these ratios the same bits whatever the project's unit of cost. So scaling
        // all costs by one factor changes nothing in the run.
        for (double& cost : *costs)
            all.push_back(cost = toDigits(cost / costUnit_, tolerance::costDigits));
    }
    costStep_ = commonStep(all);
}

double Instance::inProjectUnits(double cost) const {
    return toDigits(cost * costUnit_, tolerance::savedDigits);
}

double Instance::roundedUp(double bound) const {
    bound = std::max(bound, 0.0);
    if (costStep_ == 0) return bound;
    // A bound that is a hair over a step may owe that to rounding, and must not gain a whole one.
    return std::max(
        bound, std::ceil(bound * (1 - tolerance::stepShare) / costStep_ - tolerance::stepFraction) *
                   costStep_);
}

void Instance::restrict(DemandIndex demand, Coverage coverage) {
    requests_[demand].coverage = coverage;
    requests_[demand].guardsEverything = false;
}

bool Instance::mayOverlap(DemandIndex demand, Edge edge) const {
    const std::vector<EventIndex>& events = eventsOn(edge);
    return std::ranges::none_of(events,
                                [&](EventIndex event) { return mustSurvive(demand, event); });
}

}  // namespace twinpath::solver
