// A run on a network with an optical layer. Its designs never clash: a circuit that finds no slots
// waits outside the spectrum, and designs are ranked first by how many wait. The paper's methods
// know nothing of slots, so they route an opaque copy of the project, and those routes are lit.

#include <fmt/core.h>

#include "core/edit/optical_presets.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"
#include "solver/methods/layer.h"
#include "solver/methods/methods.h"
#include "solver/spectrum/lit_start.h"
#include "solver/spectrum/working_design.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// Posts a design of the slots that the starting point holds, with first fit for the rest. A
/// pinned circuit that got its slots back loses all freedom in `start`.
void postFirstFit(const Instance& instance, const SolveOptions& options, StartingPoint& start,
                  Incumbents& incumbents, const Deadline& deadline) {
    WorkingDesign design(instance, start, options.seed);
    design.firstFit(deadline);
    start.freedoms = design.freedoms;
    incumbents.restart(design.spectrum.assignment(), design.objective());
}

/// Runs one of the paper's methods as if every node converted wavelengths. Returns the starting
/// point with its circuits pinned to those routes, whose first fit is then the run's best design.
StartingPoint routeAsThePaper(const Run& run) {
    const Problem opaque(opaqueProject(run.instance.problem()));
    SolveOptions options =
        innerOptions(run.options, run.deadline.share(tuning::opticalRun.routingTime));
    options.objective = DesignObjective::Cost;
    options.lightProgress = true;
    const SolveResult routed =
        solve(opaque, options, run.deadline.stopToken(), [&](const Progress& progress) {
            run.incumbents.setPhase(progress.phase, progress.block, progress.blockCount);
        });
    for (const std::string& message : routed.messages) run.incumbents.report(message);
    run.incumbents.report(
        fmt::format("{} chose the routes as if every node converted wavelengths. The spectrum was "
                    "then found on those routes, by auto's search.",
                    methodName(options.method)));

    StartingPoint start = run.start;
    for (CircuitIndex circuit = 0; circuit < opaque.circuitCount(); ++circuit) {
        if (!start.pinned(circuit)) start.held[circuit] = nullptr;
    }
    if (const int changed =
            inheritLitRoutes(run.instance, routed.verdict.routing, true, run.deadline, start))
        run.incumbents.report(fmt::format("{} could not be lit on those routes, and took others.",
                                          counted(changed, "circuit")));
    postFirstFit(run.instance, run.options, start, run.incumbents, run.deadline);

    // Every lit design is an opaque one of no higher cost, so what is proven of the opaque copy
    // holds here too. It is posted last, since it could prove the earlier design and end the run.
    if (!start.obstacles.empty()) return start;
    if (routed.design.bound)
        run.incumbents.raiseBound(*routed.design.bound / run.instance.costUnit());
    if (!routed.design.bottlenecks.empty() && routed.reason == StopReason::Impossible)
        run.incumbents.proveCannotFit();
    return start;
}

class Optical final : public Layer {
public:
    void begin(Instance& instance, const SolveOptions& options, Incumbents& incumbents,
               const Deadline& deadline) override {
        const Routing earlier = earlierRoutes(instance.problem(), options);
        start_ = findLitStartingPoint(instance, earlier, threadsOf(options), deadline);
        const int changed =
            options.start ? inheritLitRoutes(instance, earlier, options.pinStart, deadline, start_)
                          : 0;
        if (options.pinStart && changed > 0)
            start_.messages.push_back(fmt::format(
                "{} of the earlier design no longer held, and could not be pinned whole.",
                counted(changed, "route")));
        postFirstFit(instance, options, start_, incumbents, deadline);
    }

    StopReason search(Run run, const std::stop_token& stop) override {
        const Deadline end(run.deadline.secondsLeft(), stop);
        run.deadline = run.deadline.share(1 - tuning::opticalRun.packingTime);
        if (isAnytime(run.options.method)) return searchSpectrum(run, end);
        const StartingPoint routed = routeAsThePaper(run);
        // The paper's methods come to an end by themselves, but the search for slots may not.
        const bool limited = run.options.timeLimitSeconds || run.options.iterationLimit;
        return searchSpectrum({run.instance, run.options, routed,
                               run.deadline.within(limited ? infinity : defaultAutoSeconds),
                               run.incumbents, run.threads},
                              end);
    }

    /// Circuits that wait get an active path alone. Then those that have no disjoint pair get
    /// their least exposed one.
    [[nodiscard]] Assignment salvage(const Run& run, const Assignment& assignment,
                                     const Deadline&) const override {
        WorkingDesign design(run.instance, start_, run.options.seed);
        design.load(assignment);
        const Deadline deadline(tuning::salvage.litSeconds, {});
        for (const CircuitIndex circuit : design.waiting) {
            if (deadline.passed()) break;
            if (PairRef pair = design.placer.placeActive(circuit, *start_.assignment[circuit]))
                design.put(circuit, std::move(pair));
        }
        for (const auto& [demand, obstacle] : start_.obstacles) {
            const Request& request = run.instance.request(demand);
            if (!obstacle.leastExposure || obstacle.leastExposure->route.backup.empty()) continue;
            for (int number = 0; number < request.count && !deadline.passed(); ++number) {
                const CircuitIndex circuit = request.firstCircuit + number;
                if (!design.spectrum.assignment()[circuit] || start_.pinned(circuit)) continue;
                const PairRef bare = design.spectrum.remove(circuit);
                const PairRef pair = design.placer.fitExposed(circuit, *obstacle.leastExposure);
                design.put(circuit, pair ? pair : bare);
            }
        }
        return design.spectrum.assignment();
    }

    /// Fits the waiting circuits into a wider spectrum, and sees how far up each link is used.
    [[nodiscard]] std::map<LinkIndex, int> missingCapacity(
        const Run& run, const Assignment& assignment) const override {
        const Instance& instance = run.instance;
        const Problem& problem = instance.problem();
        // At worst each path of a waiting circuit needs slots above all others, in its widest mode.
        std::int64_t slots = instance.optics()->layer().slotCount;
        for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
            const Request& request = instance.request(problem.demandOf(circuit));
            if (start_.assignment[circuit] && !assignment[circuit])
                slots += std::int64_t{2} * request.size * request.modes.back().width;
        }
        WorkingDesign design(instance, start_, run.options.seed,
                             std::min<std::int64_t>({slots, limits::fiberSlots,
                                                     limits::linkSlots / problem.linkCount()}));
        design.load(assignment);
        const Deadline deadline(tuning::salvage.litSeconds, {});
        // Other routes may lack fewer slots. They are sought if one search can try every slot.
        std::erase_if(design.waiting, [&](CircuitIndex circuit) {
            if (slots > tuning::placer.mostSlotsTried || deadline.passed()) return false;
            const PairRef pair =
                design.placer.place(circuit, *start_.assignment[circuit], start_.freedoms[circuit]);
            if (pair) design.put(circuit, pair);
            return pair != nullptr;
        });
        design.fitWaiting(deadline);
        if (!design.waiting.empty()) return {};
        std::map<LinkIndex, int> missing;
        for (const PairRef& pair : design.spectrum.assignment()) {
            for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
                if (!pair) continue;
                design.spectrum.forEachHolding(*pair, role, [&](Edge edge, int, int end) {
                    if (end <= instance.capacity(edge)) return;
                    int& most = missing[instance.linkOfEdge(edge)];
                    most = std::max(most, end - instance.capacity(edge));
                });
            }
        }
        return missing;
    }
};

}  // namespace

std::unique_ptr<Layer> makeOpticalLayer() {
    return std::make_unique<Optical>();
}

}  // namespace twinpath::solver
