// The anytime method on an opaque network. The first thread goes through these phases: a greedy
// descent; rounds of column generation, which raise the bound, in turns with the local search; CBC,
// to polish the design and to close the gap; and more local search until that stalls. The other
// threads only search, and help with pricing when they are asked.
//
// The run can end at any moment, because every design and every bound is posted as soon as it is
// found. With an iteration limit, all turns are counted in work and never by the clock, so that a
// run on one thread repeats exactly.

#include "solver/methods/methods.h"

#include "solver/optimise/column_generation.h"
#include "solver/optimise/reduced_cost_enumeration.h"
#include "solver/search/search_schedule.h"
#include "solver/support/mailbox.h"
#include "solver/support/parallel.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

class AutoMethod {
public:
    explicit AutoMethod(const Run& run) : run_(run) { run_.sharedWork = &sharedWork_; }

    StopReason solve() {
        std::vector<std::uint64_t> seeds(run_.threads);
        for (std::uint64_t& seed : seeds) seed = random_.next();
        run_.incumbents.setPhase("Search and bound");
        // With nothing shared, the circuits interact only through capacities. So the cheapest pairs
        // that the first round of pricing finds are usually an optimal design.
        if (run_.instance.loadRows() == 0) raiseBound(run_.threads);

        EarlyEnd assistants(run_.deadline);
        StopReason reason = StopReason::Stalled;
        inParallel(run_.threads, [&](int thread) {
            if (run_.deadline.passed()) return;
            SearchSchedule search(run_, seeds[thread]);
            if (thread > 0) return assist(search, assistants.deadline());
            reason = lead(search);
            if (reason == StopReason::Stalled) assistants.end();
        });
        return reason;
    }

private:
    void assist(SearchSchedule& search, const Deadline& deadline) {
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations() &&
               !search.stalled(tuning::autoMethod.assistantPatience))
            search.takeTurn(guide_.latest(), deadline);
    }

    StopReason lead(SearchSchedule& search) {
        search.descend(run_.deadline);
        const auto going = [&] { return !run_.deadline.passed() && !search.outOfIterations(); };
        while (going() && (boundIsOpen() || search.sweeps() < tuning::autoMethod.sweepsBeforeCbc)) {
            if (boundIsOpen() && isBoundsTurn(search)) {
                raiseBound(1, wantsHelp() ? &sharedWork_ : nullptr);
            } else {
                search.takeTurn(guide_.latest(), run_.deadline);
            }
        }
        if (going()) callCbc();
        run_.incumbents.setPhase("Search");
        while (going() && !search.stalled(tuning::autoMethod.leadPatience))
            search.takeTurn(guide_.latest(), run_.deadline);
        return search.outOfIterations() ? StopReason::IterationLimit : StopReason::Stalled;
    }

    [[nodiscard]] bool boundIsOpen() const {
        return !columnGeneration_ || (!columnGeneration_->exhausted() &&
                                      columnGeneration_->gap() > tuning::autoMethod.settledGap);
    }

    /// The bound gets a fixed amount of work for each sweep of the search. While it is far from
    /// settled and other threads do the searching, it gets every turn.
    [[nodiscard]] bool isBoundsTurn(const SearchSchedule& search) const {
        if (!columnGeneration_ || search.sweeps() >= tuning::autoMethod.sweepsBeforeCbc)
            return true;
        const bool urgent = columnGeneration_->gap() > tuning::autoMethod.nearlySettledGap;
        if (urgent && run_.threads > 1 && !run_.options.iterationLimit) return true;
        return columnGeneration_->work() <
               (urgent ? tuning::autoMethod.urgentBoundShare : tuning::autoMethod.boundShare) *
                   static_cast<double>(search.sweeps());
    }

    /// The other threads help with pricing while the bound has more to gain than the design has.
    [[nodiscard]] bool wantsHelp() const {
        if (!columnGeneration_) return true;
        const double gap =
            1 - run_.incumbents.best().bound.value_or(0) / run_.incumbents.objective().cost;
        return columnGeneration_->gap() > tuning::autoMethod.helpShare * gap;
    }

    /// One round of column generation. Its fractional design, rounded, may beat the best design,
    /// and becomes the guide of the searches.
    void raiseBound(int threads, SharedWork* sharedWork = nullptr) {
        if (!columnGeneration_) columnGeneration_.emplace(run_, *run_.incumbents.best().assignment);
        columnGeneration_->improve(threads, run_.deadline, sharedWork);
        if (run_.deadline.passed()) return;
        // Where demands have many circuits, rounding loses little, and is ahead of the searches.
        if (!run_.start.hasPins &&
            columnGeneration_->design().cost() < run_.incumbents.objective().cost)
            run_.incumbents.offer(
                roundFlows(run_.instance, columnGeneration_->design().pools(), random_));
        guide_.post(std::make_shared<const FractionalSolution>(
            FractionalSolution{columnGeneration_->design().pools(),
                               columnGeneration_->design().cost(), columnGeneration_->gap()}));
    }

    /// The fewer the columns, the more CBC is asked for. A proof ends the run through its deadline.
    /// With pins, CBC would only prove something of the remaining circuits, so it is left out.
    void callCbc() {
        if (run_.start.hasPins || run_.incumbents.best().cannotFit) return;
        const int pairs = columnCount(columnGeneration_->design().pools());
        if (pairs > tuning::autoMethod.polishablePool) return;
        ReducedCostEnumeration enumeration(run_, columnGeneration_->design().pools());
        const auto prove = [&] {
            run_.incumbents.setPhase("Proof");
            enumeration.solveRelaxation(run_.deadline);
            return enumeration.close(
                run_.options.timeLimitSeconds ? unlimited : tuning::autoMethod.proofNodes,
                run_.deadline);
        };
        if (pairs <= tuning::autoMethod.smallPool && prove()) return;
        run_.incumbents.setPhase("Polish");
        enumeration.polish(
            tuning::autoMethod.polishNodes,
            run_.deadline.within(run_.options.iterationLimit ? infinity
                                                             : tuning::autoMethod.polishTime *
                                                                   run_.deadline.secondsLeft()));
        if (pairs <= tuning::autoMethod.provablePool) prove();
    }

    SharedWork sharedWork_;
    Run run_;
    Random random_{run_.options.seed};
    std::optional<ColumnGeneration> columnGeneration_;
    Mailbox<FractionalSolution> guide_;
};

}  // namespace

StopReason runAuto(const Run& run) {
    return AutoMethod(run).solve();
}

}  // namespace twinpath::solver
