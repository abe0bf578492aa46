#include "solver/run/incumbent.h"

#include <cmath>
#include <utility>

#include "solver/support/invariant.h"

namespace twinpath::solver {
bool Incumbent::isProvenWithin(double gap) const {
    return objective.fits() && bound &&
           *bound >= objective.cost * (1 - std::max(gap, proofTolerance));
}

Incumbents::Incumbents(const Instance& instance, std::stop_source halt, double gap)
    : instance_(instance), halt_(std::move(halt)), gap_(gap) {}

bool Incumbents::boundHolds(const Objective& objective) const {
    return incumbent_.bound.value_or(0) <= objective.costIfFits() * (1 + 2 * proofTolerance);
}

bool Incumbents::isTrue(const Objective& objective, const Assignment& assignment) const {
    for (CircuitIndex circuit = 0; circuit < countOf(assignment); ++circuit) {
        const DemandIndex demand = instance_.problem().demandOf(circuit);
        if (assignment[circuit] && !isProtected(instance_, demand, *assignment[circuit]))
            return false;
    }
    const Objective actual = LinkLoads(instance_, assignment).objective();
    return !actual.beats(objective) && !objective.beats(actual) && boundHolds(objective);
}

bool Incumbents::offer(const Assignment& assignment, Objective objective) {
    const std::lock_guard lock(mutex_);
    if (!objective.beats(incumbent_.objective)) return false;
    TWINPATH_INVARIANT(isTrue(objective, assignment));
    incumbent_.assignment = std::make_shared<const Assignment>(assignment);
    incumbent_.objective = objective;
    if (incumbent_.isProvenWithin(gap_)) halt_.request_stop();
    return true;
}

bool Incumbents::offer(const Assignment& assignment) {
    return offer(assignment, LinkLoads(instance_, assignment).objective());
}

void Incumbents::replace(const Assignment& assignment, Objective objective) {
    const std::lock_guard lock(mutex_);
    if (incumbent_.objective.beats(objective)) return;
    TWINPATH_INVARIANT(isTrue(objective, assignment));
    incumbent_.assignment = std::make_shared<const Assignment>(assignment);
    incumbent_.objective = objective;
}

void Incumbents::raiseBound(double bound) {
    if (!std::isfinite(bound)) return;
    const std::lock_guard lock(mutex_);
    incumbent_.bound = std::max(instance_.roundedUp(bound), incumbent_.bound.value_or(0));
    TWINPATH_INVARIANT(boundHolds(incumbent_.objective));
    if (incumbent_.isProvenWithin(gap_)) halt_.request_stop();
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

}  // namespace twinpath::solver
