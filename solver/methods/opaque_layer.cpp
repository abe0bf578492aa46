// A run on a network whose every node converts wavelengths, as in the paper. Its designs are ranked
// by the lambdas over capacity and then by cost, so a search may pass through overloaded ones.

#include "solver/methods/layer.h"
#include "solver/methods/methods.h"
#include "solver/methods/salvage.h"
#include "solver/search/shortening.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

StopReason runMethod(const Run& run) {
    if (run.start.movable.empty()) return StopReason::Finished;
    switch (run.options.method) {
        case Method::Auto:
            return runAuto(run);
        case Method::Deh:
            return runDeh(run);
        case Method::Milp:
            return runMilp(run);
    }
    return StopReason::Finished;
}

class Opaque final : public Layer {
public:
    void begin(Instance& instance, const SolveOptions& options, Incumbents& incumbents,
               const Deadline& deadline) override {
        start_ = findStartingPoint(instance, options, deadline);
        const double began = now();
        incumbents.offer(start_.assignment);
        postingSeconds_ = now() - began;
    }

    StopReason search(Run run, const std::stop_token& stop) override {
        const double seconds = run.deadline.secondsLeft() - postingSeconds_;
        run.deadline = run.deadline.within(seconds);
        if (isAnytime(run.options.method) && suitsRerouting(run)) {
            // The incumbents have the first design, and holding on to it would double the memory.
            start_.assignment = {};
            return runRerouting(run);
        }
        const Deadline end(seconds, stop);
        run.deadline = run.deadline.within(
            seconds - std::min(tuning::shortening.mostTime * seconds,
                               tuning::shortening.secondsEach * run.instance.demandCount()));
        StopReason reason = runMethod(run);
        if (run.deadline.passed()) reason = StopReason::TimeLimit;
        // The paper's methods keep the cost that they found.
        shortenRoutes(run, !isAnytime(run.options.method), end);
        start_.assignment = {};
        return reason;
    }

    [[nodiscard]] Assignment salvage(const Run& run, const Assignment& assignment,
                                     const Deadline& deadline) const override {
        return salvageOpaque(run.instance, start_, assignment, deadline);
    }

    [[nodiscard]] std::map<LinkIndex, int> missingCapacity(
        const Run& run, const Assignment& assignment) const override {
        const LinkLoads loads(run.instance, assignment);
        std::map<LinkIndex, int> missing;
        for (const Edge edge : run.instance.limitedEdges()) {
            if (loads.headroom(edge) >= 0) continue;
            int& lambdas = missing[run.instance.linkOfEdge(edge)];
            lambdas = std::max(lambdas, -loads.headroom(edge));
        }
        return missing;
    }

private:
    /// A method posts its last design after its deadline, which takes as long as the first did.
    double postingSeconds_ = 0;
};

}  // namespace

std::unique_ptr<Layer> makeOpaqueLayer() {
    return std::make_unique<Opaque>();
}

}  // namespace twinpath::solver
