#include "solver/spectrum/spectrum_annealer.h"

#include "solver/support/invariant.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

constexpr std::size_t mostMoved = 5;

}  // namespace

SpectrumAnnealer::SpectrumAnnealer(WorkingDesign& design, Incumbents& incumbents)
    : design_(design),
      incumbents_(incumbents),
      sitePrices_(design.instance, design.spectrum.sitePools()) {}

void SpectrumAnnealer::setStage(double progress, double heat) {
    const SpectrumAnnealerParams& params = tuning::spectrumAnnealer;
    const Instance& instance = design_.instance;
    PlacementPrices& prices = design_.placer.prices;
    const bool last = progress >= 1;
    temperature_ =
        last ? 0
             : instance.typicalSize() *
                   along({heat * params.temperature.first, params.temperature.last}, progress);
    prices.noise = temperature_;
    if (countOf(design_.movable) <= tuning::spectrum.fewCircuits)
        prices.wideShare = tuning::placer.stuckWideShare;
    prices.jitter = params.jitter * std::max(heat, 1.0);
    prices.dualShare = last ? 0 : along(params.dualShare, progress);
    prices.joinPrice = last ? descentJoinPrice : along(params.joinPrice, progress);
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        const SpectrumGuide* guide = design_.placer.guide.get();
        const double dual =
            guide && guide->scarcity.empty() && !last ? guide->duals.capacityDual(edge) : 0;
        prices.active[edge] = instance.activeCosts()[edge] + dual;
        prices.spare[edge] = instance.reserveCosts()[edge] + dual;
    }
    sitePrices_.reset(last ? descentSharpness : along(params.siteSharpness, progress));
}

void SpectrumAnnealer::cool(const Cooling& cooling, double heat) {
    const Instance& instance = design_.instance;
    PlacementPrices& prices = design_.placer.prices = PlacementPrices(instance);
    prices.sitePrices = &sitePrices_;
    prices.separatesRoles = design_.shares();
    // A longer circuit is harder to find a new place for.
    penaltyPerWeight_ = design_.reweigh([&](DemandIndex demand) {
        return instance.problem().leastWidth(demand) *
               (1 + design_.placer.corridors().leastPrice(demand)) / 4;
    });
    bestCost_ = incumbents_.objective().costIfFits();
    cooling.run(
        [&](double progress) {
            setStage(progress, heat);
            sweep(cooling.deadline());
        },
        [&] { return design_.spectrum.cost(); });
    design_.placer.prices.sitePrices = nullptr;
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
        if (position % 16 == 0 && deadline.passed()) break;
        const CircuitIndex circuit = design_.movable[position];
        rise_ = 0;
        changes_.clear();
        const bool placed =
            random.fraction() < params.forceShare ? forceIn(circuit) : moveOne(circuit);
        if (!placed ||
            rise_ > -temperature_ * std::log(1 - random.fraction()) + tolerance::tieBreak)
            undo();
        if (position % (1 + circuits / 16) == 0) offerIfBest();
    }
    offerIfBest();
    ++sweeps_;
}

void SpectrumAnnealer::takeOut(CircuitIndex circuit) {
    const PairRef pair = design_.spectrum.remove(circuit);
    sitePrices_.follow(*pair);
    rise_ -= design_.placer.priceOf(*pair);
    changes_.push_back({circuit, pair});
}

bool SpectrumAnnealer::putIn(CircuitIndex circuit, const PairRef& pair) {
    if (!pair) return false;
    rise_ += design_.placer.priceOf(*pair);
    design_.put(circuit, pair);
    sitePrices_.follow(*pair);
    return true;
}

bool SpectrumAnnealer::moveOne(CircuitIndex circuit) {
    takeOut(circuit);
    const PathPair& before = *changes_.front().before;
    const bool sameActive = design_.random.fraction() < tuning::spectrumAnnealer.sameActiveShare &&
                            !before.threats.empty();
    const Freedom freedom = design_.freedoms[circuit];
    return putIn(circuit, sameActive ? design_.placer.protect(circuit, before, freedom)
                                     : design_.placer.vary(circuit, before, freedom));
}

/// Gives the circuit a place that others hold, and finds them new ones.
bool SpectrumAnnealer::forceIn(CircuitIndex circuit) {
    const SpectrumAnnealerParams& params = tuning::spectrumAnnealer;
    Placer& placer = design_.placer;
    Random& random = design_.random;
    takeOut(circuit);
    for (std::size_t at = 0; at < changes_.size(); ++at) {
        const auto [next, before] = changes_[at];
        const Freedom freedom = design_.freedoms[next];
        const bool ejects = countOf(changes_) <= params.longestChain;
        placer.prices.penaltyPerWeight =
            ejects ? penaltyPerWeight_ * params.penalty * std::exp(2 * random.fraction() - 1)
                   : infinity;
        bool sameActive = random.fraction() < params.sameActiveShare && !before->threats.empty();
        if (sameActive && at > 0) sameActive = design_.spectrum.isFree(*before, PathRole::Active);
        PairRef pair = sameActive ? placer.protect(next, *before, freedom)
                                  : placer.vary(next, *before, freedom);
        placer.prices.penaltyPerWeight = infinity;
        if (!pair) pair = placer.place(next, *before, freedom);
        if (!pair) return false;
        blockers_.clear();
        if (ejects) design_.spectrum.findBlockers(*pair, blockers_);
        if (blockers_.size() >= mostMoved ||
            std::ranges::any_of(blockers_, [&](CircuitIndex other) {
                return design_.freedoms[other] == Freedom::None;
            }))
            return false;
        random.shuffle(blockers_);
        for (const CircuitIndex other : blockers_) takeOut(other);
        putIn(next, pair);
    }

    return true;
}

void SpectrumAnnealer::undo() {
    for (const Change& change : changes_) {
        if (design_.spectrum.assignment()[change.circuit])
            sitePrices_.follow(*design_.spectrum.remove(change.circuit));
    }
    for (const Change& change : changes_) {
        // Where a circuit has moved twice, its first place counts.
        if (design_.spectrum.assignment()[change.circuit]) continue;
        design_.put(change.circuit, change.before);
        sitePrices_.follow(*change.before);
    }
}

}  // namespace twinpath::solver
