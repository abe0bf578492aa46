// A design that is built up and improved a block of circuits at a time, as in the decomposition
// heuristic of Ricciato, Salsano and Listanti (2002). With all circuits in one block, it solves
// their whole MILP.
//
// The invariant is that the loads are those of the allocated circuits, and that neither search()
// nor optimise() makes them worse.

#pragma once

#include "solver/engine/engine.h"
#include "solver/model/router.h"
#include "solver/run/run.h"

namespace twinpath::solver {

class BlockSolver {
public:
    using Block = std::vector<CircuitIndex>;

    /// At first only the pinned circuits are allocated.
    explicit BlockSolver(const Run& run);

    /// Allocates circuits on routes found one at a time, which may overload links.
    void allocate(const Block& block);
    void release(const Block& block);
    /// Allocates every circuit as given.
    void adopt(const Assignment& assignment);

    /// Looks for better routes for allocated circuits by local search.
    void search(const Block& block, std::uint64_t seed, const Deadline& deadline);

    /// Roughly what search() would achieve, once all circuits are allocated. It changes nothing.
    [[nodiscard]] Objective preview(const Block& block, std::uint64_t seed,
                                    const Deadline& deadline) const;

    /// Has CBC reroute allocated circuits, starting from their routes; it never makes them worse.
    /// Bounds hold for this block with all other circuits where they are.
    EngineResult::Status optimise(const Block& block, const EngineSettings& settings,
                                  const Deadline& deadline,
                                  const std::function<void(double)>& onBound = {});

    /// Offers the design, with the circuits not yet allocated on their starting routes.
    void post() { run_.incumbents.offer(assignment_); }

    [[nodiscard]] const LinkLoads& loads() const { return loads_; }
    [[nodiscard]] const PathPair& pairOf(CircuitIndex circuit) const {
        return *assignment_[circuit];
    }

private:
    void reroute(const Block& block, const Assignment& pairs);

    const Run& run_;
    Assignment assignment_;
    std::vector<bool> allocated_;  ///< By circuit.
    LinkLoads loads_;              ///< Of the allocated circuits.
    Router router_;
};

}  // namespace twinpath::solver
