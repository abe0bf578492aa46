#include "solver/methods/optical.h"

#include <bit>

#include "solver/bound/slots_bound.h"
#include "solver/optimise/column_generation.h"
#include "solver/spectrum/spectrum_search.h"
#include "solver/support/parallel.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

/// In each phase the first thread raises the bound, and then searches as the others do.
class OpticalMethod {
public:
    OpticalMethod(const Run& run, const Footing& footing, LitIncumbents& designs)
        : run_(run), designs_(designs), searches_(run.threads) {
        Random seeds(run.options.seed);
        for (auto& search : searches_)
            search = std::make_unique<SpectrumSearch>(run.instance, footing, designs, seeds.next(),
                                                      run.options.iterationLimit);
    }

    StopReason solve(bool provesCost, const Deadline& lastCall) {
        const int slots = run_.instance.optics()->layer().slotCount;
        if (run_.options.objective == DesignObjective::Spectrum) {
            const double began = now();
            lowerSlots("Fewest slots", [&] { return slotsAreProven(); });
            // What was asked for is then proven, and the cost is not worth a long wait.
            const bool hurries = slotsAreProven() && !run_.options.iterationLimit;
            if (designs_.best().complete())
                lowerCost(designs_.best().slots, &OpticalMethod::guideToLowCost,
                          run_.deadline.within(hurries ? std::max(1.0, now() - began) : infinity));
        } else {
            if (!designs_.best().complete()) makeAllFit();
            lowerCost(slots, provesCost ? &OpticalMethod::boundCost : nullptr, run_.deadline);
            if (designs_.best().complete() && designs_.best().cost == 0)
                run_.incumbents.raiseBound(0);
        }
        const bool outOfSweeps = searches_.front()->outOfSweeps();
        const bool late = run_.deadline.secondsLeft() < 0.05 * (now() - began_);
        run_.incumbents.setPhase("Packing");
        searches_.front()->pack(lastCall.within(
            run_.options.iterationLimit ? infinity : std::max(0.5, now() - began_)));
        return outOfSweeps ? StopReason::IterationLimit
               : late      ? StopReason::TimeLimit
                           : StopReason::Stalled;
    }

private:
    using Bounding = void (OpticalMethod::*)(const std::function<bool()>& going, const Deadline&);

    [[nodiscard]] bool slotsAreProven() const {
        const LitDesign best = designs_.best();
        const std::shared_ptr<const DualBound> bound = designs_.slotsBound();
        return best.complete() && bound &&
               best.slots * (1 - run_.options.gap.value_or(0)) <= bound->bound;
    }

    [[nodiscard]] bool costIsProven() const {
        const LitDesign best = designs_.best();
        return best.complete() &&
               run_.incumbents.best().bound.value_or(0) >=
                   best.cost * (1 - std::max(run_.options.gap.value_or(0), proofTolerance));
    }

    void lowerSlots(std::string phase, const std::function<bool()>& isDone) {
        run_.incumbents.setPhase(std::move(phase));
        runPhase(run_.deadline.share(tuning::spectrum.slotsTime), &OpticalMethod::boundSlots,
                 isDone, [](SpectrumSearch& search, const Deadline& deadline) {
                     return search.lowerSlots(deadline);
                 });
    }

    /// Takes the very steps of a run for the fewest slots, as far as its first complete design. So
    /// the cost objective fits whatever that would fit in the time.
    void makeAllFit() {
        const std::shared_ptr<const Assignment> firstFit = designs_.best().assignment;
        lowerSlots("Fitting", [&] { return designs_.best().complete(); });
        if (!designs_.best().complete()) return;
        // Those prices say nothing of cost.
        designs_.advise(nullptr);
        for (const auto& search : searches_) search->fightFrom(*firstFit, run_.deadline);
    }

    void lowerCost(int ceiling, Bounding bounding, const Deadline& deadline) {
        run_.incumbents.setPhase(bounding == &OpticalMethod::boundCost ? "Search and bound"
                                                                       : "Search");
        runPhase(
            deadline, bounding, [&] { return costIsProven(); },
            [&](SpectrumSearch& search, const Deadline& until) {
                return search.lowerCost(ceiling, bounding != nullptr, until);
            });
    }

    void runPhase(const Deadline& end, Bounding bounding, const std::function<bool()>& isProven,
                  const std::function<bool(SpectrumSearch&, const Deadline&)>& turn) {
        if (end.passed()) return;
        std::stop_source dismiss;
        const std::stop_callback forward(end.stopToken(), [&] { dismiss.request_stop(); });
        const Deadline deadline(end.secondsLeft(), dismiss.get_token());
        const auto going = [&] {
            if (isProven()) dismiss.request_stop();
            return !deadline.passed();
        };
        inParallel(run_.threads, [&](int thread) {
            SpectrumSearch& search = *searches_[thread];
            search.beginPhase();
            if (thread == 0 && bounding) {
                // Alone, it searches a little between rounds, so that there is something to show.
                int round = 0;
                const auto nextRound = [&] {
                    if (run_.threads == 1 && std::has_single_bit(static_cast<unsigned>(++round)) &&
                        round < 16)
                        turn(search, deadline.share(0.01));
                    return going();
                };
                (this->*bounding)(nextRound, deadline.share(tuning::spectrum.boundTime));
            }
            // The others go on for as long as the first, which has the better prices to wait for.
            while (going() && (turn(search, deadline) ||
                               (thread > 0 && !search.outOfSweeps() && search.canMove()))) {
                // Once nothing can fit, only the best partial design is left to find.
                if (run_.incumbents.best().cannotFit && search.sweeps() > 200) break;
            }
            if (thread == 0 && !run_.options.iterationLimit &&
                deadline.secondsLeft() > 0.1 * (now() - began_))
                dismiss.request_stop();
        });
    }

    [[nodiscard]] bool mayBound(int round) const {
        return round <= run_.options.iterationLimit.value_or(unlimited) / 4 + 1;
    }

    void boundCost(const std::function<bool()>& going, const Deadline& deadline) {
        generateColumns(run_, going, deadline);
    }

    /// Its bound takes no account of the few slots that the design is held to, so only its advice
    /// is kept.
    void guideToLowCost(const std::function<bool()>& going, const Deadline& deadline) {
        Incumbents unpublished(run_.instance, std::stop_source());
        unpublished.offer(run_.start.assignment);
        generateColumns(
            {run_.instance, run_.options, run_.start, run_.deadline, unpublished, run_.threads},
            going, deadline);
    }

    void generateColumns(const Run& run, const std::function<bool()>& going,
                         const Deadline& deadline) {
        ColumnGeneration generation(run, run.start.assignment);
        FractionalDesign& fractional = generation.design();
        std::optional<Duals> gentle;
        const auto advise = [&](bool settled) {
            designs_.advise(
                std::make_shared<const SpectrumGuide>(SpectrumGuide{fractional.duals(true),
                                                                    fractional.pools(),
                                                                    {},
                                                                    fractional.largestReserve(),
                                                                    gentle,
                                                                    settled}));
            // With nothing shared, the relaxation's routes are the best there are, if they can have
            // slots.
            if (!searches_.front()->shares())
                searches_.front()->tryRoutes(roundFlows(run.instance, fractional.pools(), random_),
                                             deadline);
        };
        for (int round = 1; mayBound(round) && going() && !deadline.passed(); ++round) {
            const LitDesign best = designs_.best();
            if (best.complete()) run.incumbents.offer(*best.assignment);
            generation.improve(std::max(1, run.threads / 2), deadline);
            if (round == tuning::spectrum.gentleRound) gentle = fractional.duals(true);
            const double gap = best.complete() && best.cost > 0
                                   ? 1 - run.incumbents.best().bound.value_or(0) / best.cost
                                   : 0;
            // With nothing shared, the relaxation's optimum is often a design's, and so worth
            // reaching.
            const double settled = searches_.front()->shares()
                                       ? tuning::spectrum.settledShare * std::min(gap, 0.1)
                                       : proofTolerance;
            if (generation.exhausted() || generation.gap() < settled) break;
            if (std::has_single_bit(static_cast<unsigned>(round))) advise(false);
        }
        advise(true);
    }

    void boundSlots(const std::function<bool()>& going, const Deadline& deadline) {
        SlotsBound bound(run_.instance, run_.start.assignment, run_.options.seed);
        const auto advise = [&] {
            designs_.advise(std::make_shared<const SpectrumGuide>(
                SpectrumGuide{bound.design().duals(true), bound.design().pools(), bound.scarcity(),
                              bound.design().largestReserve()}));
        };
        const auto post = [&] {
            designs_.raiseSlotsBound(bound.best());
            if (bound.best()->bound > run_.instance.optics()->layer().slotCount)
                run_.incumbents.proveCannotFit();
        };
        bound.startByTrees(deadline.share(tuning::slotsBound.spreadTime));
        post();
        advise();
        for (int round = 1; mayBound(round) && going() && !deadline.passed() && !bound.exhausted();
             ++round) {
            bound.improve(std::max(1, run_.threads / 2), deadline);
            post();
            if (round >= 4 && std::has_single_bit(static_cast<unsigned>(round))) advise();
        }
        advise();
    }

    const Run& run_;
    LitIncumbents& designs_;
    std::vector<std::unique_ptr<SpectrumSearch>> searches_;
    Random random_{run_.options.seed};
    double began_ = now();
};

}  // namespace

void postFirstFit(const Instance& instance, const SolveOptions& options, Footing& footing,
                  LitIncumbents& designs, const Deadline& deadline) {
    WorkingDesign design(instance, footing, options.seed);
    design.firstFit(deadline);
    footing.freedoms = design.freedoms;
    designs.startOver(design.figures(), design.spectrum.assignment());
}

StopReason searchSpectrum(const Run& run, const Footing& footing, LitIncumbents& designs,
                          bool provesCost, const Deadline& lastCall) {
    if (run.start.movable.empty()) {
        if (run.instance.circuitCount() == 0) run.incumbents.raiseBound(0);
        return StopReason::Finished;
    }
    return OpticalMethod(run, footing, designs).solve(provesCost, lastCall);
}

}  // namespace twinpath::solver
