#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/extra_keys.h"

namespace twinpath {

enum class Scheme { Shared, Dedicated };

/// "shared" or "dedicated", as in files and on the command line.
std::string_view schemeName(Scheme scheme);
std::optional<Scheme> parseScheme(std::string_view name);
/// "Shared" or "1:1", as in the names of designs.
std::string_view schemeLabel(Scheme scheme);
/// Whether backups that no one event calls for together may take the same capacity.
bool sharesReserve(Scheme scheme);

/// Proofs are in floating point. A bound within this share of a cost proves that cost optimal.
inline constexpr double proofTolerance = 1e-9;

/// (total - bound) / total, when there is a bound.
std::optional<double> relativeGap(double total, std::optional<double> bound);

struct Cost {
    std::int64_t active = 0;    ///< Lambdas, summed over fibers.
    std::int64_t reserved = 0;  ///< Lambdas, summed over fibers.
    double exposure = 0;        ///< The paper's Π.
    double total = 0;
    // Only of a design with spectrum, whose `active` and `reserved` count slots.
    std::optional<std::int64_t> regenerators;
    std::optional<std::int64_t> slotsUsed;  ///< The highest slot in use, plus 1.
    /// The part of `total` that is money. Only a project of version 3 states it.
    std::optional<double> price;

    bool operator==(const Cost&) const = default;
};

/// A stretch of a path that light passes with no regeneration.
struct DesignSegment {
    int hops = 1;
    std::string mode;
    int slot = 0;  ///< The lowest that it holds.
    ExtraKeys extra;

    bool operator==(const DesignSegment&) const = default;
};

/// One circuit's paths, as link ids in order from the demand's `from`.
struct DesignRoute {
    std::string demand;
    std::vector<std::string> active;
    std::vector<std::string> backup;  ///< Empty for no backup.
    ExtraKeys extra;
    std::vector<DesignSegment> activeSegments;  ///< In path order.
    std::vector<DesignSegment> backupSegments;

    bool operator==(const DesignRoute&) const = default;
};

/// A circuit that an incomplete design leaves without a route, or exposed to events.
struct Shortfall {
    enum class Kind { Blocked, Exposed };

    std::string demand;
    int circuit = 1;  ///< Which of the demand's circuits, from 1.
    Kind kind = Kind::Blocked;
    std::vector<std::string> events;  ///< Those it is exposed to.
    std::string cause;
    bool proven = false;  ///< No complete design exists, as opposed to none being found.
    ExtraKeys extra;

    bool operator==(const Shortfall&) const = default;
};

/// A link that is too small. Enlarging all of a design's bottlenecks admits a complete design.
struct Bottleneck {
    std::string link;
    std::int64_t extraLambdas = 0;
    ExtraKeys extra;

    bool operator==(const Bottleneck&) const = default;
};

/// The method of a design that mends another with few changes.
inline constexpr std::string_view repairMethod = "repair";

/// What a run makes least. Spectrum: the slots in use, and then the cost.
enum class DesignObjective { Cost, Spectrum };

/// "cost" or "spectrum".
std::string_view objectiveName(DesignObjective objective);
std::optional<DesignObjective> parseObjective(std::string_view name);

/// How a design was computed.
struct SolverSettings {
    std::string method;
    std::uint64_t seed = 1;
    int threads = 1;
    std::optional<double> timeLimitSeconds;
    ExtraKeys extra;
    DesignObjective objective = DesignObjective::Cost;

    bool operator==(const SolverSettings&) const = default;
};

/// The Lagrange multipliers behind a bound, from which anyone can work the bound out again. Any
/// prices give a valid bound, so nothing here has to be trusted. docs/model.md has the encoding.
struct BoundPrices {
    double bound = 0;              ///< What they gave. CBC's branching may have proven more.
    int effort = 0;                ///< Partial paths searched for each demand, to get that.
    std::vector<double> capacity;  ///< Of a lambda of capacity, by link or fiber; empty if all 0.
    std::string reserve;           ///< How each reserve's cost is split among the events, packed.

    bool operator==(const BoundPrices&) const = default;
};

/// A row of audited routes that could not be taken as it stands.
struct RouteRemark {
    enum class Kind {
        NoActivePath,  ///< Its active path does not exist, so it carries nothing.
        NoBackup,      ///< Its backup does not exist.
        NoDemand,      ///< The project has no circuit for it.
        GuessedLinks   ///< It names nodes that several links join.
    };

    Kind kind = Kind::NoActivePath;
    std::string demand;  ///< Its id, or what the row calls it.
    int circuit = 0;     ///< Which of the demand's circuits, from 1; 0 if it is none of them.
    std::string place;   ///< Such as "line 7".
    std::string cause;
    std::vector<std::string> links;  ///< Those that it names, as far as they exist.
    std::vector<std::string> nodes;
    ExtraKeys extra;

    bool operator==(const RouteRemark&) const = default;
};

/// Such as "no_backup", as in files.
std::string_view remarkKindName(RouteRemark::Kind kind);
std::optional<RouteRemark::Kind> parseRemarkKind(std::string_view name);

/// Marks routes that are in service, as opposed to found. They may break limits and capacities.
struct AuditRecord {
    std::string source;  ///< The name of their file.
    std::vector<RouteRemark> remarks;
    ExtraKeys extra;

    bool operator==(const AuditRecord&) const = default;
};

/// A result as it is saved. It speaks in ids, so it outlives edits to the project.
struct Design {
    std::string name;
    Scheme scheme = Scheme::Shared;
    std::vector<DesignRoute> routes;  ///< Blocked circuits have none.
    Cost cost;
    std::optional<double> bound;  ///< Proven lower bound on the total of any complete design.
    std::vector<Shortfall> shortfalls;
    std::vector<Bottleneck> bottlenecks;
    std::optional<SolverSettings> solver;
    std::string fingerprint;  ///< Of the problem it was made for; may be empty.
    ExtraKeys extra;
    ExtraKeys costExtra;
    std::optional<BoundPrices> prices;
    std::optional<AuditRecord> audit;
    std::optional<int>
        slotsBound;  ///< Proven lower bound on the slots that any complete design uses.
    std::optional<BoundPrices> slotsPrices;

    /// Of all its paths together: the measure of how long it takes to verify or save.
    [[nodiscard]] std::size_t hops() const;
    [[nodiscard]] bool complete() const { return shortfalls.empty(); }
    [[nodiscard]] bool statesBound() const { return complete() && (bound || slotsBound); }
    /// These take `bound` on trust, which suits a solver's own result. For a design from a file,
    /// see ProofCheck.
    [[nodiscard]] std::optional<double> gap() const;
    [[nodiscard]] bool provenOptimal() const;

    bool operator==(const Design&) const = default;
};

}  // namespace twinpath
