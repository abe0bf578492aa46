#pragma once

#include "solver/bound/fractional_design.h"
#include "solver/bound/pricing.h"
#include "solver/run/run.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

/// Raises the lower bound by column generation: balance the fractional design, take its slopes as
/// prices, search for cheaper pairs, and sharpen the soft maximum as the two sides meet.
class ColumnGeneration {
public:
    ColumnGeneration(const Run& run, const Assignment& start);

    /// Runs one round, and posts its bound.
    void improve(int threads, const Deadline& deadline, SharedWork* sharedWork = nullptr);

    /// Roughly how much further the bound could rise, as a share of the cost. It proves nothing.
    [[nodiscard]] double gap() const { return gap_; }
    /// No further round would help.
    [[nodiscard]] bool exhausted() const;
    /// Effort so far, in sweeps over the circuits. It does not depend on the clock.
    [[nodiscard]] double work() const { return work_; }

    FractionalDesign& design() { return design_; }

private:
    void balance(int sweeps, const Deadline& deadline);
    void adapt(const Pricing& pricing);
    void learnFromBest();
    [[nodiscard]] int effortWithin(double seconds) const;
    void tryToProveOverload(int threads, const Deadline& deadline);

    const Run& run_;
    const ColumnGenerationParams& params_;
    Random random_;
    FractionalDesign design_;
    int round_ = 0;
    int effort_;
    double best_ = 0;
    double gap_ = 1;
    double work_ = 0;
    int idleRounds_ = 0;
    // Of the last round.
    double balanceSeconds_ = 0;
    double secondsPerEffort_ = 0;
};

}  // namespace twinpath::solver
