#pragma once

#include <mutex>
#include <optional>
#include <stop_token>
#include <string>

#include "solver/bound/duals.h"
#include "solver/model/link_loads.h"

namespace twinpath::solver {

/// What a run has achieved so far.
struct Incumbent {
    std::shared_ptr<const Assignment> assignment;
    Objective objective;
    std::optional<double> bound;
    std::shared_ptr<const DualBound> priced;  ///< The part of the bound that can be rechecked.
    bool cannotFit = false;                   ///< Proven: no design fits the capacities.
    std::string phase;
    int block = 0;
    int blockCount = 0;
    std::vector<std::string> messages;

    [[nodiscard]] bool isProvenWithin(double gap) const;
};

/// Where a method's threads post their results. Thread-safe.
class Incumbents {
public:
    /// `halt` is triggered once the best design is proven optimal, or within the share `gap` of it.
    Incumbents(const Instance& instance, std::stop_source halt, double gap = 0);

    /// Keeps the assignment if it is the best so far, and says whether it was.
    bool offer(const Assignment& assignment, Objective objective);
    bool offer(const Assignment& assignment);

    /// Puts a neater design of no higher cost in place of the best.
    void replace(const Assignment& assignment, Objective objective);

    /// Posts a proven lower bound, which is rounded up to a cost that a design could have.
    void raiseBound(double bound);
    /// The same, and keeps the prices if none gave more.
    void raiseBound(std::shared_ptr<const DualBound> priced);
    void proveCannotFit();
    void setPhase(std::string phase, int block = 0, int blockCount = 0);
    /// Adds a message for the user, once.
    void report(const std::string& message);

    /// Hands the best over, at the end of a run.
    Incumbent release();
    [[nodiscard]] Incumbent best() const;
    [[nodiscard]] Objective objective() const;

private:
    // For invariants.
    [[nodiscard]] bool boundHolds(const Objective& objective) const;
    [[nodiscard]] bool isTrue(const Objective& objective, const Assignment& assignment) const;

    const Instance& instance_;
    std::stop_source halt_;
    double gap_;

    mutable std::mutex mutex_;
    Incumbent incumbent_;
};

}  // namespace twinpath::solver
