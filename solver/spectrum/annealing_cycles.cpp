// Schedules the two annealers, in cycles that grow geometrically. So there is a good design early,
// and most of the time still goes to one slow cooling.
//
// A cycle anneals the shared backups in a band if it can, and fits the other paths around them. If
// that changes the cost, or there is no band, it goes on with whole circuits in the real spectrum.
//
// Invariant: an annealer starts from a complete design, which is the run's best but for a restart.

#include "solver/spectrum/annealing_cycles.h"

#include "solver/spectrum/band_annealer.h"
#include "solver/spectrum/packing.h"

namespace twinpath::solver {

std::int64_t AnnealingCycles::nextLength() const {
    const std::int64_t longest =
        design_.isSmall() ? tuning::cycles.longestCycle * countOf(design_.movable) : unlimited;
    return std::min(tuning::cycles.growth * length_, longest);
}

AnnealingCycles::Phase AnnealingCycles::nextPhase(std::optional<std::int64_t> sweepsLeft,
                                                  bool awaitsGuide,
                                                  const Deadline& deadline) const {
    const CycleParams& params = tuning::cycles;
    if (length_ == 0) return Phase::Descend;
    if (sweepsLeft && params.lastCycleSweeps * nextLength() > *sweepsLeft) return Phase::Finish;
    if (nextLength() <= length_) return Phase::Reheat;
    const double seconds = secondsPerSweep_ * static_cast<double>(nextLength());
    if (seconds <= params.lastCycleTime * deadline.secondsLeft()) return Phase::Lengthen;
    return awaitsGuide ? Phase::AwaitGuide : Phase::Finish;
}

void AnnealingCycles::runNext(std::optional<std::int64_t> sweepsLeft, bool awaitsGuide,
                              const Deadline& deadline) {
    const CycleParams& params = tuning::cycles;
    const double began = now();
    const std::int64_t before = sweeps();
    switch (nextPhase(sweepsLeft, awaitsGuide, deadline)) {
        case Phase::Descend:
            length_ = 1;
            return annealSpectrum(0, deadline, 1);
        case Phase::Lengthen:
            length_ = nextLength();
            [[fallthrough]];
        case Phase::AwaitGuide:
            if (!tryBand(length_, deadline) || !bandIsExact_ || design_.isSmall())
                annealSpectrum(length_, deadline, 1);
            break;
        case Phase::Reheat:
            tryBand(length_, deadline);
            reheat(deadline);
            break;
        case Phase::Finish: {
            const std::int64_t all = std::max<std::int64_t>(sweepsLeft.value_or(unlimited), 1);
            const double share = bandIsExact_ ? 1 : params.inexactBandShare;
            const bool banded =
                tryBand(std::llround(share * static_cast<double>(all)), deadline.share(share));
            // Full heat would undo the band's work.
            annealSpectrum(all - (sweeps() - before), deadline, banded ? params.finishingHeat : 1);
        }
    }
    secondsPerSweep_ =
        (now() - began) / static_cast<double>(std::max<std::int64_t>(sweeps() - before, 1));
}

void AnnealingCycles::annealSpectrum(std::int64_t sweeps, const Deadline& deadline, double heat) {
    if (deadline.passed()) return;
    design_.load(*incumbents_.best().assignment);
    annealer_.cool(sweeps, deadline, heat);
}

void AnnealingCycles::reheat(const Deadline& deadline) {
    const CycleParams& params = tuning::cycles;
    Random& random = design_.random;
    const int circuits = countOf(design_.movable);
    const double heat = std::exp(random.fraction() * params.mostLogReheat *
                                 std::min(1.0, params.reheatCircuits / circuits));
    if (random.fraction() >= params.restartShare) return annealSpectrum(length_, deadline, heat);
    // In a tight spectrum few moves lead from one design to another, so this starts from a new one.
    for (const CircuitIndex circuit : design_.movable) {
        if (design_.spectrum.assignment()[circuit]) design_.eject(circuit);
    }
    negotiator_.aimAt(random.below(2) == 0 ? Negotiator::Aim::LowCost : Negotiator::Aim::FewSlots);
    design_.placer.prices.jitter *= params.restartJitter;
    if (!negotiator_.run(std::int64_t{params.restartSweeps} * circuits, deadline))
        design_.load(*incumbents_.best().assignment);
    annealer_.cool(length_, deadline, heat);
}

bool AnnealingCycles::tryBand(std::int64_t sweeps, const Deadline& deadline) {
    if (!design_.shares() || std::ranges::count(design_.freedoms, Freedom::None) > 0 ||
        bandFailures_ >= tuning::cycles.mostFailures || deadline.passed())
        return false;
    const double cost = annealBand(sweeps, deadline);
    const bool failed =
        !bandIsExact_ && cost > tuning::cycles.failureFactor * incumbents_.objective().cost;
    bandFailures_ = failed ? bandFailures_ + 1 : 0;
    return true;
}

double AnnealingCycles::annealBand(std::int64_t sweeps, const Deadline& deadline) {
    const CycleParams& params = tuning::cycles;
    design_.load(*incumbents_.best().assignment);
    BandAnnealer band(design_, deadline.share(params.listingTime));
    const Deadline end = deadline.share(params.annealingTime);
    const std::int64_t all = sweeps * params.bandSweepsPerSweep;
    const std::int64_t longest = tuning::refinement.afterSweeps * std::ssize(design_.movable);
    if (!band.cool(std::min(all, longest), end)) return infinity;
    band.refine(all - band.sweeps(), end);
    bandSweeps_ += band.sweeps();
    bandIsExact_ = false;
    if (!fitAroundBand(band.best(), deadline)) return infinity;
    annealer_.cool(0, deadline);
    const double cost = design_.spectrum.cost();
    // After a short band, the descent alone may gain. After a long one, a lower true cost means
    // that the band overrates some backups, such as those that may lie on their own active paths.
    bandIsExact_ = std::abs(cost - band.bestCost()) <= params.exactWithin * cost ||
                   (cost < band.bestCost() && band.sweeps() < params.shortBandSweeps);
    return cost;
}

bool AnnealingCycles::fitAroundBand(const Assignment& banded, const Deadline& deadline) {
    Assignment pairs =
        packAroundBackups(design_.instance, banded, design_.spectrum.ceiling(), design_.random,
                          deadline.share(tuning::cycles.packingTime));
    for (PairRef& pair : pairs) {
        if (pair && !design_.spectrum.hasRoomFor(*pair)) pair = nullptr;
    }
    design_.load(pairs);
    for (const CircuitIndex circuit : design_.waiting)
        design_.lastRoutes[circuit] = banded[circuit];
    if (!design_.waiting.empty()) negotiator_.aimAt(Negotiator::Aim::LowCost);
    return negotiator_.run(tuning::cycles.fittingSweeps * std::ssize(design_.movable), deadline);
}

}  // namespace twinpath::solver
