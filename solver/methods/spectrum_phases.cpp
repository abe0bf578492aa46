// The phases of a search for spectrum: lowering the slots in use (or just making all circuits fit),
// lowering the cost, and packing. In each of the first two, the first thread works on a bound and
// then searches as the others do, while the bound's prices guide all the searches.
//
// Both bounds come from the relaxation in which it does not matter which slots a path takes, so
// they hold for every lit design.

#include <bit>

#include "solver/bound/slots_bound.h"
#include "solver/methods/methods.h"
#include "solver/optimise/column_generation.h"
#include "solver/spectrum/spectrum_search.h"
#include "solver/support/run_tuning.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

class SpectrumPhases {
public:
    explicit SpectrumPhases(const Run& run)
        : run_(run), incumbents_(run.incumbents), searches_(run.threads) {
        Random seeds(run.options.seed);
        for (auto& search : searches_)
            search = std::make_unique<SpectrumSearch>(run.instance, run.start, incumbents_, guides_,
                                                      seeds.next(), run.options.iterationLimit);
    }

    StopReason solve(const Deadline& end) {
        run_.options.objective == DesignObjective::Spectrum ? seekFewestSlots() : seekLeastCost();
        const bool outOfSweeps = searches_.front()->outOfSweeps();
        const bool late = run_.deadline.secondsLeft() < params_.lateTime * secondsSoFar();
        incumbents_.setPhase("Packing");
        searches_.front()->pack(end.within(
            run_.options.iterationLimit ? infinity
                                        : std::max(params_.leastPackingSeconds, secondsSoFar())));
        return outOfSweeps ? StopReason::IterationLimit
               : late      ? StopReason::TimeLimit
                           : StopReason::Stalled;
    }

private:
    /// Asked before each round of a bound, with its number from 1.
    using GoesOn = std::function<bool(int round)>;
    using Bounding = std::function<void(const GoesOn&, const Deadline&)>;

    [[nodiscard]] double secondsSoFar() const { return now() - began_; }

    void seekFewestSlots() {
        const auto proven = [&] { return incumbents_.isProven(DesignObjective::Spectrum); };
        lowerSlots("Fewest slots", proven);
        if (!incumbents_.objective().fits()) return;
        // Once what was asked for is proven, the cost is not worth a long wait.
        const bool hurries = proven() && !run_.options.iterationLimit;
        // A bound on cost ignores how few slots the design is held to. Its gap would mislead, so
        // it is posted where nobody looks, and only its prices are used.
        Incumbents unpublished(run_.instance, std::stop_source());
        lowerCost("Search", incumbents_.objective().slots, &unpublished,
                  run_.deadline.within(hurries ? std::max(params_.leastCostSeconds, secondsSoFar())
                                               : infinity));
    }

    void seekLeastCost() {
        if (!incumbents_.objective().fits()) makeAllFit();
        // The paper's methods claim no more than they have proven themselves.
        const bool bounds = isAnytime(run_.options.method);
        lowerCost(bounds ? "Search and bound" : "Search", run_.instance.optics()->layer().slotCount,
                  bounds ? &incumbents_ : nullptr, run_.deadline);
        if (incumbents_.objective().costIfFits() == 0) incumbents_.raiseBound(0);
    }

    /// Takes the very steps of a run for the fewest slots, as far as its first complete design. So
    /// the cost objective fits whatever that run would fit in the time.
    void makeAllFit() {
        const std::shared_ptr<const Assignment> firstFit = incumbents_.best().assignment;
        lowerSlots("Fitting", [&] { return incumbents_.objective().fits(); });
        if (!incumbents_.objective().fits()) return;
        // The prices of the bound on slots say nothing of cost.
        guides_.post(nullptr);
        for (const auto& search : searches_) search->completeCheaply(*firstFit, run_.deadline);
    }

    void lowerSlots(std::string phase, const std::function<bool()>& isDone) {
        incumbents_.setPhase(std::move(phase));
        runPhase(run_.deadline.share(params_.slotsTime),
                 std::bind_front(&SpectrumPhases::boundSlots, this), isDone,
                 &SpectrumSearch::lowerSlots);
    }

    /// Keeps within `ceiling` slots. The bound goes to `bounds`, and none is sought if that is
    /// null.
    void lowerCost(std::string phase, int ceiling, Incumbents* bounds, const Deadline& deadline) {
        incumbents_.setPhase(std::move(phase));
        runPhase(
            deadline,
            bounds ? std::bind_front(&SpectrumPhases::boundCost, this, std::ref(*bounds))
                   : Bounding(),
            [&] { return incumbents_.isProven(DesignObjective::Cost); },
            [&](SpectrumSearch& search, const Deadline& until) {
                return search.lowerCost(ceiling, bounds != nullptr, until);
            });
    }

    /// Every thread takes turns of its search until the phase `isDone`, or the first thread's turn
    /// returns false because it has stalled.
    void runPhase(const Deadline& end, const Bounding& bounding,
                  const std::function<bool()>& isDone,
                  const std::function<bool(SpectrumSearch&, const Deadline&)>& turn) {
        if (end.passed()) return;
        EarlyEnd phase(end);
        const Deadline& deadline = phase.deadline();
        const auto going = [&] {
            if (isDone()) phase.end();
            return !deadline.passed();
        };
        inParallel(run_.threads, [&](int thread) {
            SpectrumSearch& search = *searches_[thread];
            search.beginPhase();
            if (thread == 0 && bounding) {
                const Deadline forBound = deadline.share(params_.boundTime);
                const auto goesOn = [&](int round) {
                    if (round >
                        run_.options.iterationLimit.value_or(unlimited) / params_.sweepsPerRound +
                            1)
                        return false;
                    // A lone thread searches between early rounds, to have something to show.
                    if (run_.threads == 1 && isPowerOfTwo(round) &&
                        round < params_.interleavedRounds)
                        turn(search, deadline.share(params_.interleavedTime));
                    return going() && !forBound.passed();
                };
                bounding(goesOn, forBound);
            }
            // The other threads do not stall, since the first may still bring better prices.
            while (going() && (turn(search, deadline) ||
                               (thread > 0 && !search.outOfSweeps() && search.canMove()))) {
                if (incumbents_.best().cannotFit && search.sweeps() > params_.hopelessSweeps) break;
            }
            if (thread == 0 && !run_.options.iterationLimit &&
                deadline.secondsLeft() > params_.dismissalTime * secondsSoFar())
                phase.end();
        });
    }

    /// Prices change less and less, so they are passed on after rounds 1, 2, 4, 8 and so on.
    static bool isPowerOfTwo(int round) {
        return std::has_single_bit(static_cast<unsigned>(round));
    }

    void boundCost(Incumbents& bounds, const GoesOn& goesOn, const Deadline& deadline) {
        const Run run{run_.instance, run_.options, run_.start, run_.deadline, bounds, run_.threads};
        ColumnGeneration generation(run, run.start.assignment);
        FractionalDesign& fractional = generation.design();
        SpectrumSearch& search = *searches_.front();
        std::optional<Duals> early;
        const auto advise = [&](bool settled) {
            guides_.post(
                std::make_shared<const SpectrumGuide>(SpectrumGuide{fractional.duals(true),
                                                                    fractional.pools(),
                                                                    {},
                                                                    fractional.largestReserve(),
                                                                    early,
                                                                    settled}));
            // With nothing shared, the relaxation's routes are optimal if they can have slots.
            if (!search.shares())
                search.tryRoutes(roundFlows(run.instance, fractional.pools(), random_), deadline);
        };
        for (int round = 1; goesOn(round); ++round) {
            const Incumbent best = incumbents_.best();
            bounds.offer(*best.assignment, best.objective);
            generation.improve(std::max(1, run.threads / 2), deadline);
            if (round == tuning::spectrum.earlyRound) early = fractional.duals(true);
            const double gap = best.objective.fits() && best.objective.cost > 0
                                   ? 1 - bounds.best().bound.value_or(0) / best.objective.cost
                                   : 0;
            // With nothing shared, some design often meets the relaxation's optimum. Only then is
            // that optimum worth reaching exactly.
            const double settled = search.shares()
                                       ? params_.settledShare * std::min(gap, params_.widestGap)
                                       : proofTolerance;
            if (generation.exhausted() || generation.gap() < settled) break;
            if (isPowerOfTwo(round)) advise(false);
        }
        advise(true);
    }

    void boundSlots(const GoesOn& goesOn, const Deadline& deadline) {
        SlotsBound bound(run_.instance, run_.start.assignment, run_.options.seed);
        const auto advise = [&] {
            guides_.post(std::make_shared<const SpectrumGuide>(
                SpectrumGuide{bound.design().duals(true), bound.design().pools(), bound.scarcity(),
                              bound.design().largestReserve()}));
        };
        bound.startByTrees(deadline.share(tuning::slotsBound.spreadTime));
        incumbents_.raiseSlotsBound(bound.best());
        advise();
        for (int round = 1; goesOn(round) && !bound.exhausted(); ++round) {
            bound.improve(std::max(1, run_.threads / 2), deadline);
            incumbents_.raiseSlotsBound(bound.best());
            if (round >= params_.firstAdviceRound && isPowerOfTwo(round)) advise();
        }
        advise();
    }

    const OpticalRunParams& params_ = tuning::opticalRun;
    const Run& run_;
    Incumbents& incumbents_;
    Mailbox<SpectrumGuide> guides_;
    std::vector<std::unique_ptr<SpectrumSearch>> searches_;  ///< By thread.
    Random random_{run_.options.seed};
    double began_ = now();
};

}  // namespace

StopReason searchSpectrum(const Run& run, const Deadline& end) {
    return run.start.movable.empty() ? StopReason::Finished : SpectrumPhases(run).solve(end);
}

}  // namespace twinpath::solver
