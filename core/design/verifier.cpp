#include "core/design/verifier.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <utility>

#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

constexpr double tolerance = 1e-6;

/// The fibers on which a path takes lambdas, ascending.
std::vector<FiberIndex> occupied(const Problem& problem, const Path& path) {
    std::vector<FiberIndex> fibers = path;
    if (problem.bidirectional()) {
        for (const FiberIndex fiber : path) fibers.push_back(opposite(fiber));
    }
    sortUnique(fibers);
    return fibers;
}

/// Walks the circuits, then the events, filling in a verdict.
class Evaluation {
public:
    Evaluation(const Problem& problem, Scheme scheme, Verdict& verdict)
        : problem_(problem),
          scheme_(scheme),
          verdict_(verdict),
          spareOf_(problem.circuitCount()),
          switchedBy_(problem.eventCount()) {
        verdict.fibers.resize(problem.fiberCount());
    }

    void addCircuit(CircuitIndex circuit) {
        const Route& route = verdict_.routing[circuit];
        if (route.blocked()) {
            verdict_.unmet.push_back({circuit, {}});
            return;
        }
        const DemandIndex index = problem_.demandOf(circuit);
        const Demand& demand = problem_.demand(index);
        const std::vector<FiberIndex> working = occupied(problem_, route.active);
        for (const FiberIndex fiber : working) verdict_.fibers[fiber].active += demand.size;

        const bool shares = demand.scheme.value_or(scheme_) == Scheme::Shared;
        for (const FiberIndex fiber : occupied(problem_, route.backup)) {
            if (containsSorted(working, fiber)) continue;
            if (shares) {
                spareOf_[circuit].push_back(fiber);
            } else {
                verdict_.fibers[fiber].dedicated += demand.size;
            }
        }

        const std::vector<EventIndex> cutBackup = problem_.eventsCutting(route.backup);
        std::vector<EventIndex> exposedTo;
        for (const EventIndex event : problem_.eventsCutting(route.active)) {
            verdict_.cost.exposure += demand.size * problem_.event(event).probability;
            if (!problem_.mustSurvive(index, event)) continue;
            if (route.backup.empty() || containsSorted(cutBackup, event))
                exposedTo.push_back(event);
            switchedBy_[event].push_back(circuit);
        }
        if (!exposedTo.empty()) verdict_.unmet.push_back({circuit, std::move(exposedTo)});
        checkLimits(circuit, "active path", route.active, problem_.commodity(index).active());
        checkLimits(circuit, "backup", route.backup, problem_.commodity(index).backup());
    }

    void checkLimits(CircuitIndex circuit, const char* role, const Path& path,
                     const PathRequest& request) {
        if (!request.limits) return;
        for (const PathLimit& limit : request.limits->all) {
            const double sum = limit.measure->of(path);
            if (limit.admits(sum)) continue;
            verdict_.violations.push_back(fmt::format(
                "circuit \"{}\": the {} has {} {}s, over its limit of {}",
                problem_.circuitLabel(circuit), role, sum, limit.measure->unit, limit.most));
        }
    }

    void addSharedReserve() {
        std::vector<std::int64_t> load(problem_.fiberCount());
        for (const std::vector<CircuitIndex>& circuits : switchedBy_) {
            for (const CircuitIndex circuit : circuits) {
                const int size = problem_.demand(problem_.demandOf(circuit)).size;
                for (const FiberIndex fiber : spareOf_[circuit]) load[fiber] += size;
            }
            for (const CircuitIndex circuit : circuits) {
                for (const FiberIndex fiber : spareOf_[circuit]) {
                    std::int64_t& shared = verdict_.fibers[fiber].shared;
                    shared = std::max(shared, std::exchange(load[fiber], 0));
                }
            }
        }
    }

    void addUpFibers() {
        const Weights& weights = problem_.project().weights;
        CostTerms& terms = verdict_.terms;
        for (FiberIndex index = 0; index < problem_.fiberCount(); ++index) {
            const Fiber& fiber = problem_.fiber(index);
            const FiberUse& use = verdict_.fibers[index];
            verdict_.cost.active += use.active;
            verdict_.cost.reserved += use.reserved();
            terms.active += fiber.cost * weights.active * static_cast<double>(use.active);
            terms.reserved += fiber.cost * weights.reserved * static_cast<double>(use.reserved());
            if (fiber.capacity && use.used() > *fiber.capacity) {
                verdict_.violations.push_back(
                    fmt::format("link \"{}\": needs {} lambdas from \"{}\", but has {}",
                                problem_.link(linkOf(index)).id, use.used(),
                                problem_.node(fiber.tail).id, *fiber.capacity));
            }
        }
        terms.reliability = weights.reliability * verdict_.cost.exposure;
        verdict_.cost.total = terms.active + terms.reserved + terms.reliability;
    }

private:
    const Problem& problem_;
    Scheme scheme_;
    Verdict& verdict_;
    std::vector<std::vector<FiberIndex>> spareOf_;       ///< By circuit: its shared backup fibers.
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

Verdict evaluate(const Problem& problem, Routing routing, Scheme scheme) {
    Verdict verdict{.routing = std::move(routing)};
    Evaluation evaluation(problem, scheme, verdict);
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        evaluation.addCircuit(circuit);
    }
    evaluation.addSharedReserve();
    evaluation.addUpFibers();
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
