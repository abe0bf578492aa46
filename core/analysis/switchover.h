#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "core/analysis/assessment.h"
#include "core/analysis/failure.h"

namespace twinpath {

enum class Fate {
    Restored,
    NoBackup,
    BackupCut,
    NoReserve,      ///< Other circuits took the shared lambdas first.
    Separated,      ///< No route is left between its ends.
    NoRegenerator,  ///< Other circuits took the shared regenerators first.
};

/// What became of a circuit whose active path was cut.
struct Hit {
    CircuitIndex circuit = 0;
    Fate fate = Fate::Restored;
    FiberIndex shortAt = -1;  ///< For Fate::NoReserve: the first fiber with too little left.
    std::optional<int> slot;  ///< For that, in a design with spectrum: the slot that was taken.
    NodeIndex site = -1;      ///< For Fate::NoRegenerator.

    /// Its backup is intact, so it asked for what the backup shares.
    [[nodiscard]] bool called() const {
        return fate == Fate::Restored || fate == Fate::NoReserve || fate == Fate::NoRegenerator;
    }
};

/// What a backup needs on one representative fiber, beyond its active path's.
struct SpareRun {
    FiberIndex fiber = 0;
    int width = 1;
    std::optional<int> first;  ///< Its lowest slot, if it is lit.
};

std::vector<SpareRun> spareRuns(const Problem& problem, CircuitIndex circuit, const Route& route);

/// Where some backups together want more than is shared.
struct Shortage {
    std::vector<FiberIndex> fibers;  ///< Representative ones, ascending.
    std::vector<NodeIndex> sites;
    std::vector<CircuitIndex> circuits;  ///< Those of them that want any of it.
};

/// Plays out the switch to backups. The circuits that asked for protection against the failure
/// draw on the shared reserve first, each group in the project's order. A circuit takes all the
/// lambdas it needs or none. Free capacity and the lambdas of broken paths are not used. In a
/// design with spectrum, a backup needs its very own slots, and any of a site's shared
/// regenerators.
class Switchover {
public:
    /// A fiber's shared lambdas, one shared slot of it, or a site's shared regenerators.
    struct Pool {
        std::int64_t size = 0;
        FiberIndex fiber = -1;
        std::optional<int> slot;
        NodeIndex site = -1;
    };
    struct Claim {
        int pool = 0;
        int amount = 0;
    };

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

    [[nodiscard]] Shortage shortageOf(const std::vector<CircuitIndex>& circuits) const;

    [[nodiscard]] const std::vector<Pool>& pools() const { return pools_; }
    [[nodiscard]] const std::vector<Claim>& claimsOf(CircuitIndex circuit) const {
        return plans_[circuit].claims;
    }

private:
    struct Plan {
        bool alwaysFirst = true;
        bool hasBackup = false;
        std::vector<FiberIndex> shared;
        std::vector<Claim> claims;
    };

    void addClaims(CircuitIndex circuit, std::map<std::pair<FiberIndex, int>, int>& slotPools);
    void draw(const Plan& plan, int sign);
    [[nodiscard]] bool askedFor(CircuitIndex circuit, const Failure& failure) const;
    Hit serve(CircuitIndex circuit);

    const Assessment& assessment_;
    std::vector<Plan> plans_;                                     ///< By circuit.
    std::vector<std::vector<CircuitIndex>> activeOn_, backupOn_;  ///< By fiber.
    std::vector<Pool> pools_;         ///< Those of the fibers, of the sites, and then of the slots.
    std::vector<std::int64_t> left_;  ///< By pool.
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
