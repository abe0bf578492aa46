#pragma once

#include "solver/bound/pricing.h"
#include "solver/engine/engine.h"
#include "solver/optimise/restricted_master.h"
#include "solver/run/run.h"

namespace twinpath::solver {

/// Closes the gap that column generation leaves. A pair whose reduced cost exceeds that gap is in
/// no better design, so the restricted master over all other pairs is the whole problem.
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
    /// Tries each ceiling in turn.
    bool climb(int nodeLimit, const Deadline& deadline);
    /// Nothing if there are too many pairs.
    std::optional<EngineResult::Status> searchBelow(double ceiling, int nodeLimit,
                                                    const Deadline& deadline);
    Pricing takeDuals(Duals duals, const Deadline& deadline);
    [[nodiscard]] std::vector<std::vector<PairRef>> pairsWithBest(
        std::vector<ColumnPool>& pools) const;
    [[nodiscard]] double cutoff(const Objective& best) const;
    [[nodiscard]] double cutoff() const { return cutoff(run_.incumbents.objective()); }
    void post(double bound) const;
    void offer(const RestrictedMaster& model, const std::vector<double>& values) const;

    const Run& run_;
    std::vector<ColumnPool> pools_;
    Duals duals_;  ///< The best so far, and what they gave.
    Pricing pricing_;
};

}  // namespace twinpath::solver
