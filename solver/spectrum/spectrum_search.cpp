#include "solver/spectrum/spectrum_search.h"

#include <utility>

#include "solver/spectrum/packing.h"
#include "solver/support/invariant.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

using Aim = Negotiator::Aim;

SpectrumSearch::SpectrumSearch(const Instance& instance, const StartingPoint& start,
                               Incumbents& incumbents, const Mailbox<SpectrumGuide>& guides,
                               std::uint64_t seed, std::optional<std::int64_t> sweepLimit)
    : incumbents_(incumbents),
      guides_(guides),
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

bool SpectrumSearch::negotiate(const Deadline& deadline) {
    return negotiator_.run(std::max(countOf(design_.movable), 500), deadline);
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
    design_.spectrum.setCeiling(design_.instance.optics()->layer().slotCount);
    design_.load(partial);
    aim_.reset();
    lowCostUntil_ = deadline.share(params.lowCostTime);
    completingUntil_ = deadline.share(params.completingTime);
}

bool SpectrumSearch::goesOnCompleting() {
    const std::int64_t done = sweeps() - phaseBegan_;
    if (completingUntil_ && (design_.waiting.empty() || completingUntil_->passed() ||
                             done > 2 * tuning::spectrum.lowCostSweeps ||
                             (sweepLimit_ && done > *sweepLimit_ - sweeps()) ||
                             design_.spectrum.cost() > incumbents_.objective().cost))
        completingUntil_.reset();
    return completingUntil_.has_value();
}

bool SpectrumSearch::lowerCost(int ceiling, bool bounding, const Deadline& deadline) {
    const int circuits = countOf(design_.movable);
    if (incumbents_.objective().fits() && !goesOnCompleting()) {
        anneal(ceiling, bounding, deadline);
        return !stalled(1500 + 40 * circuits);
    }
    // After a while without success, any design will do.
    const bool lowCost =
        sweeps() - phaseBegan_ < tuning::spectrum.lowCostSweeps && !lowCostUntil_.passed();
    aimAt(lowCost ? Aim::LowCost : Aim::FewSlots);
    if (design_.spectrum.ceiling() != ceiling) negotiator_.lowerCeiling(ceiling);
    negotiate(deadline);
    return !stalled(2000);
}

bool SpectrumSearch::lowerSlots(const Deadline& deadline) {
    const Incumbent best = incumbents_.best();
    const int ceiling = best.objective.fits() ? best.objective.slots - 1
                                              : design_.instance.optics()->layer().slotCount;
    aimAt(Aim::FewSlots);
    if (design_.spectrum.ceiling() > ceiling + 1 && best.objective.fits())
        design_.load(*best.assignment);
    if (design_.spectrum.ceiling() != ceiling)
        atLowestCeiling_ = ceiling < 1 || !negotiator_.lowerCeiling(ceiling);
    if (atLowestCeiling_) return false;
    negotiate(deadline);
    return !stalled(3000);
}

void SpectrumSearch::anneal(int ceiling, bool bounding, const Deadline& deadline) {
    takeGuide();
    const std::shared_ptr<const SpectrumGuide> guide = design_.placer.guide;
    if (guide && guide->settled && !design_.shares())
        tryRoutes(roundFlows(design_.instance, guide->pools, design_.random), deadline);
    design_.spectrum.setCeiling(ceiling);
    if (std::exchange(aim_, std::nullopt)) {
        design_.placer.prices = PlacementPrices(design_.instance);
        design_.placer.layCorridors();
    }

    cycles_.runNext(sweepLimit_ ? std::optional(*sweepLimit_ - sweeps()) : std::nullopt,
                    bounding && !(guide && guide->settled), deadline);
}

void SpectrumSearch::tryRoutes(const Assignment& routes, const Deadline& deadline) {
    aim_.reset();
    design_.spectrum.setCeiling(design_.instance.optics()->layer().slotCount);
    design_.placer.prices = PlacementPrices(design_.instance);
    design_.refit(routes, deadline);
    aimAt(Aim::LowCost);
    negotiator_.run(20 * static_cast<std::int64_t>(design_.movable.size()), deadline);
}

void SpectrumSearch::pack(const Deadline& deadline) {
    const Incumbent best = incumbents_.best();
    design_.spectrum.setCeiling(design_.instance.optics()->layer().slotCount);
    design_.load(
        packLow(design_.instance, *best.assignment, design_.freedoms, design_.random, deadline));
    TWINPATH_INVARIANT(design_.agreesWithVerifier());
    incumbents_.restart(design_.spectrum.assignment(), design_.objective());
    if (design_.shares() || !best.objective.fits() || deadline.passed()) return;
    // With nothing shared, other routes of the same cost may need fewer slots still.
    aimAt(Aim::SameCost);
    for (int slots = design_.spectrum.slotsUsed();
         slots > 1 && incumbents_.objective().slots == slots;
         slots = design_.spectrum.slotsUsed()) {
        if (!negotiator_.lowerCeiling(slots - 1) ||
            !negotiator_.run(500 + 10 * static_cast<std::int64_t>(design_.movable.size()),
                             deadline))
            return;
    }
}

}  // namespace twinpath::solver
