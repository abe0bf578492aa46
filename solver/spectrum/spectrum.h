#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>

#include "solver/spectrum/site_pools.h"
#include "solver/spectrum/slot_ranges.h"
#include "solver/support/numerics.h"

namespace twinpath::solver {

/// Who holds each slot of each link edge, and the regenerators at each site.
///
/// Invariant: no two circuits in it clash. A slot has one owner, or else any number of shared
/// backups of which no two are needed by the same event. cost() is the true cost of those circuits.
///
/// Tables are indexed by cell, which is edge × stride() + slot.
class Spectrum {
public:
    /// How hard a circuit is to eject. Searches also tell circuits apart by their weights.
    using Weight = std::int32_t;
    static constexpr Weight heaviest = 1 << 13;
    static constexpr Weight immovable = 1 << 19;

    /// With `slots`, capacities are soft: every link has that many slots, and those over its
    /// capacity have a price that grows with their height.
    explicit Spectrum(const Instance& instance, std::optional<int> slots = {});

    /// The pair must be lit, and have no blockers.
    void add(CircuitIndex circuit, PairRef pair, Weight weight);
    PairRef remove(CircuitIndex circuit);
    /// Lists the circuits that a pair would clash with, in ascending order.
    void findBlockers(const PathPair& pair, std::vector<CircuitIndex>& blockers) const;
    /// Whether no circuit holds any of the slots of this path.
    [[nodiscard]] bool isFree(const PathPair& pair, PathRole role) const;
    /// Whether the pair keeps below the ceiling and each link's capacity, and off taken slots.
    [[nodiscard]] bool hasRoomFor(const PathPair& pair) const;

    [[nodiscard]] const Assignment& assignment() const { return pairs_; }
    [[nodiscard]] double cost() const { return std::max(cost_.value(), 0.0); }
    /// The highest slot in use, plus 1.
    [[nodiscard]] int slotsUsed() const { return highestEnd(heldAt_); }
    /// The highest slot of any shared backup, plus 1.
    [[nodiscard]] int slotsShared() const { return highestEnd(sharedAt_); }
    [[nodiscard]] const SitePools& sitePools() const { return sitePools_; }

    /// Bars the slots from `ceiling` up to new pairs, and resets the history.
    void setCeiling(int ceiling);
    [[nodiscard]] int ceiling() const { return ceiling_; }
    /// Keeps new pairs off the slots of a route that breaks the rules, and so cannot be added. A
    /// `sign` of -1 takes that back.
    void bar(DemandIndex demand, const Route& route, int sign);
    [[nodiscard]] bool isBarred(const PathPair& pair, PathRole role) const;
    /// Adds to the history of the cells from which a pair is about to eject others.
    void raiseHistory(const PathPair& pair, float amount);
    void fadeHistory(float factor);

    [[nodiscard]] std::size_t stride() const { return stride_; }
    /// By cell: a price that records past ejections. It is infinite where the slot is barred.
    [[nodiscard]] const float* history() const { return history_.data(); }
    /// By cell: the number of shared backups.
    [[nodiscard]] const float* sharers() const { return sharers_.data(); }
    /// By cell: the total weight of all holders.
    [[nodiscard]] const Weight* holders() const { return holders_.data(); }
    /// By cell: the total weight of the holders that a shared backup would clash with. Those are
    /// the owner, and the shared backups that are marked.
    [[nodiscard]] const Weight* conflicts() const { return conflicts_.data(); }
    /// Marks the shared backups that any of these events needs, until unmarkConflicts().
    void markConflicts(std::span<const EventIndex> threats);
    void unmarkConflicts();

    /// Calls `visit(edge, first, end)` on each range of slots that one of a pair's paths holds. A
    /// backup does not hold the slots that its own active path has.
    template <typename Visit>
    void forEachHolding(const PathPair& pair, PathRole role, Visit visit) const;

private:
    struct Holding {
        CircuitIndex circuit = 0;
        int first = 0;
        int end = 0;
    };

    static int highestEnd(const std::vector<int>& endsAt);
    /// Adds the circuit to the tables, or with a `sign` of -1 takes it out of them.
    void change(CircuitIndex circuit, int sign);
    void changeShared(CircuitIndex circuit, Edge edge, int first, int end, int sign);

    const Instance& instance_;
    bool softCapacities_;
    int ceiling_;
    std::size_t stride_;
    Assignment pairs_;
    std::vector<Weight> weights_;  ///< By circuit.
    CompensatedSum cost_;

    // By cell.
    std::vector<float> history_, sharers_;
    std::vector<Weight> holders_, conflicts_;
    std::vector<CircuitIndex> owners_;  ///< -1 where the cell is free or shared.
    std::map<std::size_t, int> bars_;   ///< The routes that bar it, plus 1 if it is taken.

    std::vector<int> heldAt_, sharedAt_;  ///< By slot: the number of ranges that end there.
    // The shared backups, in three indices.
    std::vector<std::vector<Holding>> sharedOn_;       ///< By edge.
    std::vector<std::vector<int>> sharedCells_;        ///< By circuit.
    std::vector<std::vector<CircuitIndex>> neededBy_;  ///< By event.
    std::vector<CircuitIndex> marked_;
    std::vector<char> isMarked_;  ///< By circuit.
    SitePools sitePools_;
};

template <typename Visit>
void Spectrum::forEachHolding(const PathPair& pair, PathRole role, Visit visit) const {
    const Route& route = pair.route;
    const auto forEachOn = [&](PathRole which, auto use) {
        forEachSlotRange(instance_, pair.size, route.path(which), route.segments(which), use);
    };
    if (role == PathRole::Active) return forEachOn(role, visit);
    forEachOn(role, [&](Edge edge, int first, int end) {
        const auto isOn = [&](FiberIndex fiber) { return instance_.edgeOf(fiber) == edge; };
        if (std::ranges::none_of(route.active, isOn)) return void(visit(edge, first, end));
        forEachOn(PathRole::Active, [&](Edge other, int ownFirst, int ownEnd) {
            if (other != edge) return;
            if (first < ownFirst) visit(edge, first, std::min(end, ownFirst));
            if (end > ownEnd) visit(edge, std::max(first, ownEnd), end);
        });
    });
}

}  // namespace twinpath::solver
