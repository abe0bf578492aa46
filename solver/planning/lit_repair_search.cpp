// Mends circuits in the spectrum, least intrusive step first: a faulty circuit takes free slots;
// failing that, it ejects sound circuits, which take other slots and at last other paths.
//
// A circuit gives up its place only for a sound one, and a chain of ejections that leaves any
// circuit without a place is taken back whole. So whenever the search ends, each circuit is either
// sound or exactly as it was.

#include "solver/planning/lit_repair_search.h"

#include "solver/spectrum/route_lighter.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {

LitRepairSearch::LitRepairSearch(const Instance& instance, const StartingPoint& targets,
                                 std::uint64_t seed)
    : instance_(instance),
      targets_(targets),
      design_(instance, targets, seed),
      negotiator_(design_, unused_),
      freeSlotPrices_(instance),
      movingPrices_(instance) {
    negotiator_.aimAt(Negotiator::Aim::FewSlots);
    movingPrices_ = std::exchange(design_.placer.prices, freeSlotPrices_);
    movingWeights_ = design_.weights;
}

Freedom LitRepairSearch::freedomOf(CircuitIndex circuit, const PathPair& pair, Freedom most) const {
    // On other paths it would lose a backup that it has without needing one.
    const bool spareBackup = pair.threats.empty() && !pair.route.backup.empty();
    return spareBackup || !mendable(circuit) ? Freedom::Slots : most;
}

/// The weight takes effect when the circuit is next put in the spectrum.
void LitRepairSearch::setFreedom(CircuitIndex circuit, Freedom freedom) {
    design_.freedoms[circuit] = freedom;
    design_.weights[circuit] =
        freedom == Freedom::None ? Spectrum::immovable : std::max(movingWeights_[circuit], 1);
}

/// Setting the ceiling again resets the history that earlier attempts left on the slots.
void LitRepairSearch::emptySpectrum() {
    design_.load(Assignment(instance_.circuitCount()));
    design_.waiting.clear();
    design_.spectrum.setCeiling(design_.spectrum.ceiling());
}

void LitRepairSearch::startFrom(const Routing& live) {
    const int circuits = instance_.circuitCount();
    emptySpectrum();
    first_ = live;
    std::vector<bool> holds(circuits);
    activeHolds_.resize(circuits);
    for (CircuitIndex circuit = 0; circuit < circuits; ++circuit) {
        const Route& route = live[circuit];
        activeHolds_[circuit] = !route.activeSegments.empty();
        holds[circuit] =
            activeHolds_[circuit] && route.backup.empty() == route.backupSegments.empty();
    }
    // Of two circuits that clash, the verifier names the later. So those that it spares can all be
    // in the spectrum together.
    for (const OpticalFault& fault :
         evaluate(instance_.problem(), live, instance_.scheme()).opticalFaults) {
        holds[fault.circuit] = false;
        if (fault.role == PathRole::Active) activeHolds_[fault.circuit] = false;
    }
    held_.assign(circuits, nullptr);
    for (CircuitIndex circuit = 0; circuit < circuits; ++circuit) {
        PairRef& held = held_[circuit];
        if (holds[circuit]) held = makePair(instance_, demandOf(circuit), live[circuit]);
        if (held && isProtected(instance_, demandOf(circuit), *held)) {
            settleAt(circuit, held);
            continue;
        }
        reoccupy(circuit);
        if (mendable(circuit)) open_.push_back(circuit);
    }
}

bool LitRepairSearch::light(const Routing& paths, const Deadline& deadline) {
    RouteLighter lighter(instance_);
    emptySpectrum();
    std::vector<CircuitIndex> sound;
    for (CircuitIndex circuit = 0; circuit < countOf(paths); ++circuit) {
        if (paths[circuit].blocked()) continue;
        const DemandIndex demand = demandOf(circuit);
        PairRef pair = lighter.light(demand, paths[circuit]);
        if (!pair && mendable(circuit)) pair = targets_.assignment[circuit];
        if (!pair) return false;
        if (isProtected(instance_, demand, *pair)) sound.push_back(circuit);
        design_.lastRoutes[circuit] = std::make_shared<const PathPair>(conceding(
            instance_, demand, *pair, exposureOf(instance_.problem(), demand, pair->route)));
        setFreedom(circuit, Freedom::Slots);
        design_.waiting.push_back(circuit);
    }
    const std::int64_t moves = tuning::repair.lightingSweeps * std::ssize(design_.waiting);
    design_.fitWaiting(deadline);
    if (!negotiate(moves, deadline.share(tuning::repair.firstAttemptTime))) {
        for (const CircuitIndex circuit : sound)
            setFreedom(circuit, freedomOf(circuit, *design_.lastRoutes[circuit], Freedom::All));
        if (!negotiate(moves, deadline)) return false;
    }
    startFrom(routingOf(design_.spectrum.assignment()));
    return true;
}

void LitRepairSearch::vacate(CircuitIndex circuit) {
    if (held_[circuit]) {
        design_.spectrum.remove(circuit);
    } else {
        design_.spectrum.bar(demandOf(circuit), first_[circuit], -1);
    }
}

void LitRepairSearch::reoccupy(CircuitIndex circuit) {
    setFreedom(circuit, Freedom::None);
    if (held_[circuit]) {
        design_.put(circuit, held_[circuit]);
    } else {
        design_.spectrum.bar(demandOf(circuit), first_[circuit], 1);
    }
}

void LitRepairSearch::settleAt(CircuitIndex circuit, PairRef pair) {
    setFreedom(circuit, Freedom::Slots);
    design_.put(circuit, std::move(pair));
}

PairRef LitRepairSearch::keepingActiveSlots(CircuitIndex circuit, const Path& backup,
                                            Freedom freedom) {
    if (!activeHolds_[circuit]) return nullptr;
    const Route& first = first_[circuit];
    PathPair pair =
        describePair(instance_, demandOf(circuit), {first.active, {}, first.activeSegments});
    if (!design_.spectrum.isFree(pair, PathRole::Active) ||
        (!held_[circuit] && design_.spectrum.isBarred(pair, PathRole::Active)))
        return nullptr;
    pair.route.backup = backup;
    return design_.placer.protect(circuit, pair, freedom);
}

PairRef LitRepairSearch::findFreePlace(CircuitIndex circuit) {
    const DemandIndex demand = demandOf(circuit);
    const Route& first = first_[circuit];
    const PathPair& target = *targets_.assignment[circuit];
    Placer& placer = design_.placer;
    PairRef found;
    if (!first.blocked() && instance_.request(demand).activePath.admits(first.active)) {
        const PathPair same = describePair(instance_, demand, {first.active, first.backup});
        const bool pathsHold = isProtected(instance_, demand, same);
        const Path& backup = pathsHold ? first.backup : target.route.backup;
        if (pathsHold) found = keepingActiveSlots(circuit, backup, Freedom::Slots);
        if (!found) found = keepingActiveSlots(circuit, backup, Freedom::Backup);
        if (!found && pathsHold) found = placer.fit(circuit, same);
        if (!found)
            found = placer.place(circuit, describePair(instance_, demand, {first.active, backup}),
                                 Freedom::Backup);
    }
    if (!found) found = placer.fit(circuit, target);
    return found ? found : placer.place(circuit, target, Freedom::All);
}

/// A circuit that is mended may free the slots that an earlier one lacked.
void LitRepairSearch::mendInFreeSlots(const Deadline& deadline) {
    const auto mends = [&](CircuitIndex circuit) {
        if (deadline.passed()) return false;
        vacate(circuit);
        const PairRef pair = findFreePlace(circuit);
        pair ? settleAt(circuit, pair) : reoccupy(circuit);
        return pair != nullptr;
    };
    while (std::erase_if(open_, mends) > 0) {
    }
}

bool LitRepairSearch::negotiate(std::int64_t moves, const Deadline& deadline) {
    design_.placer.prices = movingPrices_;
    const bool placed = negotiator_.run(moves, deadline);
    design_.placer.prices = freeSlotPrices_;
    return placed;
}

bool LitRepairSearch::mendByMoving(const std::vector<CircuitIndex>& circuits, Freedom most,
                                   const Deadline& deadline) {
    if (deadline.passed()) return false;
    for (const CircuitIndex circuit : circuits) {
        vacate(circuit);
        setFreedom(circuit, Freedom::All);
        design_.lastRoutes[circuit] = targets_.assignment[circuit];
    }
    const Assignment before = design_.spectrum.assignment();
    for (CircuitIndex circuit = 0; circuit < countOf(before); ++circuit) {
        if (before[circuit] && design_.freedoms[circuit] != Freedom::None)
            setFreedom(circuit, freedomOf(circuit, *before[circuit], most));
    }
    design_.waiting = circuits;
    if (negotiate(tuning::repair.movesPerCircuit * std::ssize(circuits), deadline)) return true;
    design_.load(before);
    design_.waiting.clear();
    for (const CircuitIndex circuit : circuits) reoccupy(circuit);
    return false;
}

/// A chain of moves may have ejected a circuit from slots that ended up free.
void LitRepairSearch::takeBackMoves() {
    std::vector<CircuitIndex> blockers;
    for (bool moved = true; std::exchange(moved, false);) {
        for (CircuitIndex circuit = 0; circuit < countOf(held_); ++circuit) {
            const PairRef& held = held_[circuit];
            if (!held || design_.spectrum.assignment()[circuit] == held ||
                !isProtected(instance_, demandOf(circuit), *held))
                continue;
            const PairRef present = design_.spectrum.remove(circuit);
            design_.spectrum.findBlockers(*held, blockers);
            settleAt(circuit, blockers.empty() ? held : present);
            moved = moved || blockers.empty();
        }
    }
}

/// An active path alone is better than no route.
void LitRepairSearch::carryBlocked(const Deadline& deadline) {
    for (CircuitIndex circuit = 0; circuit < countOf(first_) && !deadline.passed(); ++circuit) {
        if (!first_[circuit].blocked() || design_.spectrum.assignment()[circuit] ||
            !targets_.assignment[circuit])
            continue;
        if (PairRef pair = design_.placer.placeActive(circuit, *targets_.assignment[circuit]))
            design_.put(circuit, std::move(pair));
    }
}

void LitRepairSearch::mend(const Deadline& deadline) {
    mendInFreeSlots(deadline);
    const Deadline forMoving = deadline.share(tuning::repair.movingTime);
    for (const Freedom most : {Freedom::Slots, Freedom::All}) {
        const Deadline end =
            forMoving.share(most == Freedom::Slots ? tuning::repair.firstAttemptTime : 1);
        std::erase_if(open_,
                      [&](CircuitIndex circuit) { return mendByMoving({circuit}, most, end); });
    }
    // Those that are left may stand in each other's way.
    if (open_.size() > 1 && mendByMoving(open_, Freedom::All, forMoving)) open_.clear();
    takeBackMoves();
    mendInFreeSlots(deadline);
    carryBlocked(deadline);
}

Routing LitRepairSearch::routing() const {
    Routing routing = first_;
    for (CircuitIndex circuit = 0; circuit < countOf(routing); ++circuit) {
        Route& route = routing[circuit];
        if (const PairRef& pair = design_.spectrum.assignment()[circuit]) route = pair->route;
        // A design cannot hold the slots of only one of a circuit's paths.
        if (route.activeSegments.empty() || route.backup.empty() != route.backupSegments.empty())
            route = {route.active, route.backup};
    }
    return routing;
}

}  // namespace twinpath::solver
