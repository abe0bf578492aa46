#include <cmath>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/model/input_error.h"
#include "solver/bound/certificate.h"
#include "solver/bound/pricing.h"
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

double recompute(const Instance& instance, const Design& design, const Routing& routing,
                 const Deadline& deadline) {
    std::vector<ColumnPool> pools(instance.demandCount());
    for (CircuitIndex circuit = 0; circuit < instance.circuitCount(); ++circuit) {
        const DemandIndex demand = instance.problem().demandOf(circuit);
        pools[demand].add(makePair(instance, demand, routing[circuit]), 0);
    }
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
    if (!design.gap() || isOutOfDate(problem, design)) return {};
    const Verdict verdict = verify(problem, design);
    if (!verdict.valid()) return {};
    try {
        const double bound =
            recompute(Instance(problem, design.scheme), design, verdict.routing, {infinity, stop});
        // The verifier lets a stated cost be a little off, which must not pass for optimal.
        const double excess =
            std::max(verdict.cost.total * (1 - tolerance::pairTie) - design.cost.total, 0.0);
        const bool confirmed = bound - excess >= *design.bound * (1 - tolerance::improvement);
        return {.recomputed = confirmed ? *design.bound : bound - excess};
    } catch (const InputError&) {
        return {};  // The network is too large to price.
    }
}

}  // namespace twinpath
