#include <fmt/format.h>

#include <algorithm>

#include "core/io/json_writer.h"
#include "core/io/map_keys.h"
#include "core/io/project_file.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

void writeValue(ObjectWriter& out, const FieldSpec& field, const StoredValue& value) {
    if (field.presence == Presence::Optional && value == field.usual) return;
    if (const auto* text = std::get_if<std::string>(&value)) out.text(field.key, *text);
    if (const auto* ids = std::get_if<std::vector<std::string>>(&value)) out.texts(field.key, *ids);
    if (const auto* number = std::get_if<double>(&value)) out.number(field.key, *number);
    if (const auto* points = std::get_if<std::vector<GeoPoint>>(&value)) {
        out.list(field.key, *points, [](std::string& json, GeoPoint point) {
            json += fmt::format("[{}, {}]", point.lon + 0, point.lat + 0);
        });
    }
    if (const auto* ranges = std::get_if<std::vector<SlotRange>>(&value)) {
        out.list(field.key, *ranges, [](std::string& json, SlotRange range) {
            json += fmt::format("[{}, {}]", range.first, range.last);
        });
    }
}

/// A user's own key would take on a meaning in the version that brought a key of that name. So it
/// gets the prefix of the version before, such as "v1_".
ExtraKeys keptApart(ExtraKeys extra, int version, int (*versionOf)(std::string_view)) {
    for (auto& [key, json] : extra) {
        const int since = versionOf(key);
        if (since == 1 || since > version) continue;
        const std::string prefix = fmt::format("v{}_", since - 1);
        std::string renamed = prefix + key;
        while (std::ranges::count(extra, renamed, &ExtraKeys::value_type::first) > 0)
            renamed.insert(0, prefix);
        key = renamed;
    }
    return extra;
}

template <typename Item>
void writeItem(std::string& json, const Item& item, int version);

template <typename Item>
void writeInner(ObjectWriter& out, std::string_view key, const std::vector<Item>& items,
                int version) {
    out.list(key, items,
             [&](std::string& json, const Item& item) { writeItem(json, item, version); });
}

template <typename Item>
void writeInner(ObjectWriter& out, std::string_view key, const Item& item, int version) {
    writeItem(out.key(key), item, version);
}

template <typename Item>
void writeInner(ObjectWriter& out, std::string_view key, const std::optional<Item>& item,
                int version) {
    if (item) writeInner(out, key, *item, version);
}

template <typename Item>
void writeKeys(ObjectWriter& out, const Item& item, int version) {
    // An event's probability follows all that it cuts.
    const ItemField<Item>* closing = findField<Item>("probability");
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (&field != closing) writeValue(out, field, field.get(item));
    }
    forEachInner(item,
                 [&]<typename Inner>(std::string_view key, const Inner& inner, Presence presence) {
                     if (presence != Presence::Optional || inner != Inner{})
                         writeInner(out, key, inner, version);
                 });
    if (closing) writeValue(out, *closing, closing->get(item));
    if constexpr (std::is_same_v<Item, Conduit>) {
        if (!item.stretches.empty()) out.raw("stretches", stretchesText(item.stretches));
    } else if constexpr (std::is_same_v<Item, ExplicitEvent>) {
        if (item.region) out.raw("region", regionText(*item.region));
    }
}

template <typename Item>
void writeItem(std::string& json, const Item& item, int version) {
    ObjectWriter out = std::is_same_v<Item, Faults> || std::is_same_v<Item, OpticalLayer>
                           ? ObjectWriter(json, 1)
                           : ObjectWriter(json);
    writeKeys(out, item, version);
    out.finish(keptApart(item.extra, version, versionOfKey<Item>));
}

void writeSegment(std::string& json, const DesignSegment& segment) {
    ObjectWriter out(json);
    out.number("hops", segment.hops);
    out.text("mode", segment.mode);
    out.number("slot", segment.slot);
    out.finish(segment.extra);
}

void writeRoute(std::string& json, const DesignRoute& route, int version) {
    ObjectWriter out(json);
    out.text("demand", route.demand);
    out.texts("active", route.active);
    out.texts("backup", route.backup);
    out.listIfAny("active_segments", route.activeSegments, writeSegment);
    if (!route.activeSegments.empty())
        out.list("backup_segments", route.backupSegments, writeSegment);
    out.finish(keptApart(route.extra, version, versionOfDesignKey));
}

void writeShortfall(std::string& json, const Shortfall& shortfall) {
    ObjectWriter out(json);
    out.text("demand", shortfall.demand);
    out.number("circuit", shortfall.circuit);
    out.text("state", shortfall.kind == Shortfall::Kind::Blocked ? "blocked" : "exposed");
    if (!shortfall.events.empty()) out.texts("events", shortfall.events);
    out.text("cause", shortfall.cause);
    out.truth("proven_impossible", shortfall.proven);
    out.finish(shortfall.extra);
}

void writeBottleneck(std::string& json, const Bottleneck& bottleneck) {
    ObjectWriter out(json);
    out.text("link", bottleneck.link);
    out.number("extra_lambdas", bottleneck.extraLambdas);
    out.finish(bottleneck.extra);
}

void writeSettings(std::string& json, const SolverSettings& settings) {
    ObjectWriter out(json);
    out.text("method", settings.method);
    out.number("seed", settings.seed);
    out.number("threads", settings.threads);
    out.number("time_limit", settings.timeLimitSeconds);
    if (settings.objective != DesignObjective::Cost)
        out.text("objective", objectiveName(settings.objective));
    out.finish(settings.extra);
}

void writePrices(std::string& json, const BoundPrices& prices) {
    ObjectWriter out(json);
    out.number("bound", prices.bound);
    out.number("effort", prices.effort);
    if (!prices.capacity.empty())
        out.raw("capacity", fmt::format("[{}]", fmt::join(prices.capacity, ", ")));
    out.textIfAny("reserve", prices.reserve);
    out.finish({});
}

void writeRemark(std::string& json, const RouteRemark& remark) {
    ObjectWriter out(json);
    out.text("kind", remarkKindName(remark.kind));
    out.text("demand", remark.demand);
    if (remark.circuit != 0) out.number("circuit", remark.circuit);
    out.text("place", remark.place);
    out.text("cause", remark.cause);
    if (!remark.links.empty()) out.texts("links", remark.links);
    if (!remark.nodes.empty()) out.texts("nodes", remark.nodes);
    out.finish(remark.extra);
}

void writeAudit(std::string& json, const AuditRecord& audit) {
    ObjectWriter out(json, 3);
    out.text("source", audit.source);
    out.listIfAny("remarks", audit.remarks, writeRemark);
    out.finish(audit.extra);
}

void writeCost(std::string& json, const Design& design, int version) {
    ObjectWriter cost(json);
    cost.number("active", design.cost.active);
    cost.number("reserved", design.cost.reserved);
    cost.number("exposure", design.cost.exposure);
    cost.number("total", design.cost.total);
    cost.number("regenerators", design.cost.regenerators);
    cost.number("slots_used", design.cost.slotsUsed);
    if (version > 2) cost.number("price", design.cost.price);
    cost.finish(keptApart(design.costExtra, version, versionOfDesignKey));
}

void writeDesignKeys(ObjectWriter& out, const Design& design, int version, bool withRoutes) {
    out.text("name", design.name);
    out.text("scheme", schemeName(design.scheme));
    out.truth("complete", design.complete());
    writeCost(out.key("cost"), design, version);
    out.number("bound", design.bound);
    out.number("slots_bound", design.slotsBound);
    if (design.solver) writeSettings(out.key("solved_with"), *design.solver);
    out.textIfAny("fingerprint", design.fingerprint);
    if (design.audit) writeAudit(out.key("audited"), *design.audit);
    out.listIfAny("shortfalls", design.shortfalls, writeShortfall);
    out.listIfAny("bottlenecks", design.bottlenecks, writeBottleneck);
    if (withRoutes)
        out.list("routes", design.routes, [&](std::string& text, const DesignRoute& route) {
            writeRoute(text, route, version);
        });
    if (design.prices) writePrices(out.key("bound_prices"), *design.prices);
    if (design.slotsPrices) writePrices(out.key("slots_prices"), *design.slotsPrices);
}

void writeDesign(std::string& json, const Design& design, int version) {
    ObjectWriter out(json, 2);
    writeDesignKeys(out, design, version, true);
    out.finish(keptApart(design.extra, version, versionOfDesignKey));
}

/// Rather too much than too little.
std::size_t roughSize(const Project& project) {
    constexpr std::size_t itemBytes = 120;
    std::size_t idBytes = 0;
    for (const Link& link : project.links) idBytes += link.id.size();
    const std::size_t hopBytes = 6 + idBytes / std::max<std::size_t>(project.links.size(), 1);
    std::size_t bytes =
        itemBytes * (project.nodes.size() + project.links.size() + project.demands.size());
    for (const Design& design : project.designs)
        bytes += itemBytes * design.routes.size() + hopBytes * design.hops();
    return bytes;
}

}  // namespace

std::string serializeWithoutRoutes(const Design& design, const ExtraKeys& more) {
    std::string json;
    ObjectWriter out(json, 0);
    // Only a design of version 3 has a price. In another, that key may be the user's own.
    writeDesignKeys(out, design, design.cost.price ? 3 : 2, false);
    out.finish(more);
    return json + '\n';
}

std::string serializeProject(const Project& project) {
    std::string json;
    // Growing would copy it, and take twice the memory meanwhile.
    json.reserve(roughSize(project));
    ObjectWriter out(json, 0);
    out.text("format", "twinpath");
    const int version = formatVersionOf(project);
    out.number("version", version);
    writeKeys(out, project, version);
    out.listIfAny("designs", project.designs, [&](std::string& text, const Design& design) {
        writeDesign(text, design, version);
    });
    out.finish(keptApart(project.extra, version, versionOfKey<Project>));
    json += '\n';
    return json;
}

}  // namespace twinpath
