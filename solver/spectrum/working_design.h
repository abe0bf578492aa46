#pragma once

#include <functional>

#include "solver/run/incumbent.h"
#include "solver/run/starting_point.h"
#include "solver/spectrum/placer.h"

namespace twinpath::solver {

/// The design that one thread works on, with the tools that its searches share.
///
/// Invariant: between two moves, each circuit that has a route is either in the spectrum or
/// waiting.
class WorkingDesign {
public:
    /// `slots` is as for Spectrum.
    WorkingDesign(const Instance& instance, const StartingPoint& start, std::uint64_t seed,
                  std::optional<int> slots = {});

    /// Starts over with these pairs, which must not clash. Other circuits wait.
    void load(const Assignment& assignment);
    /// Starts over with the slots that the starting point holds, and fits the rest around them.
    void firstFit(const Deadline& deadline);
    /// Takes out all circuits that may move, and fits them in again. Those that are free to change
    /// their paths take these routes.
    void refit(const Assignment& routes, const Deadline& deadline);
    /// Gives each waiting circuit the cheapest free slots on its last route, largest circuits
    /// first. Those that find none then try other routes.
    void fitWaiting(const Deadline& deadline);

    void put(CircuitIndex circuit, PairRef pair) {
        spectrum.add(circuit, std::move(pair), weights[circuit]);
    }
    /// Takes a circuit out of the spectrum, and makes it wait.
    void eject(CircuitIndex circuit);
    /// Gives each circuit that may move a weight in proportion to `importance`, and returns the
    /// importance of a unit of weight.
    double reweigh(const std::function<double(DemandIndex)>& importance);

    [[nodiscard]] bool isSmall() const { return countOf(movable) <= tuning::cycles.fewCircuits; }
    /// Whether any of these circuits is pinned to its slots.
    [[nodiscard]] bool anyPinned(const std::vector<CircuitIndex>& circuits) const {
        return std::ranges::any_of(
            circuits, [&](CircuitIndex circuit) { return freedoms[circuit] == Freedom::None; });
    }
    /// Whether any circuit has a backup that may share.
    [[nodiscard]] bool shares() const;
    [[nodiscard]] Objective objective() const {
        return {countOf(waiting), spectrum.cost(), spectrum.slotsUsed()};
    }
    /// For invariants: whether the verifier finds the same cost and no fault.
    [[nodiscard]] bool agreesWithVerifier() const;

    const Instance& instance;
    std::vector<Freedom> freedoms;  ///< By circuit.
    Random random;
    Spectrum spectrum;
    Placer placer;
    Assignment lastRoutes;  ///< By circuit: the pair that it had or was meant to have.
    std::vector<CircuitIndex> waiting;
    std::vector<CircuitIndex> movable;      ///< The circuits with a route and some freedom.
    std::vector<Spectrum::Weight> weights;  ///< By circuit.

private:
    void takeHeldSlots();

    const StartingPoint& start_;
};

}  // namespace twinpath::solver
