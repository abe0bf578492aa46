#pragma once

#include <map>
#include <memory>

#include "solver/run/run.h"

namespace twinpath::solver {

/// The steps of a run that differ between an opaque network and one with an optical layer. The
/// rest is done once for both, by solve(): time limits, progress, and the verified result.
class Layer {
public:
    virtual ~Layer() = default;

    /// Finds the starting point, and posts the first design. Demands that cannot be served in full
    /// are restricted in `instance`.
    virtual void begin(Instance& instance, const SolveOptions& options, Incumbents& incumbents,
                       const Deadline& deadline) = 0;
    [[nodiscard]] const StartingPoint& start() const { return start_; }

    /// Runs the options' method, and then tidies the best design, all before the run's deadline.
    /// A proof of optimality ends the method but not the tidying, which only `stop` cuts short.
    virtual StopReason search(Run run, const std::stop_token& stop) = 0;

    // Other threads may call these two during the search.
    /// Makes the most of an assignment that overloads links or lacks circuits. The result fits.
    [[nodiscard]] virtual Assignment salvage(const Run& run, const Assignment& assignment,
                                             const Deadline& deadline) const = 0;
    /// The lambdas or slots, by link, with which an assignment that does not fit would do so. It
    /// is empty if no such amounts were found.
    [[nodiscard]] virtual std::map<LinkIndex, int> missingCapacity(
        const Run& run, const Assignment& assignment) const = 0;

protected:
    StartingPoint start_;
};

std::unique_ptr<Layer> makeOpaqueLayer();
std::unique_ptr<Layer> makeOpticalLayer();

}  // namespace twinpath::solver
