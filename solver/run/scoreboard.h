#pragma once

#include <mutex>
#include <optional>
#include <stop_token>
#include <string>

#include "solver/bound/prices.h"
#include "solver/model/ledger.h"

namespace twinpath::solver {

/// What a run has achieved so far.
struct Standing {
    std::shared_ptr<const Assignment> best;
    Score score;
    std::optional<double> bound;
    std::shared_ptr<const PricedBound> priced;  ///< The part of the bound that can be rechecked.
    bool cannotFit = false;                     ///< Proven: no design fits the capacities.
    std::string phase;
    int block = 0;
    int blockCount = 0;
    std::vector<std::string> messages;

    [[nodiscard]] bool optimal() const;
};

/// Where a method's threads post their results. Thread-safe.
class Scoreboard {
public:
    /// `halt` is triggered once the best design is proven optimal.
    Scoreboard(const Instance& instance, std::stop_source halt);

    /// Keeps the assignment if it is the best so far, and says whether it was.
    bool offer(const Assignment& assignment, Score score);
    bool offer(const Assignment& assignment);

    /// Puts a neater design of no higher cost in place of the best.
    void replace(const Assignment& assignment, Score score);

    /// Posts a proven lower bound, which is rounded up to a cost that a design could have.
    void raiseBound(double bound);
    /// The same, and keeps the prices if none gave more.
    void raiseBound(std::shared_ptr<const PricedBound> priced);
    void proveCannotFit();
    void setPhase(std::string phase, int block = 0, int blockCount = 0);
    /// Adds a message for the user, once.
    void tell(const std::string& message);

    [[nodiscard]] Standing standing() const;
    [[nodiscard]] Score score() const;

private:
    const Instance& instance_;
    std::stop_source halt_;

    mutable std::mutex mutex_;
    Standing standing_;
};

}  // namespace twinpath::solver
