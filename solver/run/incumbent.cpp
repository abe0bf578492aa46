#include "solver/run/incumbent.h"

#include <cmath>
#include <utility>

#include "solver/support/invariant.h"

namespace twinpath::solver {

Incumbents::Incumbents(const Instance& instance, std::stop_source halt, double gap,
                       DesignObjective goal)
    : instance_(instance), halt_(std::move(halt)), gap_(gap), goal_(goal) {}

bool Incumbents::meetsBound(DesignObjective respect) const {
    const Objective& best = incumbent_.objective;
    if (!best.fits()) return false;
    if (respect == DesignObjective::Spectrum)
        return incumbent_.slotsBound && incumbent_.slotsBound->bound >= best.slots * (1 - gap_);
    return incumbent_.bound &&
           *incumbent_.bound >= best.cost * (1 - std::max(gap_, proofTolerance));
}

/// A run for the fewest slots goes on after their proof, to lower the cost within them.
void Incumbents::haltIfProven() {
    if (goal_ == DesignObjective::Cost && meetsBound(goal_)) halt_.request_stop();
}

bool Incumbents::boundHolds(const Objective& objective) const {
    return incumbent_.bound.value_or(0) <= objective.costIfFits() * (1 + 2 * proofTolerance);
}

bool Incumbents::isTrue(const Objective& objective, const Assignment& assignment) const {
    // A design with slots is checked against the verifier by the search that made it.
    if (instance_.optics()) return boundHolds(objective);
    for (CircuitIndex circuit = 0; circuit < countOf(assignment); ++circuit) {
        const DemandIndex demand = instance_.problem().demandOf(circuit);
        if (assignment[circuit] && !isProtected(instance_, demand, *assignment[circuit]))
            return false;
    }
    const Objective actual = LinkLoads(instance_, assignment).objective();
    return !actual.beats(objective) && !objective.beats(actual) && boundHolds(objective);
}

void Incumbents::keep(const Assignment& assignment, Objective objective) {
    TWINPATH_INVARIANT(isTrue(objective, assignment));
    incumbent_.assignment = std::make_shared<const Assignment>(assignment);
    incumbent_.objective = objective;
    haltIfProven();
}

bool Incumbents::offer(const Assignment& assignment, Objective objective) {
    const std::lock_guard lock(mutex_);
    if (!objective.beats(incumbent_.objective, goal_)) return false;
    keep(assignment, objective);
    return true;
}

bool Incumbents::offer(const Assignment& assignment) {
    return offer(assignment, LinkLoads(instance_, assignment).objective());
}

void Incumbents::replace(const Assignment& assignment, Objective objective) {
    const std::lock_guard lock(mutex_);
    if (!incumbent_.objective.beats(objective, goal_)) keep(assignment, objective);
}

void Incumbents::restart(const Assignment& assignment, Objective objective) {
    const std::lock_guard lock(mutex_);
    keep(assignment, objective);
}

void Incumbents::raiseBound(double bound) {
    if (!std::isfinite(bound)) return;
    const std::lock_guard lock(mutex_);
    incumbent_.bound = std::max(instance_.roundedUp(bound), incumbent_.bound.value_or(0));
    TWINPATH_INVARIANT(boundHolds(incumbent_.objective));
    haltIfProven();
}

void Incumbents::raiseBound(std::shared_ptr<const DualBound> priced) {
    const double bound = priced->bound;
    if (!std::isfinite(bound)) return;
    {
        const std::lock_guard lock(mutex_);
        if (!incumbent_.priced || bound > incumbent_.priced->bound)
            incumbent_.priced = std::move(priced);
    }
    raiseBound(bound);
}

void Incumbents::raiseSlotsBound(std::shared_ptr<const DualBound> priced) {
    if (priced->bound > instance_.optics()->layer().slotCount) proveCannotFit();
    const std::lock_guard lock(mutex_);
    incumbent_.slotsBound = std::move(priced);
}

void Incumbents::proveCannotFit() {
    const std::lock_guard lock(mutex_);
    incumbent_.cannotFit = true;
}

void Incumbents::setPhase(std::string phase, int block, int blockCount) {
    const std::lock_guard lock(mutex_);
    incumbent_.phase = std::move(phase);
    incumbent_.block = block;
    incumbent_.blockCount = blockCount;
}

void Incumbents::report(const std::string& message) {
    const std::lock_guard lock(mutex_);
    std::vector<std::string>& reported = incumbent_.messages;
    if (std::find(reported.begin(), reported.end(), message) == reported.end())
        reported.push_back(message);
}

Incumbent Incumbents::release() {
    const std::lock_guard lock(mutex_);
    return std::exchange(incumbent_, {});
}

Incumbent Incumbents::best() const {
    const std::lock_guard lock(mutex_);
    return incumbent_;
}

Objective Incumbents::objective() const {
    const std::lock_guard lock(mutex_);
    return incumbent_.objective;
}

bool Incumbents::isProven(DesignObjective respect) const {
    const std::lock_guard lock(mutex_);
    return meetsBound(respect);
}

}  // namespace twinpath::solver
