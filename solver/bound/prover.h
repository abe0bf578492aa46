#pragma once

#include "solver/bound/pair_model.h"
#include "solver/bound/pricing.h"
#include "solver/engine/engine.h"
#include "solver/run/run.h"

namespace twinpath::solver {

/// The part of the auto method that uses Clp and CBC.
class Prover {
public:
    Prover(const Run& run, std::vector<Menu> menus);

    /// Finishes the column generation with exact linear programs.
    void solveRelaxation(const Deadline& deadline);

    /// Lists every pair that could be part of a better design, and has CBC search them all. Its
    /// bounds then hold for the whole problem. Returns false if there are too many pairs, or if the
    /// helper failed.
    bool close(int nodeLimit, const Deadline& deadline);

    /// Has CBC recombine the pairs of the relaxation and of the best design. That proves nothing.
    void polish(int nodeLimit, const Deadline& deadline);

private:
    /// Nothing if there are too many pairs.
    std::optional<EngineResult::Status> searchBelow(double ceiling, int nodeLimit,
                                                    const Deadline& deadline);
    Pricing takePrices(Prices prices, const Deadline& deadline);
    [[nodiscard]] std::vector<std::vector<PairRef>> pairsWithBest(std::vector<Menu>& menus) const;
    [[nodiscard]] double cutoff(const Score& best) const;
    [[nodiscard]] double cutoff() const { return cutoff(run_.board.score()); }
    void post(double bound) const;
    void offer(const PairModel& model, const std::vector<double>& values) const;

    const Run& run_;
    std::vector<Menu> menus_;
    Prices prices_;  ///< The best so far, and what they gave.
    Pricing pricing_;
};

}  // namespace twinpath::solver
