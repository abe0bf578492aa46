#pragma once

#include "solver/spectrum/negotiator.h"

namespace twinpath::solver {

/// Mends circuits in the spectrum one after another, and leaves each either sound or as it was.
class LitRepairSearch {
public:
    /// `instance` restricts no demand. `targets` has the obstacles to mending, and a pair for each
    /// circuit that has any: a sound one unless there is an obstacle.
    LitRepairSearch(const Instance& instance, const StartingPoint& targets, std::uint64_t seed);

    /// Starts from routes that have their slots, or of which some have.
    void startFrom(const Routing& live);
    /// Starts from routes that have no slots, by finding them all some. False if it cannot.
    bool light(const Routing& paths, const Deadline& deadline);

    void mend(const Deadline& deadline);
    [[nodiscard]] Routing routing() const;

private:
    [[nodiscard]] DemandIndex demandOf(CircuitIndex circuit) const {
        return instance_.problem().demandOf(circuit);
    }
    [[nodiscard]] bool mendable(CircuitIndex circuit) const {
        return !targets_.obstacles.contains(demandOf(circuit));
    }
    /// What may change of a sound circuit, to make room for another.
    [[nodiscard]] Freedom freedomOf(CircuitIndex circuit, const PathPair& pair, Freedom most) const;
    void setFreedom(CircuitIndex circuit, Freedom freedom);
    void emptySpectrum();

    /// Frees the place that the circuit had at the start, or takes it again.
    void vacate(CircuitIndex circuit);
    void reoccupy(CircuitIndex circuit);
    void settleAt(CircuitIndex circuit, PairRef pair);

    /// The sound pair in free slots that differs least from the circuit's first; null if none.
    PairRef findFreePlace(CircuitIndex circuit);
    PairRef keepingActiveSlots(CircuitIndex circuit, const Path& backup, Freedom freedom);
    void mendInFreeSlots(const Deadline& deadline);
    /// Mends all these circuits by moving sound ones, as far as `most` allows, or changes nothing.
    bool mendByMoving(const std::vector<CircuitIndex>& circuits, Freedom most,
                      const Deadline& deadline);
    /// Returns whether no circuit waits any more.
    bool negotiate(std::int64_t moves, const Deadline& deadline);
    void takeBackMoves();
    void carryBlocked(const Deadline& deadline);

    const Instance& instance_;
    const StartingPoint& targets_;
    WorkingDesign design_;
    Incumbents unused_{instance_, std::stop_source()};  ///< A negotiator needs somewhere to post.
    Negotiator negotiator_;
    PlacementPrices freeSlotPrices_, movingPrices_;
    std::vector<Spectrum::Weight> movingWeights_;

    // By circuit, as it was at the start.
    Routing first_;
    Assignment held_;                 ///< Null unless its slots keep the rules.
    std::vector<bool> activeHolds_;   ///< Its active path has slots with no fault.
    std::vector<CircuitIndex> open_;  ///< Those that could be mended, and are not yet.
};

}  // namespace twinpath::solver
