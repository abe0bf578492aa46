#include "solver/api/optical_result.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"
#include "core/model/limits.h"
#include "solver/api/result.h"
#include "solver/spectrum/working_design.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

/// These take as long as a first fit of the waiting circuits, which the result must not wait long
/// for.
constexpr double secondsForLeftovers = 0.2;

/// Circuits that wait get an active path alone. Then those with no pair get their least exposed
/// one.
Assignment withPartialService(const Run& run, const Footing& footing,
                              const Assignment& assignment) {
    WorkingDesign design(run.instance, footing, run.options.seed);
    design.load(assignment);
    const Deadline deadline(secondsForLeftovers, {});
    for (const CircuitIndex circuit : design.waiting) {
        if (deadline.passed()) break;
        if (PairRef pair = design.placer.placeActive(circuit, *footing.routes[circuit]))
            design.put(circuit, std::move(pair));
    }
    for (const auto& [demand, obstacle] : run.start.obstacles) {
        const Request& request = run.instance.request(demand);
        if (!obstacle.leastExposure || obstacle.leastExposure->route.backup.empty()) continue;
        for (int number = 0; number < request.count && !deadline.passed(); ++number) {
            const CircuitIndex circuit = request.firstCircuit + number;
            if (!design.spectrum.assignment()[circuit] || footing.freedoms[circuit] != Freedom::All)
                continue;
            const PairRef bare = design.spectrum.remove(circuit);
            const PairRef pair = design.placer.fitExposed(circuit, *obstacle.leastExposure);
            design.put(circuit, pair ? pair : bare);
        }
    }
    return design.spectrum.assignment();
}

/// By fitting the waiting circuits into a wider spectrum. Empty if even that is not enough.
std::vector<Bottleneck> missingSlots(const Run& run, const Footing& footing, const LitDesign& lit) {
    const Instance& instance = run.instance;
    const Problem& problem = instance.problem();
    std::int64_t slots = instance.optics()->layer().slotCount;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Request& request = instance.request(problem.demandOf(circuit));
        if (footing.routes[circuit] && !(*lit.assignment)[circuit])
            slots += std::int64_t{2} * request.size * request.modes.back().width;
    }
    WorkingDesign design(instance, footing, run.options.seed,
                         std::min<std::int64_t>(
                             {slots, limits::fiberSlots, limits::linkSlots / problem.linkCount()}));
    design.load(*lit.assignment);
    const Deadline deadline(secondsForLeftovers, {});
    // Other routes may lack fewer, where one search can try every slot.
    std::erase_if(design.waiting, [&](CircuitIndex circuit) {
        if (slots > tuning::placer.widestBand || deadline.passed()) return false;
        const PairRef pair =
            design.placer.place(circuit, *footing.routes[circuit], footing.freedoms[circuit]);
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
                int& most = missing[linkOf(instance.firstFiberOf(edge))];
                most = std::max(most, end - instance.capacity(edge));
            });
        }
    }
    return bottlenecksOf(problem, missing);
}

Obstacle spectrumObstacle(const Run& run, bool proven, const Design& design) {
    const bool fixedRoutes = !isAnytime(run.options.method);
    std::string cause = proven ? "no design fits the spectrum"
                               : fmt::format("no design that fits the spectrum{} was found",
                                             fixedRoutes         ? " on the method's routes"
                                             : run.start.hasPins ? " around the pinned circuits"
                                                                 : "");
    std::vector<std::string> lacks;
    for (const Bottleneck& bottleneck : design.bottlenecks)
        lacks.push_back(fmt::format("{} on {}", bottleneck.extraLambdas,
                                    run.instance.problem().labelOfLink(bottleneck.link)));
    return {
        lacks.empty() ? cause : fmt::format("{}; more slots would do: {}", cause, listed(lacks)),
        proven};
}

}  // namespace

SolveResult litResultOf(const Run& run, const Footing& footing, const LitDesign& lit,
                        std::optional<int> slotsBound) {
    const Incumbent relaxation = run.incumbents.best();
    const Routing routing = routingOf(lit.complete() && run.start.obstacles.empty()
                                          ? *lit.assignment
                                          : withPartialService(run, footing, *lit.assignment));
    SolveResult result = publish(run, relaxation, routing, [&](Design& design) {
        if (!lit.complete()) design.bottlenecks = missingSlots(run, footing, lit);
        return spectrumObstacle(run, relaxation.cannotFit, design);
    });
    if (!result.design.complete()) return result;
    if (slotsBound > result.design.cost.slotsUsed)
        throw std::logic_error("the solver's bound on slots exceeds its own design's");
    result.design.slotsBound = slotsBound;
    return result;
}

}  // namespace twinpath::solver
