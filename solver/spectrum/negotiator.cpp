#include "solver/spectrum/negotiator.h"

#include <numeric>

#include "solver/support/invariant.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

void Negotiator::aimAt(Aim aim) {
    const NegotiatorParams& params = tuning::negotiator;
    const Instance& instance = design_.instance;
    Placer& placer = design_.placer;
    const int links = instance.linkEdgeCount();
    PlacementPrices& prices = placer.prices = PlacementPrices(instance);
    for (Edge edge = 0; edge < instance.edgeCount() && aim != Aim::SameCost; ++edge) {
        if (aim == Aim::LowCost) {
            const double dual = placer.guide ? placer.guide->duals.capacityDual(edge) : 0;
            prices.active[edge] += dual;
            prices.spare[edge] += dual;
        } else if (edge < links) {
            const double scarcity =
                placer.guide && !placer.guide->scarcity.empty() ? placer.guide->scarcity[edge] : 1;
            prices.active[edge] = prices.spare[edge] =
                std::lerp(std::min(scarcity, params.mostScarcity), 1, params.flatShare);
        } else {
            prices.active[edge] = prices.spare[edge] =
                params.regeneratorPrice * instance.typicalSize();
        }
    }
    const double mean = std::reduce(prices.active.begin(), prices.active.begin() + links) / links;
    unit_ = (mean > 0 ? mean : 1) * (aim == Aim::SameCost  ? params.sameCostShare
                                     : aim == Aim::LowCost ? params.lowCostShare
                                                           : 1);
    prices.costWeight = aim == Aim::FewSlots ? 0 : 1;
    prices.dualShare = params.dualShare;
    prices.joinPrice = params.joinPrice;
    prices.noise = params.noise * unit_ * instance.typicalSize();
    prices.jitter = params.jitter * unit_;
    placer.layCorridors();
    // A circuit that needs much of what is scarce will find it hard to get another place.
    prices.penaltyPerWeight = unit_ * design_.reweigh([&](DemandIndex demand) {
        const int paths =
            design_.lastRoutes[instance.request(demand).firstCircuit]->threats.empty() ? 1 : 2;
        return instance.problem().leastWidth(demand) *
               (params.penalty +
                params.penaltyPerLink * paths * placer.corridors().leastPrice(demand));
    });
}

bool Negotiator::lowerCeiling(int ceiling) {
    Spectrum& spectrum = design_.spectrum;
    spectrum.setCeiling(ceiling);
    ceilingSetAt_ = moves_;
    for (CircuitIndex circuit = 0; circuit < countOf(spectrum.assignment()); ++circuit) {
        const PairRef& pair = spectrum.assignment()[circuit];
        if (!pair || spectrum.hasRoomFor(*pair)) continue;
        if (design_.freedoms[circuit] == Freedom::None) return false;
        design_.eject(circuit);
    }
    return true;
}

void Negotiator::move() {
    std::vector<CircuitIndex>& waiting = design_.waiting;
    std::swap(waiting[design_.random.below(countOf(waiting))], waiting.back());
    const CircuitIndex circuit = waiting.back();
    PairRef pair =
        design_.placer.place(circuit, *design_.lastRoutes[circuit], design_.freedoms[circuit]);
    if (!pair) return;
    design_.spectrum.findBlockers(*pair, blockers_);
    if (!blockers_.empty())
        design_.spectrum.raiseHistory(*pair,
                                      static_cast<float>(tuning::negotiator.historyRise * unit_));
    if (std::ranges::any_of(blockers_, [&](CircuitIndex other) {
            return design_.freedoms[other] == Freedom::None;
        }))
        return;
    waiting.pop_back();
    for (const CircuitIndex other : blockers_) design_.eject(other);
    design_.put(circuit, std::move(pair));
}

void Negotiator::offer() {
    TWINPATH_INVARIANT(design_.agreesWithVerifier());
    incumbents_.offer(design_.spectrum.assignment(), design_.objective());
}

bool Negotiator::run(std::int64_t moves, const Deadline& deadline) {
    const int circuits = countOf(design_.movable);
    const int period = std::max(circuits, 100);
    const std::int64_t stuck = (moves_ - ceilingSetAt_) / period / tuning::negotiator.stuckSweeps;
    design_.placer.prices.wideShare =
        stuck % 3 == 1 ? tuning::placer.stuckWideShare : tuning::placer.wideShare;
    std::int64_t fewest = incumbents_.objective().overload;
    // Copying the design takes as long as a few moves for each thousand circuits.
    std::int64_t nextOffer = 0;
    for (const std::int64_t end = moves_ + moves; !design_.waiting.empty() && moves_ < end;
         ++moves_) {
        if (moves_ % 16 == 0 && deadline.passed()) break;
        if (moves_ % period == 0)
            design_.spectrum.fadeHistory(static_cast<float>(tuning::negotiator.historyFade));
        move();
        if (countOf(design_.waiting) >= fewest || moves_ < nextOffer) continue;
        fewest = countOf(design_.waiting);
        nextOffer = moves_ + circuits / 100;
        offer();
    }
    if (design_.waiting.empty()) offer();
    return design_.waiting.empty();
}

}  // namespace twinpath::solver
