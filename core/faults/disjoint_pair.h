#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/design/routing.h"

namespace twinpath {

struct PairVerdict {
    /// Impossible is a proof; Undecided means that the search gave up.
    enum class Outcome { Found, Impossible, Undecided };

    Outcome outcome = Outcome::Undecided;
    Route route;                        ///< When found.
    std::vector<EventIndex> obstacles;  ///< Otherwise: the events that stood in the way, ascending.
};

/// Decides whether a demand has an active path and a backup that no event cuts together, within its
/// limits and whatever the capacities. The question is NP-complete, so effort is bounded.
class DisjointPairFinder {
public:
    explicit DisjointPairFinder(const Problem& problem);
    ~DisjointPairFinder();

    /// The demand's ends must be connected. `giveUp` is polled during long searches.
    PairVerdict find(DemandIndex demand, const std::function<bool()>& giveUp = {});
    /// The same under other limits than its own; null for none.
    PairVerdict find(DemandIndex demand, const PathLimits* active, const PathLimits* backup,
                     const std::function<bool()>& giveUp);

    /// The same as if the demand did not have to survive the `waived` events, which are ascending.
    /// If that is impossible, it stays so until one of the verdict's obstacles is waived too.
    PairVerdict findWaiving(DemandIndex demand, const std::vector<EventIndex>& waived,
                            const std::function<bool()>& giveUp);

    /// Has each later search give up after so many branches, if that is sooner than it would.
    void limitBranches(int most);

private:
    class Search;
    std::unique_ptr<Search> search_;
};

}  // namespace twinpath
