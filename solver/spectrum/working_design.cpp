#include "solver/spectrum/working_design.h"

#include "core/design/verifier.h"

namespace twinpath::solver {

WorkingDesign::WorkingDesign(const Instance& given, const StartingPoint& start, std::uint64_t seed,
                             std::optional<int> slots)
    : instance(given),
      freedoms(start.freedoms),
      random(seed),
      spectrum(given, slots),
      placer(given, start.assignment, spectrum, random),
      lastRoutes(start.assignment),
      weights(given.circuitCount()),
      start_(start) {
    reweigh([](DemandIndex) { return 1; });
}

double WorkingDesign::reweigh(const std::function<double(DemandIndex)>& importance) {
    const int spread = tuning::placer.weightSpread;
    std::vector<double> values(instance.demandCount());
    double most = 0;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        if (lastRoutes[instance.request(demand).firstCircuit])
            most = std::max(most, values[demand] = importance(demand));
    }
    const double unit = most / (Spectrum::heaviest - spread);
    movable.clear();
    for (CircuitIndex circuit = 0; circuit < countOf(weights); ++circuit) {
        if (!lastRoutes[circuit]) continue;
        const bool fixed = freedoms[circuit] == Freedom::None;
        if (!fixed) movable.push_back(circuit);
        weights[circuit] =
            fixed ? Spectrum::immovable
                  : 1 + static_cast<int>(values[instance.problem().demandOf(circuit)] / unit) +
                        random.below(spread);
        // The spectrum takes a weight only when its circuit is added.
        if (spectrum.assignment()[circuit]) put(circuit, spectrum.remove(circuit));
    }
    return unit;
}

void WorkingDesign::eject(CircuitIndex circuit) {
    lastRoutes[circuit] = spectrum.remove(circuit);
    waiting.push_back(circuit);
}

void WorkingDesign::load(const Assignment& assignment) {
    const Assignment& present = spectrum.assignment();
    waiting.clear();
    for (CircuitIndex circuit = 0; circuit < countOf(assignment); ++circuit) {
        if (present[circuit] && present[circuit] != assignment[circuit])
            lastRoutes[circuit] = spectrum.remove(circuit);
    }
    for (CircuitIndex circuit = 0; circuit < countOf(assignment); ++circuit) {
        if (!assignment[circuit] && lastRoutes[circuit]) waiting.push_back(circuit);
        if (assignment[circuit] && !present[circuit]) put(circuit, assignment[circuit]);
    }
}

/// Gives circuits the slots that they had in an earlier design. Those that had only an active path
/// then get a backup. A pinned circuit that gets its slots back keeps them from then on.
void WorkingDesign::takeHeldSlots() {
    std::vector<CircuitIndex> blockers;
    std::vector<CircuitIndex> holding;
    std::erase_if(waiting, [&](CircuitIndex circuit) {
        const PairRef& held = start_.held[circuit];
        if (!held || !spectrum.hasRoomFor(*held)) return false;
        spectrum.findBlockers(*held, blockers);
        if (!blockers.empty()) return false;
        put(circuit, held);
        holding.push_back(circuit);
        return true;
    });
    for (const CircuitIndex circuit : holding) {
        const PathPair& held = *start_.held[circuit];
        if (held.route.backup.empty() && !held.threats.empty()) {
            spectrum.remove(circuit);
            PathPair wanted = held;
            wanted.route.backup = lastRoutes[circuit]->route.backup;
            PairRef pair = placer.protect(circuit, wanted, freedoms[circuit]);
            if (!pair) {
                waiting.push_back(circuit);
                continue;
            }
            put(circuit, std::move(pair));
        }
        if (freedoms[circuit] != Freedom::All) freedoms[circuit] = Freedom::None;
    }
}

void WorkingDesign::firstFit(const Deadline& deadline) {
    load(Assignment(instance.circuitCount()));
    takeHeldSlots();
    fitWaiting(deadline);
}

void WorkingDesign::refit(const Assignment& routes, const Deadline& deadline) {
    for (const CircuitIndex circuit : movable) {
        if (spectrum.assignment()[circuit]) eject(circuit);
        if (freedoms[circuit] == Freedom::All) lastRoutes[circuit] = routes[circuit];
    }
    fitWaiting(deadline);
}

void WorkingDesign::fitWaiting(const Deadline& deadline) {
    const auto bulk = [&](CircuitIndex circuit) {
        return lastRoutes[circuit]->size *
               (lastRoutes[circuit]->active.size() + lastRoutes[circuit]->spare.size());
    };
    std::ranges::stable_sort(waiting, std::greater(), bulk);
    Grace grace(deadline, tuning::placer.graceSeconds);
    for (const bool reroutes : {false, true}) {
        std::erase_if(waiting, [&](CircuitIndex circuit) {
            if (reroutes ? deadline.passed() : grace.over()) return false;
            const PairRef pair =
                reroutes ? placer.place(circuit, *lastRoutes[circuit], freedoms[circuit])
                         : placer.fit(circuit, *lastRoutes[circuit]);
            if (pair) put(circuit, pair);
            return pair != nullptr;
        });
    }
}

bool WorkingDesign::shares() const {
    return std::ranges::any_of(lastRoutes, [](const PairRef& pair) {
        return pair && pair->shared && !pair->threats.empty();
    });
}

bool WorkingDesign::agreesWithVerifier() const {
    const Verdict verdict =
        evaluate(instance.problem(), routingOf(spectrum.assignment()), instance.scheme());
    const double cost = spectrum.cost() * instance.costUnit();
    // A repair holds routes that break their limits, for as long as it cannot mend them.
    const auto excused = std::ranges::count_if(verdict.breaches, [&](const Breach& breach) {
        return freedoms[breach.circuit] <= Freedom::Slots;
    });
    return std::ssize(verdict.violations) == excused &&
           verdict.cost.slotsUsed == spectrum.slotsUsed() &&
           std::abs(verdict.cost.total - cost) <= proofTolerance * (cost + instance.costUnit());
}

}  // namespace twinpath::solver
