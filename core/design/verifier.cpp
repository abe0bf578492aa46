#include "core/design/verifier.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "core/design/cost_model.h"
#include "core/design/optical_check.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/demand_limits.h"

namespace twinpath {
namespace {

constexpr double tolerance = 1e-6;

/// Walks the circuits, then the events, filling in a verdict.
class Evaluation {
public:
    Evaluation(const Problem& problem, Scheme scheme, Verdict& verdict)
        : problem_(problem),
          scheme_(scheme),
          verdict_(verdict),
          activeOn_(problem.fiberCount(), -1),
          cutsBackupOf_(problem.eventCount(), -1),
          switchedBy_(problem.eventCount()) {
        verdict.fibers.resize(problem.fiberCount());
        std::size_t hops = 0;
        for (const Route& route : verdict.routing) hops += route.backup.size();
        spare_.reserve(hops);
    }

    void addCircuit(CircuitIndex circuit) {
        sizes_.push_back(problem_.demand(problem_.demandOf(circuit)).size);
        firstSpare_.push_back(spare_.size());
        const Route& route = verdict_.routing[circuit];
        if (route.blocked()) {
            verdict_.unmet.push_back({circuit, {}});
            return;
        }
        const DemandIndex index = problem_.demandOf(circuit);
        const Demand& demand = problem_.demand(index);
        addUse(circuit, sharesReserve(demand.scheme.value_or(scheme_)));
        for (const FiberIndex fiber : route.backup) {
            for (const EventIndex event : problem_.fiber(fiber).events)
                cutsBackupOf_[event] = circuit;
        }
        std::vector<EventIndex> exposedTo;
        for (const EventIndex event : problem_.eventsCutting(route.active)) {
            verdict_.cost.exposure += demand.size * problem_.event(event).probability;
            if (!problem_.mustSurvive(index, event)) continue;
            if (route.backup.empty() || cutsBackupOf_[event] == circuit) exposedTo.push_back(event);
            switchedBy_[event].push_back(circuit);
        }
        if (!exposedTo.empty()) verdict_.unmet.push_back({circuit, std::move(exposedTo)});
        checkLimits(circuit, PathRole::Active);
        checkLimits(circuit, PathRole::Backup);
    }

    void checkLimits(CircuitIndex circuit, PathRole role) {
        const PathLimits* limits =
            problem_.commodity(problem_.demandOf(circuit)).request(role).limits;
        if (!limits) return;
        const Route& route = verdict_.routing[circuit];
        const auto note = [&](const Breach& breach) {
            verdict_.breaches.push_back(breach);
            verdict_.violations.push_back(fmt::format("circuit \"{}\": {}",
                                                      problem_.circuitLabel(circuit),
                                                      describeBreach(problem_, route, breach)));
        };
        for (const PathLimit& limit : limits->all) {
            if (!limit.admits(limit.measure->of(route.path(role)))) note({circuit, role, limit});
        }
        Breach trespass{circuit, role};
        for (const FiberIndex fiber : route.path(role)) {
            if (limits->avoids(fiber)) trespass.avoided.push_back(linkOf(fiber));
        }
        if (!trespass.avoided.empty()) note(trespass);
    }

    void addSharedReserve() {
        firstSpare_.push_back(spare_.size());
        std::vector<std::int64_t> load(problem_.fiberCount());
        const auto settle = [&](FiberIndex fiber) {
            FiberUse& use = verdict_.fibers[fiber];
            use.pooled = use.shared = std::max(use.shared, std::exchange(load[fiber], 0));
        };
        for (const std::vector<CircuitIndex>& circuits : switchedBy_) {
            std::size_t hops = 0;
            for (const CircuitIndex circuit : circuits) {
                const int size = sizes_[circuit];
                for (std::size_t at = firstSpare_[circuit]; at < firstSpare_[circuit + 1]; ++at)
                    load[spare_[at]] += slots_.empty() ? size : slots_[at];
                hops += spareOf(circuit).size();
            }
            // Whichever is the shorter way to the loads.
            if (hops > load.size()) {
                for (FiberIndex fiber = 0; fiber < countOf(load); ++fiber) settle(fiber);
                continue;
            }
            for (const CircuitIndex circuit : circuits) {
                for (const FiberIndex fiber : spareOf(circuit)) settle(fiber);
            }
        }
    }

    /// So far, a link's forward fiber has stood for both.
    void mirrorFibers() {
        for (LinkIndex link = 0; link < problem_.linkCount(); ++link)
            verdict_.fibers[reverseFiber(link)] = verdict_.fibers[forwardFiber(link)];
    }

    void addUpFibers() {
        for (FiberIndex index = 0; index < problem_.fiberCount(); ++index) {
            const Fiber& fiber = problem_.fiber(index);
            const FiberUse& use = verdict_.fibers[index];
            verdict_.cost.active += use.active;
            verdict_.cost.reserved += use.reserved();
            // Lit paths that overload a fiber clash or leave its spectrum, which is known already.
            const std::optional<int> capacity = problem_.freeCapacity(index);
            if (!verdict_.lit() && capacity && use.used() > *capacity) {
                verdict_.overloaded.push_back(index);
                verdict_.violations.push_back(
                    fmt::format("link \"{}\": needs {} {}s from \"{}\", but has {}",
                                problem_.link(linkOf(index)).id, use.used(), problem_.unit(),
                                problem_.node(fiber.tail).id, *capacity));
            }
        }
    }

private:
    [[nodiscard]] std::span<const FiberIndex> spareOf(CircuitIndex circuit) const {
        return {spare_.data() + firstSpare_[circuit], spare_.data() + firstSpare_[circuit + 1]};
    }

    /// Calls `visit(fiber, width)` on each hop of one of the circuit's paths.
    template <typename Visit>
    void forEachHop(CircuitIndex circuit, PathRole role, Visit visit) const {
        const Route& route = verdict_.routing[circuit];
        const Path& path = route.path(role);
        const std::vector<int> widths =
            widthsAlong(problem_, problem_.demandOf(circuit), route, role);
        for (std::size_t hop = 0; hop < path.size(); ++hop)
            visit(problem_.bidirectional() ? forwardFiber(linkOf(path[hop])) : path[hop],
                  widths[hop]);
    }

    void addUse(CircuitIndex circuit, bool shares) {
        forEachHop(circuit, PathRole::Active, [&](FiberIndex fiber, int width) {
            verdict_.fibers[fiber].active += width;
            activeOn_[fiber] = circuit;
        });
        forEachHop(circuit, PathRole::Backup, [&](FiberIndex fiber, int width) {
            if (activeOn_[fiber] == circuit) return;
            if (shares) {
                spare_.push_back(fiber);
                if (problem_.optics()) slots_.push_back(width);
            } else {
                verdict_.fibers[fiber].dedicated += width;
            }
        });
    }

    const Problem& problem_;
    Scheme scheme_;
    Verdict& verdict_;
    // The last circuit of which that holds.
    std::vector<CircuitIndex> activeOn_;      ///< By fiber.
    std::vector<CircuitIndex> cutsBackupOf_;  ///< By event.

    std::vector<FiberIndex> spare_;  ///< Of the shared backups, circuit after circuit.
    std::vector<int> slots_;         ///< On each of those, with an optical layer.
    std::vector<int> sizes_;         ///< By circuit.
    std::vector<std::size_t> firstSpare_;
    std::vector<std::vector<CircuitIndex>> switchedBy_;  ///< By event.
};

void checkStatedCost(const Design& design, Verdict& verdict) {
    const auto check = [&](std::string_view key, auto stated, auto actual) {
        const auto value = static_cast<double>(actual);
        if (std::abs(static_cast<double>(stated) - value) <= tolerance * value) return;
        verdict.violations.push_back(
            fmt::format("cost.{}: stated {}, recomputed {}", key, stated, actual));
    };
    check("active", design.cost.active, verdict.cost.active);
    check("reserved", design.cost.reserved, verdict.cost.reserved);
    check("exposure", design.cost.exposure, verdict.cost.exposure);
    check("total", design.cost.total, verdict.cost.total);
    if (design.cost.price && verdict.cost.price)
        check("price", *design.cost.price, *verdict.cost.price);
    if (verdict.lit()) {
        check("regenerators", design.cost.regenerators.value_or(0), *verdict.cost.regenerators);
        check("slots_used", design.cost.slotsUsed.value_or(0), *verdict.cost.slotsUsed);
        if (verdict.complete() && design.slotsBound > verdict.cost.slotsUsed)
            verdict.violations.push_back(
                fmt::format("slots_bound: {} exceeds the design's own slots", *design.slotsBound));
    }
    if (verdict.complete() && design.bound.value_or(0) > verdict.cost.total * (1 + tolerance)) {
        verdict.violations.push_back(
            fmt::format("bound: {} exceeds the design's own cost", *design.bound));
    }
}

void checkShortfalls(const Problem& problem, const Design& design, Verdict& verdict) {
    std::map<std::pair<std::string, Shortfall::Kind>, int> admitted;
    for (const Shortfall& shortfall : design.shortfalls) {
        ++admitted[{shortfall.demand, shortfall.kind}];
    }
    for (const UnmetCircuit& unmet : verdict.unmet) {
        const bool blocked = unmet.exposedTo.empty();
        const auto kind = blocked ? Shortfall::Kind::Blocked : Shortfall::Kind::Exposed;
        if (admitted[{problem.demand(problem.demandOf(unmet.circuit)).id, kind}]-- > 0) continue;
        const std::string label = problem.circuitLabel(unmet.circuit);
        verdict.violations.push_back(
            blocked ? fmt::format("circuit \"{}\": it has no route", label)
                    : fmt::format("circuit \"{}\": no backup survives event \"{}\"", label,
                                  problem.event(unmet.exposedTo.front()).id));
    }
    for (const auto& [key, surplus] : admitted) {
        if (surplus <= 0) continue;
        verdict.violations.push_back(
            fmt::format("demand \"{}\": it is listed as unmet, but is not", key.first));
    }
}

}  // namespace

Shortfall shortfallOf(const Problem& problem, const UnmetCircuit& unmet) {
    Shortfall shortfall{
        .demand = problem.demand(problem.demandOf(unmet.circuit)).id,
        .circuit = problem.circuitNumber(unmet.circuit),
        .kind = unmet.exposedTo.empty() ? Shortfall::Kind::Blocked : Shortfall::Kind::Exposed};
    for (const EventIndex event : unmet.exposedTo)
        shortfall.events.push_back(problem.event(event).id);
    return shortfall;
}

std::string describeBreach(const Problem& problem, const Route& route, const Breach& breach) {
    const char* role = breach.role == PathRole::Active ? "active path" : "backup";
    const Path& path = route.path(breach.role);
    if (breach.limit) {
        const double sum = breach.limit->measure->of(path);
        // With as many decimals as tell the two apart.
        const int decimals =
            std::max(1, static_cast<int>(std::ceil(-std::log10(sum - breach.limit->most))));
        return fmt::format("the {} has {} {}, over its limit of {} ({})", role,
                           roundedText(sum, decimals), breach.limit->measure->whole ? "hops" : "km",
                           roundedText(breach.limit->most, decimals),
                           keyOf(*breach.limit, breach.role));
    }
    const Demand& demand = problem.demand(problem.demandOf(breach.circuit));
    std::vector<std::string> parts;
    for (const NodeIndex node : nodesOf(problem, path)) {
        if (std::ranges::count(demand.avoidNodes, problem.node(node).id) > 0)
            parts.push_back("node " + problem.node(node).label() + " (avoid_nodes)");
    }
    for (const LinkIndex link : breach.avoided) {
        if (std::ranges::count(demand.avoidLinks, problem.link(link).id) > 0)
            parts.push_back("link " + problem.linkLabel(link) + " (avoid_links)");
    }
    return fmt::format("the {} uses {}, which it must avoid", role, listed(parts));
}

bool isUsable(const Design& design, const Verdict& verdict) {
    return design.audit ? verdict.truthful() : verdict.valid();
}

Verdict evaluate(const Problem& problem, Routing routing, Scheme scheme) {
    Verdict verdict{.routing = std::move(routing)};
    Evaluation evaluation(problem, scheme, verdict);
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        evaluation.addCircuit(circuit);
    }
    evaluation.addSharedReserve();
    if (problem.bidirectional()) evaluation.mirrorFibers();
    const auto isLit = [](const Route& route) { return !route.activeSegments.empty(); };
    if (problem.optics() && (std::ranges::any_of(verdict.routing, isLit) ||
                             std::ranges::all_of(verdict.routing, &Route::blocked)))
        checkOpticalLayer(problem, scheme, verdict);
    evaluation.addUpFibers();
    CostModel(problem).price(verdict);
    return verdict;
}

Verdict evaluateRoutes(const Problem& problem, const Design& design) {
    std::vector<std::string> malformed;
    Verdict verdict = evaluate(problem, resolveRoutes(problem, design, &malformed), design.scheme);
    verdict.violations.insert(verdict.violations.begin(), malformed.begin(), malformed.end());
    return verdict;
}

void checkClaims(const Problem& problem, const Design& design, Verdict& verdict) {
    checkShortfalls(problem, design, verdict);
    checkStatedCost(design, verdict);
}

Verdict verify(const Problem& problem, const Design& design) {
    Verdict verdict = evaluateRoutes(problem, design);
    checkClaims(problem, design, verdict);
    return verdict;
}

}  // namespace twinpath
