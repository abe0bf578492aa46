#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/design/routing.h"

namespace twinpath {

/// Lambdas on one fiber; with an optical layer, slots.
struct FiberUse {
    std::int64_t active = 0;
    std::int64_t dedicated = 0;
    std::int64_t shared = 0;
    /// What `shared` would be if every node converted wavelengths: the most that one event calls
    /// for.
    std::int64_t pooled = 0;

    [[nodiscard]] std::int64_t reserved() const { return dedicated + shared; }
    [[nodiscard]] std::int64_t used() const { return active + reserved(); }
};

/// Regenerators at one node.
struct SiteUse {
    std::int64_t own = 0;     ///< Of active paths and dedicated backups.
    std::int64_t shared = 0;  ///< The most that one event calls for.
};

/// A segment that breaks a rule of the optical layer.
struct OpticalFault {
    CircuitIndex circuit = 0;
    PathRole role = PathRole::Active;
    std::string text;  ///< Such as "the backup is regenerated at Lyon, which is no site".
    std::vector<LinkIndex> links;
};

/// The weighted terms that add up to a design's total.
struct CostTerms {
    double active = 0;
    double reserved = 0;
    double reliability = 0;
    double length = 0;  ///< The km of both paths, at their prices.
    double regenerators = 0;
};

/// A circuit that is blocked, or that events it should survive would take down.
struct UnmetCircuit {
    CircuitIndex circuit = 0;
    std::vector<EventIndex> exposedTo;  ///< Empty when it is blocked.
};

/// With no cause yet.
Shortfall shortfallOf(const Problem& problem, const UnmetCircuit& unmet);

/// A path that is over one of its limits, or uses what it must avoid.
struct Breach {
    CircuitIndex circuit = 0;
    PathRole role = PathRole::Active;
    std::optional<PathLimit> limit;
    std::vector<LinkIndex> avoided;  ///< Where there is no `limit`.
};

/// Such as "the backup has 5 hops, over its limit of 4 (max_backup_hops)".
std::string describeBreach(const Problem& problem, const Route& route, const Breach& breach);

/// What the verifier recomputed from the paths alone.
struct Verdict {
    Routing routing;
    Cost cost;
    CostTerms terms;
    std::vector<FiberUse> fibers;  ///< By FiberIndex.
    std::vector<UnmetCircuit> unmet;
    std::vector<std::string> violations;
    // Each of these is among the violations too.
    std::vector<Breach> breaches;
    std::vector<FiberIndex> overloaded;
    std::vector<OpticalFault> opticalFaults;
    std::vector<SiteUse> sites;  ///< By node, if it is lit.

    /// Its paths have spectrum. Others on an optical layer count as if every node converted
    /// wavelengths, and the narrowest mode reached everywhere.
    [[nodiscard]] bool lit() const { return cost.slotsUsed.has_value(); }

    /// The design breaks no rule and says nothing false. It may still be incomplete.
    [[nodiscard]] bool valid() const { return violations.empty(); }
    /// It says nothing false, though it may break limits and capacities.
    [[nodiscard]] bool truthful() const {
        return violations.size() == breaches.size() + overloaded.size() + opticalFaults.size();
    }
    [[nodiscard]] bool complete() const { return unmet.empty(); }
};

/// Recomputes use and cost, and checks limits and capacities. Paths must be well formed.
/// This shares no bookkeeping with the solvers, so that their mistakes show.
Verdict evaluate(const Problem& problem, Routing routing, Scheme scheme);

/// The same for a design's routes, whose form it checks too.
Verdict evaluateRoutes(const Problem& problem, const Design& design);

/// Adds to that verdict what is false of the design's claims: its cost, its bound, and that it owns
/// up to every unmet circuit.
void checkClaims(const Problem& problem, const Design& design, Verdict& verdict);

/// Whether a design can be worked with: it is valid, or it tells the truth about audited routes.
bool isUsable(const Design& design, const Verdict& verdict);

/// evaluateRoutes(), then checkClaims().
Verdict verify(const Problem& problem, const Design& design);

}  // namespace twinpath
