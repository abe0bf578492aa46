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

namespace twinpath {
namespace {

using namespace solver;

// In partial paths for each demand. A file cannot ask for more than a run would have spent.
constexpr int leastEffort = 200;
constexpr int mostEffort = 3'000'000;
/// A run knew more pairs than the design holds, so its searches may have got further.
constexpr int effortFactors[] = {1, 4, 16};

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
    std::vector<ColumnPool> pools = poolsOf(instance, routing);
    const BoundPrices saved = design.slotsPrices.value_or(BoundPrices{});
    const Duals duals = unpackDuals(instance, saved, false);
    int best = 0;
    for (const int factor : effortFactors) {
        const Pricing pricing =
            priceDemands(instance, duals, pools,
                         {factor * std::clamp(saved.effort, leastEffort, mostEffort),
                          availableCores(), 0, deadline});
        best = std::max(best, slotsAllowedBy(instance, duals, pricing));
        if (pricing.exact || best >= design.slotsBound) break;
    }
    return std::min(best, *design.slotsBound);
}

double recompute(const Instance& instance, const Design& design, const Routing& routing,
                 const Deadline& deadline) {
    std::vector<ColumnPool> pools = poolsOf(instance, routing);
    const BoundPrices saved = design.prices.value_or(BoundPrices{});
    const Duals duals = unpackDuals(instance, saved);
    double best = 0;
    for (const int factor : effortFactors) {
        const int effort = factor * std::clamp(saved.effort, leastEffort, mostEffort);
        const Pricing pricing =
            priceDemands(instance, duals, pools, {effort, availableCores(), 0, deadline});
        if (!std::isfinite(pricing.bound)) break;
        best = std::max(best, instance.inProjectUnits(instance.roundedUp(pricing.bound)));
        if (pricing.exact || best >= saved.bound * (1 - proofTolerance)) break;
    }
    return best;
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
