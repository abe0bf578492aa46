#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>

#include "solver/model/path_pair.h"
#include "solver/spectrum/site_pools.h"
#include "solver/support/numerics.h"

namespace twinpath::solver {

/// Who holds each slot of each link edge, and the regenerators at each site. No two circuits in it
/// clash.
///
/// Tables are by cell, which is an edge's row of `stride()` slots and then the slot.
class Spectrum {
public:
    /// What it takes to eject a circuit. Searches tell holders apart by their weights.
    using Weight = std::int32_t;
    static constexpr Weight heaviest = 1 << 13;
    static constexpr Weight immovable = 1 << 19;

    /// With `slots`, every link has that many, though those over its capacity are dear, and the
    /// dearer the higher.
    explicit Spectrum(const Instance& instance, std::optional<int> slots = {});

    /// The pair must be lit, and have no blockers.
    void add(CircuitIndex circuit, PairRef pair, Weight weight);
    PairRef remove(CircuitIndex circuit);
    /// The circuits that a pair would clash with, ascending.
    void findBlockers(const PathPair& pair, std::vector<CircuitIndex>& blockers) const;
    /// Whether nobody holds any slot of one of its paths.
    [[nodiscard]] bool isFree(const PathPair& pair, PathRole role) const;
    /// Whether it keeps below the ceiling and each link's capacity.
    [[nodiscard]] bool hasRoomFor(const PathPair& pair) const;

    [[nodiscard]] const Assignment& assignment() const { return pairs_; }

    [[nodiscard]] double cost() const { return std::max(cost_.value(), 0.0); }
    [[nodiscard]] int slotsUsed() const;
    /// The highest slot of any shared backup, plus 1.
    [[nodiscard]] int slotsShared() const;
    [[nodiscard]] const SitePools& sitePools() const { return sitePools_; }

    /// Slots from here up are barred to new pairs. It also forgets the history.
    void setCeiling(int ceiling);
    [[nodiscard]] int ceiling() const { return ceiling_; }
    /// Keeps new pairs off the slots of a route that breaks the rules, and so cannot be added. A
    /// `sign` of -1 takes that back.
    void bar(DemandIndex demand, const Route& route, int sign);
    [[nodiscard]] bool isBarred(const PathPair& pair, PathRole role) const;
    /// Makes the cells dearer on which a pair is about to eject others.
    void raiseHistory(const PathPair& pair, float amount);
    void fadeHistory(float factor);

    [[nodiscard]] std::size_t stride() const { return stride_; }
    [[nodiscard]] const float* history() const { return history_.data(); }
    [[nodiscard]] const float* sharers() const { return sharers_.data(); }
    /// The weights of all holders, added up.
    [[nodiscard]] const Weight* holders() const { return holders_.data(); }
    /// The same of those that do not share, and of those that markRivals() has added.
    [[nodiscard]] const Weight* conflicts() const { return conflicts_.data(); }
    /// Adds the shared backups that any of these events calls for, until unmarkRivals().
    void markConflicts(std::span<const EventIndex> threats);
    void unmarkConflicts();

    /// Calls `visit(edge, first, end)` on each run of slots that one of a pair's paths holds. A
    /// backup's leave out those of its own active path.
    template <typename Visit>
    void forEachHolding(const PathPair& pair, PathRole role, Visit visit) const;

private:
    struct Holding {
        CircuitIndex circuit = 0;
        int first = 0;
        int end = 0;
    };

    [[nodiscard]] int slotsOf(const PathPair& pair, const Segment& segment) const {
        return pair.size * instance_.optics()->mode(segment.mode).width;
    }
    void change(CircuitIndex circuit, int sign);
    void changeShared(CircuitIndex circuit, Edge edge, int first, int end, int sign);
    void changeSites(const PathPair& pair, int sign);

    const Instance& instance_;
    bool softCapacities_;
    int ceiling_;
    std::size_t stride_;
    Assignment pairs_;
    std::vector<Weight> weights_;
    CompensatedSum cost_;

    // By cell.
    std::vector<float> history_, sharers_;
    std::vector<Weight> holders_, conflicts_;
    std::vector<CircuitIndex> owners_;  ///< Of those that are not shared; else -1.
    std::map<std::size_t, int> bars_;   ///< How many routes bar it, if any do.

    std::vector<int> heldAt_, sharedAt_;               ///< By slot: the runs that end there.
    std::vector<std::vector<Holding>> sharedOn_;       ///< By edge.
    std::vector<std::vector<int>> sharedCells_;        ///< By circuit.
    std::vector<std::vector<CircuitIndex>> calledBy_;  ///< By event.
    std::vector<CircuitIndex> marked_;
    std::vector<char> isMarked_;
    SitePools sitePools_;
};

template <typename Visit>
void Spectrum::forEachHolding(const PathPair& pair, PathRole role, Visit visit) const {
    const Route& route = pair.route;
    const auto forEachOn = [&](PathRole which, auto use) {
        forEachSegment(route.path(which), route.segments(which),
                       [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                           const int end = segment.slot + slotsOf(pair, segment);
                           for (const FiberIndex fiber : fibers)
                               use(instance_.edgeOf(fiber), segment.slot, end);
                       });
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
