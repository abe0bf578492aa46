#pragma once

#include <cstdint>
#include <vector>

#include "core/analysis/assessment.h"
#include "core/analysis/failure.h"

namespace twinpath {

enum class Fate {
    Restored,
    NoBackup,
    BackupCut,
    NoReserve,  ///< Other circuits took the shared lambdas first.
    Separated,  ///< No route is left between its ends.
};

/// What became of a circuit whose active path was cut.
struct Hit {
    CircuitIndex circuit = 0;
    Fate fate = Fate::Restored;
    FiberIndex shortAt = -1;  ///< For Fate::NoReserve: the first fiber with too little left.
};

/// Plays out the switch to backups. The circuits that asked for protection against the failure
/// draw on the shared reserve first, each group in the project's order. A circuit takes all the
/// lambdas it needs or none. Free capacity and the lambdas of broken paths are not used.
class Switchover {
public:
    explicit Switchover(const Assessment& assessment);

    /// The circuits whose active path has one of these fibers, ascending.
    [[nodiscard]] std::vector<CircuitIndex> circuitsOn(const std::vector<FiberIndex>& fibers) const;

    /// The fates of `cut`, which must be circuitsOn(failure.fibers), in the order served. None is
    /// Fate::Separated, since only the design's paths are looked at. Valid until the next call.
    const std::vector<Hit>& play(const Failure& failure, const std::vector<CircuitIndex>& cut);

    /// Where a circuit's backup draws on shared reserve. A bidirectional circuit takes the same
    /// both ways, so the forward fiber stands for the link.
    [[nodiscard]] const std::vector<FiberIndex>& sharedFibers(CircuitIndex circuit) const {
        return plans_[circuit].shared;
    }

private:
    struct Plan {
        std::int64_t size = 1;
        bool alwaysFirst = true;
        bool hasBackup = false;
        std::vector<FiberIndex> shared;
    };

    [[nodiscard]] bool askedFor(CircuitIndex circuit, const Failure& failure) const;
    Hit serve(CircuitIndex circuit);

    const Assessment& assessment_;
    std::vector<Plan> plans_;                                     ///< By circuit.
    std::vector<std::vector<CircuitIndex>> activeOn_, backupOn_;  ///< By fiber.
    std::vector<std::int64_t> reserve_, left_;                    ///< Shared lambdas, by fiber.
    std::vector<std::int64_t> backupCutIn_;  ///< By circuit: the last round that cut it.
    std::int64_t round_ = 0;
    std::vector<Hit> hits_;
    std::vector<CircuitIndex> deferred_;
};

/// The fiber under which a fiber's figures are kept: for bidirectional circuits, the forward one.
inline FiberIndex representative(const Problem& problem, FiberIndex fiber) {
    return problem.bidirectional() ? forwardFiber(linkOf(fiber)) : fiber;
}

/// The representative fibers on which a route's backup needs lambdas beyond its active path's.
std::vector<FiberIndex> spareFibers(const Problem& problem, const Route& route);

}  // namespace twinpath
