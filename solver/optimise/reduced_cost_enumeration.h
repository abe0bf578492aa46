// Closes the gap that column generation leaves, by listing all pairs of small reduced cost. Exact
// methods for vehicle routing do the same (Baldacci, Christofides and Mingozzi, 2008).
//
// Let L be the bound of some duals, and least(k) the bound on the price of circuit k's pairs that
// went into it. By the inequality of duals.h, every design that fits has
//
//   cost ≥ L + Σ_k size(k)·(price(pair of k) − least(k)),
//
// and no term of the sum is negative. So a design below a ceiling U uses only pairs with
//
//   price < least(k) + (U − L) / size(k).
//
// If CBC finds no design below U among those pairs, then U is a bound for the whole problem.

#pragma once

#include "solver/bound/pricing.h"
#include "solver/engine/engine.h"
#include "solver/run/run.h"

namespace twinpath::solver {

class ReducedCostEnumeration {
public:
    ReducedCostEnumeration(const Run& run, std::vector<ColumnPool> pools);

    /// Finishes the column generation with exact linear programs.
    void solveRelaxation(const Deadline& deadline);

    /// Lists every pair that could be part of a better design, and has CBC search them all. Its
    /// bounds then hold for the whole problem. Returns false if there are too many pairs, or if the
    /// helper failed.
    bool close(int nodeLimit, const Deadline& deadline);

    /// Has CBC recombine the pairs of the relaxation and of the best design. That proves nothing.
    void polish(int nodeLimit, const Deadline& deadline);

private:
    /// Tries each ceiling in turn, from the lowest. The result is that of close().
    bool tryCeilings(int nodeLimit, const Deadline& deadline);
    /// Lists the pairs for this ceiling and calls CBC. It gives nothing if there are too many.
    std::optional<EngineResult::Status> searchBelow(double ceiling, int nodeLimit,
                                                    const Deadline& deadline);
    void takeDuals(Duals duals, const Deadline& deadline);
    [[nodiscard]] double cutoff(const Objective& best) const;
    [[nodiscard]] double cutoff() const { return cutoff(run_.incumbents.objective()); }
    void postBound(double bound) const;

    const Run& run_;
    std::vector<ColumnPool> pools_;
    Duals duals_;      ///< Those with the highest bound so far.
    Pricing pricing_;  ///< What pricing found under them.
};

}  // namespace twinpath::solver
