#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "core/model/design.h"
#include "core/model/extra_keys.h"
#include "core/model/optical_layer.h"
#include "core/model/region.h"

namespace twinpath {

/// Canvas units; y grows downward.
struct CanvasPoint {
    double x = 0;
    double y = 0;

    bool operator==(const CanvasPoint&) const = default;
};

/// Degrees.
struct GeoPoint {
    double lon = 0;
    double lat = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the comparison with 0.
    auto operator<=>(const GeoPoint&) const = default;
};

/// An optical cross-connect.
struct Node {
    std::string id;
    std::string name;
    std::optional<CanvasPoint> canvas;
    std::optional<GeoPoint> geo;
    ExtraKeys extra;

    [[nodiscard]] const std::string& label() const { return name.empty() ? id : name; }

    bool operator==(const Node&) const = default;
};

/// A fiber pair.
struct Link {
    std::string id;
    std::string from;
    std::string to;
    std::optional<int> capacity;         ///< Lambdas per direction; unlimited when absent.
    std::optional<int> capacityReverse;  ///< `capacity` when absent.
    double cost = 1;                     ///< Per lambda.
    std::optional<double> lengthKm;      ///< Only ever a length that the user gave.
    std::optional<double> beta;
    std::string fiberType;  ///< Id of the FiberType that `beta` was worked out from, if any.
    ExtraKeys extra;
    std::vector<GeoPoint> waypoints;  ///< Between `from` and `to`, in that order.
    std::optional<int> spans;
    std::optional<double> osnrDb;  ///< In place of the noise of its spans.
    std::vector<Span> spanList;    ///< In order from `from`. With none, its spans are equal.
    std::optional<double> lossDb;  ///< As measured, and spread over those equal spans.
    std::string fiber;             ///< The id of its spans' OpticalFiber, if any.
    LinkLine line;
    std::vector<SlotRange> takenSlots;  ///< Other people's, on both fibers.

    bool operator==(const Link&) const = default;
};

struct Conduit {
    std::string id;
    std::vector<std::string> links;
    std::optional<double> alpha;
    std::string conduitClass;  ///< Id of the ConduitClass that `alpha` was worked out from, if any.
    std::optional<double> lengthKm;
    ExtraKeys extra;
    std::vector<std::vector<GeoPoint>> stretches;  ///< Where it was found on the map, to draw it.

    bool operator==(const Conduit&) const = default;
};

/// A conduit class or a fiber type, with its probability of a cut per km (paper, section 2.2).
struct RiskRate {
    std::string id;
    double perKm = 0;
    ExtraKeys extra;

    bool operator==(const RiskRate&) const = default;
};
using ConduitClass = RiskRate;
using FiberType = RiskRate;

/// One direction of a link.
struct FiberRef {
    std::string link;
    std::string from;
    ExtraKeys extra;

    bool operator==(const FiberRef&) const = default;
};

struct ExplicitEvent {
    std::string id;
    double probability = 0;
    std::vector<std::string> links;
    std::vector<std::string> nodes;
    std::vector<FiberRef> fibers;
    ExtraKeys extra;
    std::optional<Region> region;  ///< Where its links come from. They alone say what fails.

    [[nodiscard]] bool failsOneNode() const {
        return nodes.size() == 1 && links.empty() && fibers.empty();
    }

    bool operator==(const ExplicitEvent&) const = default;
};

/// Only α and β decide the events. Rates are a way to fill those in, so that a program that knows
/// nothing of rates reads the same probabilities.
struct Faults {
    std::optional<double> alpha;
    std::optional<double> beta;
    std::vector<Conduit> conduits;
    std::vector<ExplicitEvent> events;
    std::vector<ConduitClass> conduitClasses;
    std::vector<FiberType> fiberTypes;
    std::optional<double> terminationRate;
    ExtraKeys extra;

    bool operator==(const Faults&) const = default;
};

enum class Protection { All, None, Listed };

struct Demand {
    std::string id;
    std::string from;
    std::string to;
    int count = 1;  ///< Circuits, each routed on its own.
    int size = 1;   ///< Lambdas of one indivisible circuit.
    Protection protection = Protection::All;
    std::vector<std::string> protectedEvents;  ///< Event ids, for Protection::Listed.
    std::optional<int> maxBackupHops;
    std::optional<Scheme> scheme;  ///< The design's when absent.
    ExtraKeys extra;
    // Each maximum is the project's when absent.
    std::optional<double> maxActiveKm;
    std::optional<double> maxBackupKm;
    std::optional<int> maxActiveHops;
    std::vector<std::string> avoidLinks;  ///< Neither path uses them.
    std::vector<std::string> avoidNodes;
    std::optional<double> gbps;  ///< Of each lambda; the optical layer's when absent.

    bool operator==(const Demand&) const = default;
};

/// The most that a circuit's paths may measure; no limit where absent.
struct RouteLimits {
    std::optional<double> maxActiveKm;
    std::optional<double> maxBackupKm;
    std::optional<int> maxActiveHops;
    std::optional<int> maxBackupHops;
    ExtraKeys extra;

    bool operator==(const RouteLimits&) const = default;
};

/// The paper's σ1, σ2 and σ3, and the prices of a km of each path.
struct Weights {
    double active = 1;
    double reserved = 1;
    double reliability = 50;
    ExtraKeys extra;
    double activeKm = 0;  ///< For each lambda of a circuit, whatever its directions.
    double backupKm = 0;

    bool operator==(const Weights&) const = default;
};

/// What the user typed: the content of a project file.
struct Project {
    std::string name;
    bool bidirectional = true;
    Weights weights;
    std::vector<Node> nodes;
    std::vector<Link> links;
    Faults faults;
    std::vector<Demand> demands;
    std::vector<Design> designs;  ///< Newest last.
    ExtraKeys extra;
    RouteLimits limits;  ///< For demands that have none of their own.
    std::optional<OpticalLayer> optical;

    bool operator==(const Project&) const = default;
};

/// The paper's α and β, for networks that come with no fault data.
inline constexpr double defaultAlpha = 0.004;
inline constexpr double defaultBeta = 0.001;

}  // namespace twinpath
