#include "solver/search/auto_method.h"

#include "solver/bound/prover.h"
#include "solver/bound/relaxation.h"
#include "solver/paths/router.h"
#include "solver/run/parallel.h"
#include "solver/search/cooling.h"

namespace twinpath::solver {
namespace {

/// Closer than this, the relaxation has little left to give the bound or the search.
constexpr double settledGap = 3e-4;
constexpr double nearlySettledGap = 3e-3;
/// The search gets this long to give CBC a good design to beat.
constexpr int sweepsBeforeCbc = 1200;
/// Sizes, in pairs on the menus, up to which a proof is tried first, tried at all, or a polish.
constexpr int smallPairs = 1500;
constexpr int provablePairs = 4000;
constexpr int polishablePairs = 25'000;
constexpr int polishNodes = 300;
/// Unless a time limit asks for more, a proof gets this many nodes.
constexpr int defaultProofNodes = 20'000;
/// Per circuit, kept back from a time limit for shortenBackups.
constexpr double secondsToShorten = 5e-5;

/// The first thread raises the bound, searches, and at last calls CBC. The others only search.
class AutoMethod {
public:
    explicit AutoMethod(const Run& run) : run_(run), seeds_(run.options.seed) {}

    StopReason solve() {
        std::vector<std::uint64_t> seeds(run_.threads);
        for (std::uint64_t& seed : seeds) seed = seeds_.next();
        run_.board.setPhase("Search and bound");
        // With nothing shared, the first bound is usually the answer too.
        if (run_.instance.loadRows() == 0) raiseBound(run_.threads);

        std::stop_source dismiss;
        const std::stop_callback forward(run_.deadline.stopToken(),
                                         [&] { dismiss.request_stop(); });
        const Deadline helpersDeadline(run_.deadline.secondsLeft(), dismiss.get_token());
        StopReason reason = StopReason::Stalled;
        inParallel(run_.threads, [&](int thread) {
            if (run_.deadline.passed()) return;
            Cooling search(run_, seeds[thread]);
            if (thread > 0) return assist(search, helpersDeadline);
            reason = lead(search);
            if (reason == StopReason::Stalled) dismiss.request_stop();
        });
        return reason;
    }

private:
    void assist(Cooling& search, const Deadline& deadline) {
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations() && !search.stalled(20))
            search.cycle(guide(), deadline);
    }

    StopReason lead(Cooling& search) {
        search.descend(run_.deadline);
        const auto going = [&] { return !run_.deadline.passed() && !search.outOfIterations(); };
        while (going() && (boundIsOpen() || search.sweeps() < sweepsBeforeCbc)) {
            if (boundIsOpen() && isBoundsTurn(search)) {
                raiseBound(std::max(1, run_.threads / 2));
            } else {
                search.cycle(guide(), run_.deadline);
            }
        }
        if (going()) callCbc();
        run_.board.setPhase("Search");
        while (going() && !search.stalled(2)) search.cycle(guide(), run_.deadline);
        return search.outOfIterations() ? StopReason::IterationLimit : StopReason::Stalled;
    }

    [[nodiscard]] bool boundIsOpen() const {
        return !relaxation_ || (!relaxation_->exhausted() && relaxation_->gap() > settledGap);
    }

    /// Turns go by work done rather than by the clock, so that runs repeat.
    [[nodiscard]] bool isBoundsTurn(const Cooling& search) const {
        if (!relaxation_ || search.sweeps() >= sweepsBeforeCbc) return true;
        const bool urgent = relaxation_->gap() > nearlySettledGap;
        if (urgent && run_.threads > 1 && !run_.options.iterationLimit) return true;
        return relaxation_->work() < (urgent ? 4 : 0.5) * static_cast<double>(search.sweeps());
    }

    void raiseBound(int threads) {
        if (!relaxation_) relaxation_.emplace(run_, *run_.board.standing().best);
        relaxation_->improve(threads, run_.deadline);
        if (run_.deadline.passed()) return;
        auto fresh = std::make_shared<const Guide>(
            Guide{relaxation_->design().menus(), relaxation_->design().cost()});
        const std::lock_guard lock(guideMutex_);
        guide_ = std::move(fresh);
    }

    std::shared_ptr<const Guide> guide() {
        const std::lock_guard lock(guideMutex_);
        return guide_;
    }

    /// A proof of optimality ends the run through its deadline. Short of that, the search goes on.
    void callCbc() {
        if (run_.start.hasPins || run_.board.standing().cannotFit) return;
        int pairs = 0;
        for (const Menu& menu : relaxation_->design().menus()) pairs += menu.size();
        if (pairs > polishablePairs) return;
        Prover prover(run_, relaxation_->design().menus());
        const auto prove = [&] {
            run_.board.setPhase("Proof");
            prover.solveRelaxation(run_.deadline);
            return prover.close(run_.options.timeLimitSeconds ? unlimited : defaultProofNodes,
                                run_.deadline);
        };
        if (pairs <= smallPairs && prove()) return;
        run_.board.setPhase("Polish");
        prover.polish(polishNodes, run_.deadline.within(run_.options.iterationLimit
                                                            ? infinity
                                                            : 0.7 * run_.deadline.secondsLeft()));
        if (pairs <= provablePairs) prove();
    }

    const Run& run_;
    Random seeds_;
    std::optional<Relaxation> relaxation_;
    std::mutex guideMutex_;
    std::shared_ptr<const Guide> guide_;
};

/// The search is indifferent to detours over reserve that is there anyway; planners are not.
void shortenBackups(const Run& run) {
    if (run.instance.loadRows() == 0) return;
    Assignment assignment = *run.board.standing().best;
    Ledger ledger(run.instance, assignment);
    Router router(run.instance, ledger);
    Grace grace(run.deadline, 0.05);
    for (const CircuitIndex circuit : run.start.movable) {
        if (grace.over()) break;
        PairRef& pair = assignment[circuit];
        ledger.remove(*pair);
        const PairRef shorter =
            router.protect(run.instance.problem().demandOf(circuit), pair->route.active);
        if (shorter && !router.addition(*pair).beats(router.addition(*shorter))) pair = shorter;
        ledger.add(*pair);
    }
    run.board.replace(assignment, ledger.score());
}

}  // namespace

StopReason runAuto(const Run& run) {
    const double seconds = run.deadline.secondsLeft();
    Run search = run;
    search.deadline = run.deadline.within(
        seconds - std::min(0.05 * seconds, secondsToShorten * run.instance.circuitCount()));
    const StopReason reason = AutoMethod(search).solve();
    const bool cutShort = search.deadline.passed();
    shortenBackups(run);
    return cutShort ? StopReason::TimeLimit : reason;
}

}  // namespace twinpath::solver
