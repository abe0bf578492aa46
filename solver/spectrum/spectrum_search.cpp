#include "solver/spectrum/spectrum_search.h"

#include <utility>

#include "solver/spectrum/packing.h"
#include "solver/support/invariant.h"

namespace twinpath::solver {

using Aim = Negotiator::Aim;

SpectrumSearch::SpectrumSearch(const Instance& instance, const StartingPoint& start,
                               Incumbents& incumbents, const Mailbox<SpectrumGuide>& guides,
                               std::uint64_t seed, std::optional<std::int64_t> sweepLimit)
    : incumbents_(incumbents),
      guides_(guides),
      slotCount_(instance.optics()->layer().slotCount),
      design_(instance, start, seed),
      negotiator_(design_, incumbents),
      cycles_(design_, negotiator_, incumbents),
      sweepLimit_(sweepLimit) {
    design_.load(*incumbents.best().assignment);
}

void SpectrumSearch::beginPhase() {
    if (sweepLimit_) *sweepLimit_ += sweeps() - phaseBegan_;
    phaseBegan_ = lastProgress_ = sweeps();
    atLowestCeiling_ = false;
}

bool SpectrumSearch::takeGuide() {
    const std::shared_ptr<const SpectrumGuide> guide = guides_.latest();
    return std::exchange(design_.placer.guide, guide) != guide;
}

void SpectrumSearch::aimAt(Aim aim) {
    const bool newGuide = takeGuide();
    if (std::exchange(aim_, aim) != aim || newGuide) negotiator_.aimAt(aim);
}

void SpectrumSearch::negotiate(const Deadline& deadline) {
    negotiator_.run(std::max(countOf(design_.movable), tuning::spectrum.leastTurnMoves), deadline);
}

bool SpectrumSearch::stalled(double leastSweeps) {
    const std::shared_ptr<const Assignment> best = incumbents_.best().assignment;
    if (std::exchange(lastBest_, best) != best) lastProgress_ = sweeps();
    const auto since = [&](std::int64_t moment) { return static_cast<double>(sweeps() - moment); };
    return outOfSweeps() || design_.movable.empty() ||
           (since(lastProgress_) > leastSweeps &&
            since(lastProgress_) > tuning::spectrum.patience * since(phaseBegan_));
}

void SpectrumSearch::completeCheaply(const Assignment& partial, const Deadline& deadline) {
    const SpectrumParams& params = tuning::spectrum;
    design_.spectrum.setCeiling(slotCount_);
    design_.load(partial);
    aim_.reset();
    lowCostUntil_ = deadline.share(params.lowCostTime);
    completingUntil_ = deadline.share(params.completingTime);
}

bool SpectrumSearch::goesOnCompleting() {
    const std::int64_t done = sweeps() - phaseBegan_;
    // It ends with success, with its time or sweeps, with half of the limit on sweeps, or when the
    // partial design is already dearer than the best.
    if (completingUntil_ && (design_.waiting.empty() || completingUntil_->passed() ||
                             done > tuning::spectrum.completingSweeps ||
                             (sweepLimit_ && done > *sweepLimit_ - sweeps()) ||
                             design_.spectrum.cost() > incumbents_.objective().cost))
        completingUntil_.reset();
    return completingUntil_.has_value();
}

bool SpectrumSearch::lowerCost(int ceiling, bool bounding, const Deadline& deadline) {
    const SpectrumParams& params = tuning::spectrum;
    if (incumbents_.objective().fits() && !goesOnCompleting()) {
        anneal(ceiling, bounding, deadline);
        return !stalled(params.annealingPatience +
                        params.patiencePerCircuit * countOf(design_.movable));
    }
    // After a while without success, any design will do.
    const bool lowCost = sweeps() - phaseBegan_ < params.lowCostSweeps && !lowCostUntil_.passed();
    aimAt(lowCost ? Aim::LowCost : Aim::FewSlots);
    if (design_.spectrum.ceiling() != ceiling) negotiator_.lowerCeiling(ceiling);
    negotiate(deadline);
    return !stalled(params.completingPatience);
}

bool SpectrumSearch::lowerSlots(const Deadline& deadline) {
    const Incumbent best = incumbents_.best();
    const int ceiling = best.objective.fits() ? best.objective.slots - 1 : slotCount_;
    aimAt(Aim::FewSlots);
    // If another thread is more than one slot ahead, this one goes on from its design.
    if (design_.spectrum.ceiling() > ceiling + 1 && best.objective.fits())
        design_.load(*best.assignment);
    if (design_.spectrum.ceiling() != ceiling)
        atLowestCeiling_ = ceiling < 1 || !negotiator_.lowerCeiling(ceiling);
    if (atLowestCeiling_) return false;
    negotiate(deadline);
    return !stalled(tuning::spectrum.slotsPatience);
}

void SpectrumSearch::anneal(int ceiling, bool bounding, const Deadline& deadline) {
    takeGuide();
    const std::shared_ptr<const SpectrumGuide> guide = design_.placer.guide;
    // With nothing shared, the relaxation's routes are often optimal, if they find slots.
    if (guide && guide->settled && !design_.shares())
        tryRoutes(roundFlows(design_.instance, guide->pools, design_.random), deadline);
    design_.spectrum.setCeiling(ceiling);
    // Corridors that were laid out for a negotiation need not follow the true costs.
    if (std::exchange(aim_, std::nullopt)) {
        design_.placer.prices = PlacementPrices(design_.instance);
        design_.placer.layCorridors();
    }

    cycles_.runNext(sweepLimit_ ? std::optional(*sweepLimit_ - sweeps()) : std::nullopt,
                    bounding && !(guide && guide->settled), deadline);
}

void SpectrumSearch::tryRoutes(const Assignment& routes, const Deadline& deadline) {
    aim_.reset();
    design_.spectrum.setCeiling(slotCount_);
    design_.placer.prices = PlacementPrices(design_.instance);
    design_.refit(routes, deadline);
    aimAt(Aim::LowCost);
    negotiator_.run(tuning::spectrum.routeSweeps * std::ssize(design_.movable), deadline);
}

void SpectrumSearch::pack(const Deadline& deadline) {
    const Incumbent best = incumbents_.best();
    design_.spectrum.setCeiling(slotCount_);
    design_.load(
        packLow(design_.instance, *best.assignment, design_.freedoms, design_.random, deadline));
    TWINPATH_INVARIANT(design_.agreesWithVerifier());
    incumbents_.restart(design_.spectrum.assignment(), design_.objective());
    if (design_.shares() || !best.objective.fits() || deadline.passed()) return;
    // With nothing shared, other routes of the same cost may need fewer slots still.
    aimAt(Aim::SameCost);
    const std::int64_t moves = tuning::spectrum.leastTurnMoves +
                               tuning::spectrum.sameCostSweeps * std::ssize(design_.movable);
    // A design that came out dearer is not taken for the best, which ends the loop.
    for (int slots = 0; (slots = design_.spectrum.slotsUsed()) == incumbents_.objective().slots;) {
        if (slots <= 1 || !negotiator_.lowerCeiling(slots - 1) || !negotiator_.run(moves, deadline))
            return;
    }
}

}  // namespace twinpath::solver
