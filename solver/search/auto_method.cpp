#include "solver/search/auto_method.h"

#include "solver/bound/prover.h"
#include "solver/bound/relaxation.h"
#include "solver/search/annealer.h"
#include "solver/tune.h"

namespace twinpath::solver {
namespace {

void cool(Annealer& annealer, int sweeps, double b0, double b1, double t0, double t1, double x,
          const Deadline& deadline) {
    const int steps = std::min(sweeps, 50);
    for (int step = 0; step < steps && !deadline.passed(); ++step) {
        const double at = step / (steps - 1.0);
        annealer.setClimate({b0 * std::pow(b1 / b0, at), t0 * std::pow(t1 / t0, at), x});
        for (int sweep = 0; sweep < sweeps / steps && !deadline.passed(); ++sweep)
            annealer.sweep(deadline);
    }
}

}  // namespace

void fitToCapacity(const Run& run, const Deadline& deadline) {
    Annealer annealer(run, run.options.seed);
    annealer.restart(*run.board.standing().best);
    for (int sweeps = 20; sweeps < 2000 && !run.board.score().fits(); sweeps *= 4)
        cool(annealer, sweeps, 1, 6, 0.1, 0.02, 0.5, deadline);
}

StopReason runAuto(const Run& run) {
    run.board.setPhase("Search");
    Annealer annealer(run, run.options.seed);
    annealer.restart(run.start.assignment);
    LOG("start %.1f", run.board.score().cost);
    cool(annealer, 8, 0.5, 4, 0.01, 0.01, 1, run.deadline);
    LOG("quick %.1f", run.board.score().cost);
    Relaxation relaxation(run, annealer.best());
    const Deadline bounding = run.deadline.within(TUNE(RT, 1));
    while (!bounding.passed() && !relaxation.exhausted() && relaxation.gap() > TUNE(RG, 0.001))
        relaxation.improve(run.threads, bounding);
    Random random(run.options.seed);
    annealer.learn(relaxation.design().menus());
    double sum = 0, t = now();
    for (int cycle = 0; cycle < TUNE(CY, 3); ++cycle) {
        annealer.restart(relaxation.design().rounded(random));
        cool(annealer, int(TUNE(SW, 500)), TUNE(A0, 1), TUNE(A1, 6), TUNE(T0, 0.05), TUNE(T1, 0.02),
             TUNE(X, 0.1), run.deadline);
        sum += annealer.bestScore().cost;
    }
    if (TUNE(AVG, 0))
        printf("avg %.1f best %.1f %.2fs/cycle\n", sum / TUNE(CY, 3), run.board.score().cost,
               (now() - t) / TUNE(CY, 3));
    if (TUNE(PROVE, 1) && !run.start.hasPins && run.instance.circuitCount() < 200) {
        Prover prover(run, relaxation.design().menus());
        prover.solveRelaxation(run.deadline);
        prover.close(1000000, run.deadline);
    }
    return StopReason::Stalled;
}

}  // namespace twinpath::solver
