// Simulated annealing of whole circuits in the real spectrum.
//
// A move takes one circuit out, and lets the placer find it a new place under noise. Some moves may
// eject the holders of that place, which then move in turn: a short ejection chain. The Metropolis
// rule judges the whole move by the placer's prices, which tend to the true costs as it cools.
//
// Invariant: after each move every circuit has a place, since a move that fails is undone.

#include "solver/spectrum/spectrum_annealer.h"

#include "solver/support/invariant.h"

namespace twinpath::solver {

SpectrumAnnealer::SpectrumAnnealer(WorkingDesign& design, Incumbents& incumbents)
    : design_(design),
      incumbents_(incumbents),
      sitePrices_(design.instance, design.spectrum.sitePools()) {}

void SpectrumAnnealer::cool(std::int64_t sweeps, const Deadline& deadline, double heat) {
    const SpectrumAnnealerParams& params = tuning::spectrumAnnealer;
    PlacementPrices& prices = design_.placer.prices = PlacementPrices(design_.instance);
    prices.sitePrices = &sitePrices_;
    prices.separatesRoles = design_.shares();
    prices.jitter = params.jitter * std::max(heat, 1.0);
    if (design_.isSmall()) prices.wideShare = tuning::placer.stuckWideShare;
    // A wide or long circuit is harder to place again, so it costs more to eject.
    penaltyPerWeight_ = params.penalty * design_.reweigh([&](DemandIndex demand) {
        return design_.instance.problem().leastWidth(demand) *
               (1 + design_.placer.corridors().leastPrice(demand));
    });
    bestCost_ = incumbents_.objective().costIfFits();
    CoolingRamps ramps = params.ramps;
    ramps.temperature.first *= heat;
    const auto sweepAt = [&](const CoolingStage& stage) {
        setStage(stage);
        sweep(deadline);
    };
    runCooling(ramps, sweeps, deadline, sweepAt, [&] { return design_.spectrum.cost(); });
    prices.sitePrices = nullptr;
}

void SpectrumAnnealer::setStage(const CoolingStage& stage) {
    const Instance& instance = design_.instance;
    PlacementPrices& prices = design_.placer.prices;
    prices.noise = temperature_ = instance.typicalSize() * stage.temperature;
    prices.dualShare = stage.dualShare;
    prices.joinPrice = stage.joinPrice;
    // The duals of a bound on cost steer circuits off full links, until the descent.
    const SpectrumGuide* guide = design_.placer.guide.get();
    const bool guided = guide && guide->scarcity.empty() && stage.progress < 1;
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        const double dual = guided ? guide->duals.capacityDual(edge) : 0;
        prices.active[edge] = instance.activeCosts()[edge] + dual;
        prices.spare[edge] = instance.reserveCosts()[edge] + dual;
    }
    sitePrices_.reset(stage.siteSharpness);
}

void SpectrumAnnealer::sweep(const Deadline& deadline) {
    const SpectrumAnnealerParams& params = tuning::spectrumAnnealer;
    Random& random = design_.random;
    const auto offerIfBest = [&] {
        if (design_.spectrum.cost() >= bestCost_ * (1 - tolerance::improvement)) return;
        bestCost_ = design_.spectrum.cost();
        TWINPATH_INVARIANT(design_.agreesWithVerifier());
        incumbents_.offer(design_.spectrum.assignment(), design_.objective());
    };
    const int circuits = countOf(design_.movable);
    random.shuffle(design_.movable);
    for (int position = 0; position < circuits; ++position) {
        if (position % tuning::placer.movesPerClockCheck == 0 && deadline.passed()) break;
        const int chain = random.fraction() < params.ejectingShare ? params.longestChain : 0;
        if (!move(design_.movable[position], chain) ||
            rise_ > toleratedRise(temperature_, random) + tolerance::tieBreak)
            undo();
        if (position % (1 + circuits / params.offersPerSweep) == 0) offerIfBest();
    }
    offerIfBest();
    ++sweeps_;
}

bool SpectrumAnnealer::move(CircuitIndex circuit, int longestChain) {
    const SpectrumAnnealerParams& params = tuning::spectrumAnnealer;
    Placer& placer = design_.placer;
    Random& random = design_.random;
    rise_ = 0;
    changes_.clear();
    takeOut(circuit);
    // The list grows while circuits eject others.
    for (std::size_t at = 0; at < changes_.size(); ++at) {
        const auto [next, before] = changes_[at];
        const Freedom freedom = design_.freedoms[next];
        const bool ejects = countOf(changes_) <= longestChain;
        if (ejects)
            placer.prices.penaltyPerWeight =
                penaltyPerWeight_ * std::exp(2 * random.fraction() - 1);
        const bool sameActive = random.fraction() < params.sameActiveShare &&
                                !before->threats.empty() &&
                                (at == 0 || design_.spectrum.isFree(*before, PathRole::Active));
        PairRef pair = sameActive ? placer.protect(next, *before, freedom)
                                  : placer.vary(next, *before, freedom);
        placer.prices.penaltyPerWeight = infinity;
        if (!pair && longestChain > 0) pair = placer.place(next, *before, freedom);
        if (!pair) return false;
        blockers_.clear();
        if (ejects) design_.spectrum.findBlockers(*pair, blockers_);
        if (countOf(blockers_) > params.mostEjected || design_.anyPinned(blockers_)) return false;
        random.shuffle(blockers_);
        for (const CircuitIndex other : blockers_) takeOut(other);
        rise_ += placer.priceOf(*pair);
        putIn(next, pair);
    }
    return true;
}

void SpectrumAnnealer::takeOut(CircuitIndex circuit) {
    const PairRef pair = design_.spectrum.remove(circuit);
    sitePrices_.follow(*pair);
    rise_ -= design_.placer.priceOf(*pair);
    changes_.push_back({circuit, pair});
}

void SpectrumAnnealer::putIn(CircuitIndex circuit, const PairRef& pair) {
    design_.put(circuit, pair);
    sitePrices_.follow(*pair);
}

void SpectrumAnnealer::undo() {
    const Assignment& present = design_.spectrum.assignment();
    for (const Change& change : changes_) {
        if (present[change.circuit]) sitePrices_.follow(*design_.spectrum.remove(change.circuit));
    }
    // A circuit that was taken out twice goes back to the first of its places.
    for (const Change& change : changes_) {
        if (!present[change.circuit]) putIn(change.circuit, change.before);
    }
}

}  // namespace twinpath::solver
