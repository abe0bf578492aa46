// Makes all circuits fit below a ceiling, by ejection chains with negotiated congestion.
//
// A move gives one waiting circuit its cheapest place, where a slot that others hold costs a
// penalty for ejecting them. Those circuits then wait in turn. Each ejection also raises a history
// price on its slots, which fades slowly, and keeps the chains from cycling. The history is that of
// the PathFinder router for FPGAs (McMurchie and Ebeling, 1995), which lets routes overlap instead.
//
// Invariant: the circuits in the spectrum never clash, and a pinned one is never ejected.

#include "solver/spectrum/negotiator.h"

#include <numeric>

#include "solver/support/invariant.h"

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
    unit_ = (mean > 0 ? mean : 1) * (aim == Aim::SameCost  ? params.sameCostScale
                                     : aim == Aim::LowCost ? params.lowCostScale
                                                           : 1);
    prices.costWeight = aim == Aim::FewSlots ? 0 : 1;
    prices.dualShare = params.dualShare;
    prices.joinPrice = params.joinPrice;
    prices.noise = params.noise * unit_ * instance.typicalSize();
    prices.jitter = params.jitter * unit_;
    placer.layCorridors();
    // A wide or long circuit is harder to place again, so it costs more to eject.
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
    if (design_.anyPinned(blockers_)) return;
    waiting.pop_back();
    for (const CircuitIndex other : blockers_) design_.eject(other);
    design_.put(circuit, std::move(pair));
}

void Negotiator::offer() {
    TWINPATH_INVARIANT(design_.agreesWithVerifier());
    incumbents_.offer(design_.spectrum.assignment(), design_.objective());
}

bool Negotiator::run(std::int64_t moves, const Deadline& deadline) {
    const NegotiatorParams& params = tuning::negotiator;
    const int circuits = countOf(design_.movable);
    const int sweep = std::max(circuits, params.leastSweepMoves);
    const std::int64_t period = (moves_ - ceilingSetAt_) / sweep / params.periodSweeps;
    design_.placer.prices.wideShare = period % params.periodsPerWidening == 1
                                          ? tuning::placer.stuckWideShare
                                          : tuning::placer.wideShare;
    std::int64_t fewest = incumbents_.objective().overload;
    std::int64_t nextOffer = 0;
    for (const std::int64_t end = moves_ + moves; !design_.waiting.empty() && moves_ < end;
         ++moves_) {
        if (moves_ % tuning::placer.movesPerClockCheck == 0 && deadline.passed()) break;
        if (moves_ % sweep == 0)
            design_.spectrum.fadeHistory(static_cast<float>(params.historyFade));
        move();
        if (countOf(design_.waiting) >= fewest || moves_ < nextOffer) continue;
        fewest = countOf(design_.waiting);
        nextOffer = moves_ + circuits / params.offersPerSweep;
        offer();
    }
    if (design_.waiting.empty()) offer();
    return design_.waiting.empty();
}

}  // namespace twinpath::solver
