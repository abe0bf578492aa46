// Works a saved bound out again. For any dual prices, every design that fits costs at least
//
//   L = Σ_circuits size × (price of its cheapest pair) − Σ_edges capacity price × capacity,
//
// so the saved prices need no trust: unpacking makes them feasible, and the cheapest pairs are
// sought afresh. A search that is cut short counts the least price that it has left open, which
// only lowers L.

#include <cmath>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/model/input_error.h"
#include "solver/bound/certificate.h"
#include "solver/bound/pricing.h"
#include "solver/bound/slots_bound.h"
#include "solver/solve.h"
#include "solver/support/parallel.h"
#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath {
namespace {

using namespace solver;

/// The efforts of the passes to try, in partial paths for each demand. They start as low as the
/// run's did, since a run that met its time limit gave its last effort to only some demands. They
/// end higher, since the run knew more pairs than the design holds, and so could prune more.
std::vector<int> effortsFor(const Instance& instance, const std::optional<BoundPrices>& saved) {
    const RecheckParams& params = tuning::recheck;
    if (!saved) return {params.usualEffort};
    const int stated =
        std::clamp(saved->effort, instance.optics() ? params.leastLitEffort : params.usualEffort,
                   params.mostEffort);
    std::vector<int> efforts;
    for (int effort = tuning::columnGeneration.firstDedicatedEffort;
         effort < stated && instance.loadRows() == 0; effort *= params.reserve)
        efforts.push_back(effort);
    const int last = params.reserve * std::max(stated, params.usualEffort);
    for (int effort = stated; effort < last; effort *= params.growth) efforts.push_back(effort);
    efforts.push_back(last);
    return efforts;
}

std::vector<ColumnPool> poolsOf(const Instance& instance, const Routing& routing) {
    std::vector<ColumnPool> pools(instance.demandCount());
    for (CircuitIndex circuit = 0; circuit < instance.circuitCount(); ++circuit) {
        const DemandIndex demand = instance.problem().demandOf(circuit);
        pools[demand].add(makePair(instance, demand, routing[circuit]), 0);
    }
    return pools;
}

int recomputeSlots(const Instance& instance, const Design& design, const Routing& routing,
                   const Deadline& deadline) {
    const Duals duals = unpackDuals(instance, design.slotsPrices.value_or(BoundPrices{}), false);
    const auto suffices = [&](double paid) {
        return slotsAllowedBy(instance, duals, paid) >= *design.slotsBound;
    };
    const double paid = priceUntilEnough(
        instance, duals, poolsOf(instance, routing), effortsFor(instance, design.slotsPrices),
        {.threads = availableCores(), .deadline = deadline, .suffices = suffices});
    return std::min(slotsAllowedBy(instance, duals, paid), *design.slotsBound);
}

double recompute(const Instance& instance, const Design& design, const Routing& routing,
                 const Deadline& deadline) {
    const Duals duals = unpackDuals(instance, design.prices.value_or(BoundPrices{}));
    const auto boundOf = [&](double paid) {
        const double bound = boundFrom(duals, paid);
        return std::isfinite(bound) ? instance.inProjectUnits(instance.roundedUp(bound)) : 0;
    };
    // What CBC's branching added to the prices' bound cannot be found again.
    const double wanted = std::min(*design.bound, design.prices ? design.prices->bound : infinity);
    const auto suffices = [&](double paid) {
        return boundOf(paid) >= wanted * (1 - tolerance::improvement);
    };
    return boundOf(priceUntilEnough(
        instance, duals, poolsOf(instance, routing), effortsFor(instance, design.prices),
        {.threads = availableCores(), .deadline = deadline, .suffices = suffices}));
}

}  // namespace

ProofCheck recheckProof(const Problem& problem, const Design& design, const std::stop_token& stop) {
    if (!design.statesBound() || isOutOfDate(problem, design)) return {};
    const Verdict verdict = verify(problem, design);
    if (!verdict.valid() || (problem.optics() && !verdict.lit())) return {};
    try {
        const Instance instance(problem, design.scheme);
        ProofCheck check;
        if (design.slotsBound && verdict.lit())
            check.recomputedSlots =
                recomputeSlots(instance, design, verdict.routing, {infinity, stop});
        if (!design.gap()) return check;
        const double bound = recompute(instance, design, verdict.routing, {infinity, stop});
        // The verifier lets a stated cost be a little off, which must not pass for optimal.
        const double excess =
            std::max(verdict.cost.total * (1 - tolerance::pairTie) - design.cost.total, 0.0);
        const bool confirmed = bound - excess >= *design.bound * (1 - tolerance::improvement);
        check.recomputed = confirmed ? *design.bound : bound - excess;
        return check;
    } catch (const InputError&) {
        return {};  // The network is too large to price.
    }
}

}  // namespace twinpath
