#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/io/map_keys.h"
#include "core/io/project_file.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

std::string jsonText(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Builds one JSON object. Lists of objects get a line per item, which keeps diffs small.
class ObjectWriter {
public:
    /// An object on one line.
    ObjectWriter() = default;
    /// An object with a line per key, `depth` levels in.
    explicit ObjectWriter(int depth) : indent_("\n" + std::string(depth, ' ')) {}

    void raw(std::string_view key, std::string_view json) {
        if (!keys_.empty()) body_ += indent_.empty() ? ", " : ",";
        if (!indent_.empty()) body_ += indent_ + " ";
        body_ += jsonText(key) + ": ";
        body_ += json;
        keys_.push_back(key);
    }
    void text(std::string_view key, std::string_view value) { raw(key, jsonText(value)); }
    void textIfAny(std::string_view key, std::string_view value) {
        if (!value.empty()) text(key, value);
    }
    template <typename Number>
    void number(std::string_view key, Number value) {
        raw(key, fmt::to_string(value + 0));  // Adding 0 turns -0.0 into 0.
    }
    template <typename Number>
    void number(std::string_view key, const std::optional<Number>& value) {
        if (value) number(key, *value);
    }
    void texts(std::string_view key, const std::vector<std::string>& values) {
        std::string json;
        for (const std::string& value : values)
            json += (json.empty() ? "" : ", ") + jsonText(value);
        raw(key, "[" + json + "]");
    }
    template <typename Item, typename Write>
    void list(std::string_view key, const std::vector<Item>& items, Write write) {
        const std::string lead = indent_.empty() ? "" : indent_ + "  ";
        std::string json;
        for (const Item& item : items) json += (json.empty() ? "" : ",") + lead + write(item);
        if (!items.empty() && !indent_.empty()) json += indent_ + " ";
        raw(key, "[" + json + "]");
    }
    template <typename Item, typename Write>
    void listIfAny(std::string_view key, const std::vector<Item>& items, Write write) {
        if (!items.empty()) list(key, items, write);
    }

    std::string finish(const ExtraKeys& extra) {
        const std::vector<std::string_view> written = keys_;
        for (const auto& [key, json] : extra) {
            if (std::find(written.begin(), written.end(), key) == written.end()) raw(key, json);
        }
        return "{" + body_ + (keys_.empty() ? "" : indent_) + "}";
    }

private:
    std::string indent_;
    std::string body_;
    std::vector<std::string_view> keys_;
};

void writeValue(ObjectWriter& out, const FieldSpec& field, const StoredValue& value) {
    if (field.presence == Presence::Optional && value == field.usual) return;
    if (const auto* text = std::get_if<std::string>(&value)) out.text(field.key, *text);
    if (const auto* ids = std::get_if<std::vector<std::string>>(&value)) out.texts(field.key, *ids);
    if (const auto* number = std::get_if<double>(&value)) out.number(field.key, *number);
    if (const auto* points = std::get_if<std::vector<GeoPoint>>(&value)) {
        out.list(field.key, *points, [](GeoPoint point) {
            return fmt::format("[{}, {}]", point.lon + 0, point.lat + 0);
        });
    }
}

/// In a later version, a key that version 1 did not know would take on a meaning.
ExtraKeys keptApart(ExtraKeys extra, int version, bool (*isLater)(std::string_view)) {
    for (auto& [key, json] : extra) {
        if (version == 1 || !isLater(key)) continue;
        std::string renamed = "v1_" + key;
        while (std::ranges::count(extra, renamed, &ExtraKeys::value_type::first) > 0)
            renamed.insert(0, "v1_");
        key = renamed;
    }
    return extra;
}

template <typename Item>
std::string writeItem(const Item& item, int version);

template <typename Item>
void writeInner(ObjectWriter& out, std::string_view key, const std::vector<Item>& items,
                int version) {
    out.list(key, items, [&](const Item& item) { return writeItem(item, version); });
}

template <typename Item>
void writeInner(ObjectWriter& out, std::string_view key, const Item& item, int version) {
    out.raw(key, writeItem(item, version));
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
std::string writeItem(const Item& item, int version) {
    ObjectWriter out = std::is_same_v<Item, Faults> || std::is_same_v<Item, OpticalLayer>
                           ? ObjectWriter(1)
                           : ObjectWriter();
    writeKeys(out, item, version);
    return out.finish(keptApart(item.extra, version, isLaterKey<Item>));
}

std::string writeSegment(const DesignSegment& segment) {
    ObjectWriter out;
    out.number("hops", segment.hops);
    out.text("mode", segment.mode);
    out.number("slot", segment.slot);
    return out.finish(segment.extra);
}

std::string writeRoute(const DesignRoute& route, int version) {
    ObjectWriter out;
    out.text("demand", route.demand);
    out.texts("active", route.active);
    out.texts("backup", route.backup);
    out.listIfAny("active_segments", route.activeSegments, writeSegment);
    if (!route.activeSegments.empty())
        out.list("backup_segments", route.backupSegments, writeSegment);
    return out.finish(keptApart(route.extra, version, isLaterDesignKey));
}

std::string writeShortfall(const Shortfall& shortfall) {
    ObjectWriter out;
    out.text("demand", shortfall.demand);
    out.number("circuit", shortfall.circuit);
    out.text("state", shortfall.kind == Shortfall::Kind::Blocked ? "blocked" : "exposed");
    if (!shortfall.events.empty()) out.texts("events", shortfall.events);
    out.text("cause", shortfall.cause);
    out.raw("proven_impossible", shortfall.proven ? "true" : "false");
    return out.finish(shortfall.extra);
}

std::string writeBottleneck(const Bottleneck& bottleneck) {
    ObjectWriter out;
    out.text("link", bottleneck.link);
    out.number("extra_lambdas", bottleneck.extraLambdas);
    return out.finish(bottleneck.extra);
}

std::string writeSettings(const SolverSettings& settings) {
    ObjectWriter out;
    out.text("method", settings.method);
    out.number("seed", settings.seed);
    out.number("threads", settings.threads);
    out.number("time_limit", settings.timeLimitSeconds);
    if (settings.objective != DesignObjective::Cost)
        out.text("objective", objectiveName(settings.objective));
    return out.finish(settings.extra);
}

std::string writePrices(const BoundPrices& prices) {
    ObjectWriter out;
    out.number("bound", prices.bound);
    out.number("effort", prices.effort);
    if (!prices.capacity.empty())
        out.raw("capacity", fmt::format("[{}]", fmt::join(prices.capacity, ", ")));
    out.textIfAny("reserve", prices.reserve);
    return out.finish({});
}

std::string writeRemark(const RouteRemark& remark) {
    ObjectWriter out;
    out.text("kind", remarkKindName(remark.kind));
    out.text("demand", remark.demand);
    if (remark.circuit != 0) out.number("circuit", remark.circuit);
    out.text("place", remark.place);
    out.text("cause", remark.cause);
    if (!remark.links.empty()) out.texts("links", remark.links);
    if (!remark.nodes.empty()) out.texts("nodes", remark.nodes);
    return out.finish(remark.extra);
}

std::string writeAudit(const AuditRecord& audit) {
    ObjectWriter out(3);
    out.text("source", audit.source);
    out.listIfAny("remarks", audit.remarks, writeRemark);
    return out.finish(audit.extra);
}

std::string writeDesign(const Design& design, int version) {
    ObjectWriter cost;
    cost.number("active", design.cost.active);
    cost.number("reserved", design.cost.reserved);
    cost.number("exposure", design.cost.exposure);
    cost.number("total", design.cost.total);
    cost.number("regenerators", design.cost.regenerators);
    cost.number("slots_used", design.cost.slotsUsed);

    ObjectWriter out(2);
    out.text("name", design.name);
    out.text("scheme", schemeName(design.scheme));
    out.raw("complete", design.complete() ? "true" : "false");
    out.raw("cost", cost.finish(keptApart(design.costExtra, version, isLaterDesignKey)));
    out.number("bound", design.bound);
    out.number("slots_bound", design.slotsBound);
    if (design.solver) out.raw("solved_with", writeSettings(*design.solver));
    out.textIfAny("fingerprint", design.fingerprint);
    if (design.audit) out.raw("audited", writeAudit(*design.audit));
    out.listIfAny("shortfalls", design.shortfalls, writeShortfall);
    out.listIfAny("bottlenecks", design.bottlenecks, writeBottleneck);
    out.list("routes", design.routes,
             [&](const DesignRoute& route) { return writeRoute(route, version); });
    if (design.prices) out.raw("bound_prices", writePrices(*design.prices));
    if (design.slotsPrices) out.raw("slots_prices", writePrices(*design.slotsPrices));
    return out.finish(keptApart(design.extra, version, isLaterDesignKey));
}

}  // namespace

std::string serializeProject(const Project& project) {
    ObjectWriter out(0);
    out.text("format", "twinpath");
    const int version = formatVersionOf(project);
    out.number("version", version);
    writeKeys(out, project, version);
    out.listIfAny("designs", project.designs,
                  [&](const Design& design) { return writeDesign(design, version); });
    return out.finish(keptApart(project.extra, version, isLaterKey<Project>)) + "\n";
}

}  // namespace twinpath
