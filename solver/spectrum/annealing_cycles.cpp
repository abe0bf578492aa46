#include "solver/spectrum/annealing_cycles.h"

#include "solver/spectrum/band_annealer.h"
#include "solver/spectrum/packing.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

void AnnealingCycles::runNext(std::optional<std::int64_t> sweepsLeft, bool awaitsGuide,
                              const Deadline& deadline) {
    const SpectrumParams& params = tuning::spectrum;
    const std::int64_t circuits = countOf(design_.movable);
    design_.load(*incumbents_.best().assignment);
    if (length_ == 0) {
        length_ = 1;
        return annealer_.cool({0, deadline}, 1);
    }
    // A small design has its cycles repeated, from various heights, rather than drawn out further.
    const bool few = circuits <= params.fewCircuits;
    const std::int64_t longest = few ? params.longestCycle * circuits : unlimited;
    const bool repeats = length_ >= longest;
    const double heat = !repeats ? 1
                                 : std::exp(3 * design_.random.fraction() *
                                            std::min(1.0, 10.0 / static_cast<double>(circuits)));
    const std::int64_t longer = std::min(3 * length_, longest);
    const bool late = secondsPerSweep_ * static_cast<double>(longer) >
                      params.lastCycleShare * deadline.secondsLeft();
    if (!late || !awaitsGuide) length_ = longer;
    const bool last =
        (late && !awaitsGuide && length_ < longest) || (sweepsLeft && 6 * length_ > *sweepsLeft);
    const std::int64_t length =
        !last ? length_ : std::max<std::int64_t>(sweepsLeft.value_or(unlimited), 1);

    const double began = now();
    const std::int64_t before = sweeps();
    const bool pinned = std::ranges::count(design_.freedoms, Freedom::None) > 0;
    const bool banded = design_.shares() && !pinned && bandsLost_ < 2;
    if (banded && !deadline.passed()) {
        const double cost =
            annealBand(last && !loose_ ? length / 2 : length,
                       deadline.within(last && !loose_ ? deadline.secondsLeft() / 2 : infinity));
        bandsLost_ = !loose_ && cost > 1.01 * incumbents_.objective().cost ? bandsLost_ + 1 : 0;
    }
    if ((!banded || !loose_ || last || few) && !deadline.passed()) {
        if (!(repeats && startAfresh(deadline))) design_.load(*incumbents_.best().assignment);
        // After a band, this has only to settle what that cannot see.
        annealer_.cool({last ? length - (sweeps() - before) : length, deadline},
                       banded && last ? 0.3 : heat);
    }
    secondsPerSweep_ =
        (now() - began) / static_cast<double>(std::max<std::int64_t>(sweeps() - before, 1));
}

/// In a tight spectrum, few moves lead from one design to another. So half of the cycles start from
/// a new one.
bool AnnealingCycles::startAfresh(const Deadline& deadline) {
    if (design_.random.below(2) == 0) return false;
    for (const CircuitIndex circuit : design_.movable) {
        if (design_.spectrum.assignment()[circuit]) design_.eject(circuit);
    }
    negotiator_.aimAt(design_.random.below(2) == 0 ? Negotiator::Aim::LowCost
                                                   : Negotiator::Aim::FewSlots);
    design_.placer.prices.jitter *= 20;
    return negotiator_.run(20 * static_cast<std::int64_t>(design_.movable.size()), deadline);
}

double AnnealingCycles::annealBand(std::int64_t sweeps, const Deadline& deadline) {
    BandAnnealer band(design_, deadline.share(tuning::spectrum.listingTime));
    const std::int64_t all = sweeps * tuning::spectrum.bandSweepsPerSweep;
    const Deadline end = deadline.share(0.98);
    const std::int64_t cooling =
        tuning::refinement.afterSweeps * static_cast<std::int64_t>(design_.movable.size());
    if (!band.cool({std::min(all, cooling), end})) return infinity;
    band.refine(all - band.sweeps(), end);
    const Assignment banded = band.best();
    bandSweeps_ += band.sweeps();
    Assignment pairs = packAroundBackups(design_.instance, banded, design_.spectrum.ceiling(),
                                         design_.random, deadline.share(0.3));
    for (PairRef& pair : pairs) {
        if (pair && !design_.spectrum.hasRoomFor(*pair)) pair = nullptr;
    }
    design_.load(pairs);
    for (const CircuitIndex circuit : design_.waiting)
        design_.lastRoutes[circuit] = banded[circuit];
    if (!design_.waiting.empty()) negotiator_.aimAt(Negotiator::Aim::LowCost);
    loose_ = false;
    if (!negotiator_.run(10 * static_cast<std::int64_t>(design_.movable.size()), deadline))
        return infinity;
    annealer_.cool({0, deadline}, 1);
    const double cost = design_.spectrum.cost();
    // Where backups may lie on their own active paths, the band overrates them.
    loose_ = std::abs(cost - band.bestCost()) <= tuning::spectrum.looseWithin * cost ||
             (cost < band.bestCost() && band.sweeps() < 1000);
    return cost;
}

}  // namespace twinpath::solver
