// Raises the lower bound by column generation, with the fractional design as the master problem.
//
// A round balances the flows over the known pairs, takes the gradient as duals, and prices all
// demands. Pricing gives the Lagrangian bound of duals.h, and adds the cheaper pairs that it meets.
// The soft maximum starts blunt, which keeps the duals from oscillating, and is sharpened as cost
// and bound draw together.
//
// The invariant is that every round's bound is valid by itself, however far it is from converging.

#pragma once

#include "solver/bound/fractional_design.h"
#include "solver/bound/pricing.h"
#include "solver/run/run.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

class ColumnGeneration {
public:
    ColumnGeneration(const Run& run, const Assignment& start);

    /// Runs one round, and posts its bound.
    void improve(int threads, const Deadline& deadline, SharedWork* sharedWork = nullptr);

    /// Roughly how much further the bound could rise, as a share of the cost. It proves nothing.
    [[nodiscard]] double gap() const { return gap_; }
    /// No further round would help.
    [[nodiscard]] bool exhausted() const;
    /// The work so far, in sweeps of the annealer. It does not depend on the clock.
    [[nodiscard]] double work() const { return work_; }

    FractionalDesign& design() { return design_; }

private:
    void balance(int sweeps, const Deadline& deadline);
    void adapt(const Pricing& pricing);
    [[nodiscard]] int effortWithin(double seconds) const;
    void tryToProveOverload(int threads, const Deadline& deadline);

    const Run& run_;
    const ColumnGenerationParams& params_;
    Random random_;
    FractionalDesign design_;
    int round_ = 0;
    int effort_;       ///< The partial paths that pricing may examine for each demand.
    double best_ = 0;  ///< The highest bound so far.
    double gap_ = 1;
    double work_ = 0;
    int idleRounds_ = 0;  ///< Since the bound last rose.
    // What the last round took.
    double balanceSeconds_ = 0;
    double secondsPerEffort_ = 0;
};

}  // namespace twinpath::solver
