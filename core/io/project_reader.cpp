#include <fmt/core.h>

#include <cmath>

#include "core/io/json_reader.h"
#include "core/io/project_file.h"
#include "core/model/input_error.h"
#include "core/model/validation.h"

namespace twinpath {
namespace {

/// The writer leaves defaults out, so one that the file spells out is kept as an extra key.
template <typename Value>
Value orDefault(JsonObject& object, std::string_view key, std::optional<Value> stated,
                Value fallback) {
    if (stated == fallback) object.keep(key);
    return stated.value_or(fallback);
}

template <typename Point>
std::optional<Point> readPoint(JsonObject& object, std::string_view first,
                               std::string_view second) {
    if (!object.find(first) && !object.find(second)) return std::nullopt;
    return Point{object.number(first), object.number(second)};
}

std::optional<Scheme> readScheme(JsonObject& object) {
    const std::optional<std::string> name = object.optionalText("scheme");
    if (!name) return std::nullopt;
    if (const std::optional<Scheme> scheme = parseScheme(*name)) return scheme;
    object.fail("scheme", fmt::format(R"("{}" is neither "shared" nor "dedicated")", *name));
}

std::int64_t readLambdas(JsonObject& object, std::string_view key) {
    const double value = object.number(key);
    if (value != std::floor(value) || std::abs(value) > 1e18) {
        object.fail(key, fmt::format("{} is not a whole number of lambdas", value));
    }
    return static_cast<std::int64_t>(value);
}

Node readNode(JsonObject& object) {
    return {.id = object.text("id"),
            .name = object.optionalText("name").value_or(""),
            .canvas = readPoint<CanvasPoint>(object, "x", "y"),
            .geo = readPoint<GeoPoint>(object, "lon", "lat"),
            .extra = object.unread()};
}

Link readLink(JsonObject& object) {
    return {.id = object.text("id"),
            .from = object.text("from"),
            .to = object.text("to"),
            .capacity = object.optionalInteger("capacity"),
            .capacityReverse = object.optionalInteger("capacity_reverse"),
            .cost = orDefault(object, "cost", object.optionalNumber("cost"), 1.0),
            .lengthKm = object.optionalNumber("length_km"),
            .beta = object.optionalNumber("beta"),
            .fiberType = object.optionalText("fiber_type_id").value_or(""),
            .extra = object.unread()};
}

Conduit readConduit(JsonObject& object) {
    object.require("links");
    return {.id = object.text("id"),
            .links = object.texts("links"),
            .alpha = object.optionalNumber("alpha"),
            .conduitClass = object.optionalText("conduit_class_id").value_or(""),
            .lengthKm = object.optionalNumber("length_km"),
            .extra = object.unread()};
}

RiskRate readRate(JsonObject& object) {
    return {object.text("id"), object.number("per_km"), object.unread()};
}

FiberRef readFiber(JsonObject& object) {
    return {object.text("link"), object.text("from"), object.unread()};
}

ExplicitEvent readEvent(JsonObject& object) {
    return {.id = object.text("id"),
            .probability = object.number("probability"),
            .links = object.texts("links"),
            .nodes = object.texts("nodes"),
            .fibers = object.list("fibers", readFiber),
            .extra = object.unread()};
}

Faults readFaults(JsonObject& object) {
    return {.alpha = object.optionalNumber("alpha"),
            .beta = object.optionalNumber("beta"),
            .conduits = object.list("conduits", readConduit),
            .events = object.list("events", readEvent),
            .conduitClasses = object.list("conduit_classes", readRate),
            .fiberTypes = object.list("fiber_types", readRate),
            .terminationRate = object.optionalNumber("termination_rate"),
            .extra = object.unread()};
}

void readProtection(JsonObject& object, Demand& demand) {
    const Json* protect = object.find("protect");
    if (!protect) return;
    if (protect->is_array()) {
        demand.protection = Protection::Listed;
        demand.protectedEvents = object.texts("protect");
    } else if (*protect == "none") {
        demand.protection = Protection::None;
    } else if (*protect == "all") {
        object.keep("protect");
    } else {
        object.fail("protect", R"(expected "all", "none" or a list of event ids)");
    }
}

Demand readDemand(JsonObject& object) {
    Demand demand{.id = object.text("id"),
                  .from = object.text("from"),
                  .to = object.text("to"),
                  .count = orDefault(object, "count", object.optionalInteger("count"), 1),
                  .size = orDefault(object, "size", object.optionalInteger("size"), 1),
                  .maxBackupHops = object.optionalInteger("max_backup_hops"),
                  .scheme = readScheme(object)};
    readProtection(object, demand);
    demand.extra = object.unread();
    return demand;
}

DesignRoute readRoute(JsonObject& object) {
    object.require("active");
    return {object.text("demand"), object.texts("active"), object.texts("backup"), object.unread()};
}

Shortfall readShortfall(JsonObject& object) {
    const std::string state = object.text("state");
    if (state != "blocked" && state != "exposed") {
        object.fail("state", R"(expected "blocked" or "exposed")");
    }
    const Json* proven = object.find("proven_impossible");
    if (proven && !proven->is_boolean()) object.fail("proven_impossible", "expected true or false");
    return {.demand = object.text("demand"),
            .circuit = object.optionalInteger("circuit").value_or(1),
            .kind = state == "blocked" ? Shortfall::Kind::Blocked : Shortfall::Kind::Exposed,
            .events = object.texts("events"),
            .cause = object.optionalText("cause").value_or(""),
            .proven = proven && proven->get<bool>(),
            .extra = object.unread()};
}

Bottleneck readBottleneck(JsonObject& object) {
    return {object.text("link"), readLambdas(object, "extra_lambdas"), object.unread()};
}

SolverSettings readSettings(JsonObject& object) {
    const Json* seed = object.find("seed");
    if (seed && !seed->is_number_unsigned()) object.fail("seed", "expected a whole number from 0");
    return {.method = object.text("method"),
            .seed = seed ? seed->get<std::uint64_t>() : 1,
            .threads = object.optionalInteger("threads").value_or(1),
            .timeLimitSeconds = object.optionalNumber("time_limit"),
            .extra = object.unread()};
}

/// Prices are only evidence. Anything else under their key is kept as it is, and proves nothing.
std::optional<BoundPrices> readPrices(JsonObject& design) {
    try {
        std::optional<JsonObject> object = design.optionalObject("bound_prices");
        if (!object) return std::nullopt;
        const BoundPrices prices{
            object->number("bound"), object->optionalInteger("effort").value_or(0),
            object->numbers("capacity"), object->optionalText("reserve").value_or("")};
        if (object->unread().empty()) return prices;
    } catch (const InputError&) {
    }
    design.keep("bound_prices");
    return std::nullopt;
}

Design readDesign(JsonObject& object) {
    for (const char* key : {"scheme", "routes", "cost"}) object.require(key);
    JsonObject cost = *object.optionalObject("cost");
    Design design{.name = object.optionalText("name").value_or(""),
                  .scheme = *readScheme(object),
                  .routes = object.list("routes", readRoute),
                  .cost = {readLambdas(cost, "active"), readLambdas(cost, "reserved"),
                           cost.number("exposure"), cost.number("total")},
                  .bound = object.optionalNumber("bound"),
                  .shortfalls = object.list("shortfalls", readShortfall),
                  .bottlenecks = object.list("bottlenecks", readBottleneck),
                  .fingerprint = object.optionalText("fingerprint").value_or(""),
                  .costExtra = cost.unread(),
                  .prices = readPrices(object)};
    if (auto settings = object.optionalObject("solved_with"))
        design.solver = readSettings(*settings);
    object.find("complete");  // It follows from the shortfalls.
    design.extra = object.unread();
    return design;
}

Weights readWeights(JsonObject& object) {
    const Weights defaults;
    return {.active = object.optionalNumber("active").value_or(defaults.active),
            .reserved = object.optionalNumber("reserved").value_or(defaults.reserved),
            .reliability = object.optionalNumber("reliability").value_or(defaults.reliability),
            .extra = object.unread()};
}

void checkFormat(JsonObject& root) {
    if (root.optionalText("format") != "twinpath") {
        root.fail("format", R"(this is not a Twinpath project: expected "twinpath")");
    }
    root.require("version");
    const int version = *root.optionalInteger("version");
    if (version > projectFormatVersion) {
        root.fail("version",
                  fmt::format("format version {} is newer than this Twinpath reads ({}); "
                              "please upgrade",
                              version, projectFormatVersion));
    }
    if (version < 1) root.fail("version", fmt::format("there is no format version {}", version));
}

}  // namespace

Project parseProject(std::string_view text) {
    const Json json = parseJson(text);
    JsonObject root(json, "");
    checkFormat(root);
    for (const char* key : {"nodes", "links", "demands"}) root.require(key);

    Project project;
    project.name = root.optionalText("name").value_or("");
    const std::string circuits = root.optionalText("circuits").value_or("bidirectional");
    if (circuits != "bidirectional" && circuits != "unidirectional") {
        root.fail("circuits",
                  fmt::format(R"("{}" is neither "bidirectional" nor "unidirectional")", circuits));
    }
    project.bidirectional = circuits == "bidirectional";
    if (auto weights = root.optionalObject("weights")) project.weights = readWeights(*weights);
    project.nodes = root.list("nodes", readNode);
    project.links = root.list("links", readLink);
    if (auto faults = root.optionalObject("faults")) project.faults = readFaults(*faults);
    project.demands = root.list("demands", readDemand);
    project.designs = root.list("designs", readDesign);
    project.extra = root.unread();
    validate(project);
    return project;
}

}  // namespace twinpath
