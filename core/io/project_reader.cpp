#include <fmt/format.h>

#include <cmath>

#include "core/io/json_reader.h"
#include "core/io/map_keys.h"
#include "core/io/project_file.h"
#include "core/model/field_table.h"
#include "core/model/input_error.h"
#include "core/model/validation.h"

namespace twinpath {
namespace {

StoredValue readChoice(JsonObject& object, const FieldSpec& field) {
    const Json& given = *object.find(field.key);
    const bool takesIds = field.refersTo != IdKind::None;
    if (takesIds && given.is_array()) return object.texts(field.key);
    for (const std::string_view choice : field.choices) {
        if (given == choice) return std::string(choice);
    }
    if (takesIds) {
        object.fail(field.key, fmt::format(R"(expected "{}" or a list of event ids)",
                                           fmt::join(field.choices, R"(", ")")));
    }
    object.fail(field.key, fmt::format(R"("{}" is neither "{}")", object.text(field.key),
                                       fmt::join(field.choices, R"(" nor ")")));
}

std::vector<GeoPoint> readPoints(JsonObject& object, std::string_view key) {
    const Json& given = *object.find(key);
    if (!given.is_array()) object.fail(key, "expected a list of [lon, lat] points");
    std::vector<GeoPoint> points;
    for (const Json& point : given) {
        if (!point.is_array() || point.size() != 2 || !point[0].is_number() ||
            !point[1].is_number())
            object.fail(key, fmt::format("point {} is not [lon, lat]", points.size() + 1));
        points.push_back({point[0].get<double>(), point[1].get<double>()});
    }
    return points;
}

std::vector<SlotRange> readSlotRanges(JsonObject& object, std::string_view key) {
    const Json& given = *object.find(key);
    if (!given.is_array()) object.fail(key, "expected a list of [first, last] ranges of slots");
    const auto isSlot = [](const Json& end) {
        return end.is_number() && end.get<double>() == std::floor(end.get<double>()) &&
               std::abs(end.get<double>()) <= std::numeric_limits<int>::max();
    };
    std::vector<SlotRange> ranges;
    for (const Json& range : given) {
        if (!range.is_array() || range.size() != 2 || !isSlot(range[0]) || !isSlot(range[1]))
            object.fail(key, fmt::format("range {} is not [first, last], in whole slots",
                                         ranges.size() + 1));
        ranges.push_back({range[0].get<int>(), range[1].get<int>()});
    }
    return ranges;
}

StoredValue readValue(JsonObject& object, const FieldSpec& field) {
    if (field.presence == Presence::Required ||
        (!field.partner.empty() && object.find(field.partner)))
        object.require(field.key);
    if (!object.find(field.key)) return {};
    if (field.type == FieldType::Text) return object.text(field.key);
    if (field.type == FieldType::Ids) return object.texts(field.key);
    if (field.type == FieldType::Points) return readPoints(object, field.key);
    if (field.type == FieldType::SlotRanges) return readSlotRanges(object, field.key);
    StoredValue value = field.type == FieldType::Choice  ? readChoice(object, field)
                        : field.type == FieldType::Whole ? 1.0 * *object.optionalInteger(field.key)
                                                         : object.number(field.key);
    // The writer leaves defaults out, so one that the file spells out is kept as an extra key.
    if (field.presence == Presence::Optional && value == field.usual && field.version == 1)
        object.keep(field.key);
    return value;
}

template <typename Item>
Item readItem(JsonObject& object, int version);

template <typename Item>
void readInner(JsonObject& object, std::string_view key, int version, std::vector<Item>& items) {
    items = object.list(key, [&](JsonObject& each) { return readItem<Item>(each, version); });
}

template <typename Item>
void readInner(JsonObject& object, std::string_view key, int version, Item& item) {
    if (auto inner = object.optionalObject(key)) item = readItem<Item>(*inner, version);
}

template <typename Item>
void readInner(JsonObject& object, std::string_view key, int version, std::optional<Item>& item) {
    if (auto inner = object.optionalObject(key)) item = readItem<Item>(*inner, version);
}

/// Keys of a later version than the file's are unknown ones.
template <typename Item>
Item readItem(JsonObject& object, int version) {
    Item item;
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (field.version <= version) field.set(item, readValue(object, field));
    }
    forEachInner(item, [&](std::string_view key, auto& inner, Presence presence) {
        if (presence == Presence::Required) object.require(key);
        if (versionOfKey<Item>(key) <= version) readInner(object, key, version, inner);
    });
    if constexpr (requires { readMapKeys(object, item); }) readMapKeys(object, item);
    item.extra = object.unread();
    return item;
}

std::int64_t readLambdas(JsonObject& object, std::string_view key) {
    const double value = object.number(key);
    if (value != std::floor(value) || std::abs(value) > 1e18) {
        object.fail(key, fmt::format("{} is not a whole number of lambdas", value));
    }
    return static_cast<std::int64_t>(value);
}

DesignSegment readSegment(JsonObject& object) {
    for (const char* key : {"hops", "slot"}) object.require(key);
    return {*object.optionalInteger("hops"), object.text("mode"), *object.optionalInteger("slot"),
            object.unread()};
}

DesignRoute readRoute(JsonObject& object, int version) {
    object.require("active");
    DesignRoute route{object.text("demand"), object.texts("active"), object.texts("backup")};
    if (version > 1) {
        route.activeSegments = object.list("active_segments", readSegment);
        route.backupSegments = object.list("backup_segments", readSegment);
    }
    route.extra = object.unread();
    return route;
}

Cost readCost(JsonObject& object, int version) {
    const auto count = [&](const char* key) {
        return version > 1 && object.find(key) ? std::optional(readLambdas(object, key))
                                               : std::nullopt;
    };
    return {readLambdas(object, "active"),
            readLambdas(object, "reserved"),
            object.number("exposure"),
            object.number("total"),
            count("regenerators"),
            count("slots_used"),
            version > 2 ? object.optionalNumber("price") : std::nullopt};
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
    const Json* objective = object.find("objective");
    const bool spectrum = objective && *objective == objectiveName(DesignObjective::Spectrum);
    if (objective && !spectrum) object.keep("objective");
    return {.method = object.text("method"),
            .seed = seed ? seed->get<std::uint64_t>() : 1,
            .threads = object.optionalInteger("threads").value_or(1),
            .timeLimitSeconds = object.optionalNumber("time_limit"),
            .extra = object.unread(),
            .objective = spectrum ? DesignObjective::Spectrum : DesignObjective::Cost};
}

/// Prices are only evidence. Anything else under their key is kept as it is, and proves nothing.
std::optional<BoundPrices> readPrices(JsonObject& design, std::string_view key) {
    try {
        std::optional<JsonObject> object = design.optionalObject(key);
        if (!object) return std::nullopt;
        const BoundPrices prices{
            object->number("bound"), object->optionalInteger("effort").value_or(0),
            object->numbers("capacity"), object->optionalText("reserve").value_or("")};
        if (object->unread().empty()) return prices;
    } catch (const InputError&) {
    }
    design.keep(key);
    return std::nullopt;
}

RouteRemark readRemark(JsonObject& object) {
    const std::optional<RouteRemark::Kind> kind = parseRemarkKind(object.text("kind"));
    if (!kind) object.fail("kind", "this is no kind of remark");
    return {*kind,
            object.text("demand"),
            object.optionalInteger("circuit").value_or(0),
            object.text("place"),
            object.text("cause"),
            object.texts("links"),
            object.texts("nodes"),
            object.unread()};
}

/// Another program may have used the key for something else, which is then kept as it is.
std::optional<AuditRecord> readAudit(JsonObject& design) {
    try {
        std::optional<JsonObject> object = design.optionalObject("audited");
        if (!object) return std::nullopt;
        return AuditRecord{object->text("source"), object->list("remarks", readRemark),
                           object->unread()};
    } catch (const InputError&) {
        design.keep("audited");
        return std::nullopt;
    }
}

Design readDesign(JsonObject& object, int version) {
    for (const char* key : {"scheme", "routes", "cost"}) object.require(key);
    JsonObject cost = *object.optionalObject("cost");
    Design design{.name = object.optionalText("name").value_or(""),
                  .scheme = *parseScheme(
                      std::get<std::string>(readChoice(object, *findField<Demand>("scheme")))),
                  .routes = object.list(
                      "routes", [&](JsonObject& route) { return readRoute(route, version); }),
                  .cost = readCost(cost, version),
                  .bound = object.optionalNumber("bound"),
                  .shortfalls = object.list("shortfalls", readShortfall),
                  .bottlenecks = object.list("bottlenecks", readBottleneck),
                  .fingerprint = object.optionalText("fingerprint").value_or(""),
                  .costExtra = cost.unread(),
                  .prices = readPrices(object, "bound_prices"),
                  .audit = readAudit(object)};
    if (auto settings = object.optionalObject("solved_with"))
        design.solver = readSettings(*settings);
    if (version > 1) {
        design.slotsBound = object.optionalInteger("slots_bound");
        design.slotsPrices = readPrices(object, "slots_prices");
    }
    object.find("complete");  // It follows from the shortfalls.
    design.extra = object.unread();
    return design;
}

int readVersion(JsonObject& root) {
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

    return version;
}

}  // namespace

Project parseProject(std::string_view text) {
    const Json json = parseJson(text);
    JsonObject root(json, "");
    const int version = readVersion(root);
    root.find("designs");  // So that it does not count as an unknown key.
    Project project = readItem<Project>(root, version);
    project.designs =
        root.list("designs", [&](JsonObject& design) { return readDesign(design, version); });
    validate(project);
    return project;
}

}  // namespace twinpath
