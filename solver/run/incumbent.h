#pragma once

#include <mutex>
#include <optional>
#include <stop_token>
#include <string>

#include "solver/bound/duals.h"
#include "solver/model/link_loads.h"

namespace twinpath::solver {

/// What a run has achieved so far. Costs and bounds are in the instance's cost unit.
struct Incumbent {
    /// With an optical layer its pairs have slots that do not clash, and it is null for the
    /// circuits that found none.
    std::shared_ptr<const Assignment> assignment;
    Objective objective;
    /// No design that fits costs less. It is absent until something is proven.
    std::optional<double> bound;
    /// The prices behind as much of that bound as can be rechecked.
    std::shared_ptr<const DualBound> priced;
    /// No design that fits uses fewer slots than these prices prove.
    std::shared_ptr<const DualBound> slotsBound;
    /// It is proven that no design fits the capacities.
    bool cannotFit = false;
    // As in Progress.
    std::string phase;
    int block = 0;
    int blockCount = 0;
    std::vector<std::string> messages;
};

/// Where the threads of a run post designs, bounds and messages, with or without an optical layer.
/// The best design never gets worse, except through restart(), and no bound falls. Thread-safe.
class Incumbents {
public:
    /// `goal` orders the designs. Where it is cost, `halt` is triggered once the best design is
    /// proven optimal, or to be within the share `gap` of the optimum.
    Incumbents(const Instance& instance, std::stop_source halt, double gap = 0,
               DesignObjective goal = DesignObjective::Cost);

    /// Keeps the assignment if it is the best so far, and says whether it was.
    bool offer(const Assignment& assignment, Objective objective);
    /// The same for opaque pairs, whose objective follows from their loads.
    bool offer(const Assignment& assignment);
    /// Takes a design in place of the best unless it is worse, so that a tidier one wins a tie.
    void replace(const Assignment& assignment, Objective objective);
    /// Takes a design whatever it is worth, for a method that has to keep to routes of its own.
    void restart(const Assignment& assignment, Objective objective);

    /// Posts a proven lower bound, which is rounded up to a cost that a design could have.
    void raiseBound(double bound);
    /// The same, and keeps the prices if none gave more.
    void raiseBound(std::shared_ptr<const DualBound> priced);
    /// Posts the best bound on slots so far. One above the whole spectrum proves that nothing fits.
    void raiseSlotsBound(std::shared_ptr<const DualBound> priced);
    void proveCannotFit();
    void setPhase(std::string phase, int block = 0, int blockCount = 0);
    /// Adds a message for the user, once.
    void report(const std::string& message);

    /// Hands the best over, at the end of a run.
    Incumbent release();
    [[nodiscard]] Incumbent best() const;
    [[nodiscard]] Objective objective() const;
    /// Whether the best design fits, and is proven to be within the gap in that respect.
    [[nodiscard]] bool isProven(DesignObjective respect) const;

private:
    // The caller of each of these holds the mutex.
    void keep(const Assignment& assignment, Objective objective);
    void haltIfProven();
    [[nodiscard]] bool meetsBound(DesignObjective respect) const;
    // These two are for invariants.
    [[nodiscard]] bool boundHolds(const Objective& objective) const;
    [[nodiscard]] bool isTrue(const Objective& objective, const Assignment& assignment) const;

    const Instance& instance_;
    std::stop_source halt_;
    double gap_;
    DesignObjective goal_;

    mutable std::mutex mutex_;
    Incumbent incumbent_;
};

}  // namespace twinpath::solver
