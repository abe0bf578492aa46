#pragma once

#include <optional>
#include <tuple>

#include "solver/model/router.h"
#include "solver/run/starting_point.h"

namespace twinpath::solver {

/// How far a route is from the one in service, least first.
enum class Change { None, Backup, Active, Both };

/// Moves circuits away from their routes in service, one at a time and as seldom as it can.
class RepairSearch {
public:
    /// `start` gives each demand some pair, or the obstacle to one.
    RepairSearch(const Instance& instance, const Routing& live, const StartingPoint& start);

    /// Gives each faulty circuit a sound route, whatever the capacities.
    void mendFaults(const Deadline& deadline);
    /// Moves the circuits that relieve overloaded edges most.
    void relieve(const Deadline& deadline);
    /// Takes changes back where there is room, and makes the others cheaper.
    void settle(const Deadline& deadline);
    /// Takes back the changes that add to an overload or lead into one, which could not be built.
    void withdrawOverloads();
    void adopt(const Assignment& assignment);

    /// Sound routes for the circuit, given where the others are.
    std::vector<PairRef> candidatesFor(CircuitIndex circuit);

    [[nodiscard]] const Assignment& assignment() const { return current_; }
    [[nodiscard]] const LinkLoads& loads() const { return loads_; }
    [[nodiscard]] const PairRef& live(CircuitIndex circuit) const { return live_[circuit]; }
    /// Whether any sound route is known for it. The others stay as they are.
    [[nodiscard]] bool mendable(CircuitIndex circuit) const {
        return !start_.obstacles.contains(demandOf(circuit));
    }
    [[nodiscard]] Change changeOf(CircuitIndex circuit, const PairRef& pair) const;
    /// The least that a mendable circuit has to change, whatever the capacities.
    [[nodiscard]] Change leastChange(CircuitIndex circuit) const { return least_[circuit]; }
    /// One more changed circuit weighs more than changing the active paths of all circuits.
    [[nodiscard]] double weightOf(Change change) const;
    /// The weight of all changes of mendable circuits together.
    [[nodiscard]] double weight() const;

private:
    /// Greater is better: no further circuit changes, less overload, only a backup changes, and
    /// fewer events cause what overload is left.
    using Relief = std::tuple<bool, std::int64_t, bool, std::int64_t>;

    [[nodiscard]] DemandIndex demandOf(CircuitIndex circuit) const {
        return instance_.problem().demandOf(circuit);
    }
    void put(CircuitIndex circuit, const PairRef& pair) {
        loads_.exchange(current_[circuit], pair);
    }
    [[nodiscard]] std::vector<Edge> overloadedEdgesOf(const PairRef& pair) const;
    /// The overload summed over events, which falls even where the worst event's does not.
    [[nodiscard]] std::int64_t excessOverEvents() const;
    [[nodiscard]] PairRef keepingBackup(CircuitIndex circuit, std::vector<Edge> barred);
    std::optional<std::pair<Relief, PairRef>> bestRelief(CircuitIndex circuit);
    /// Gives the circuit its route of least overload, then least change, and then least cost.
    /// Returns whether it moved.
    bool improve(CircuitIndex circuit);

    const Instance& instance_;
    const StartingPoint& start_;
    Assignment live_;
    Assignment current_;
    std::vector<Change> least_;
    LinkLoads loads_;
    Router router_;
};

}  // namespace twinpath::solver
