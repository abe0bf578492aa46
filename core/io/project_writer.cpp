#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/io/project_file.h"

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

std::string writeNode(const Node& node) {
    ObjectWriter out;
    out.text("id", node.id);
    out.textIfAny("name", node.name);
    if (node.canvas) {
        out.number("x", node.canvas->x);
        out.number("y", node.canvas->y);
    }
    if (node.geo) {
        out.number("lon", node.geo->lon);
        out.number("lat", node.geo->lat);
    }
    return out.finish(node.extra);
}

template <typename Item>
ObjectWriter startWithEnds(const Item& item) {
    ObjectWriter out;
    out.text("id", item.id);
    out.text("from", item.from);
    out.text("to", item.to);
    return out;
}

std::string writeLink(const Link& link) {
    ObjectWriter out = startWithEnds(link);
    out.number("capacity", link.capacity);
    out.number("capacity_reverse", link.capacityReverse);
    out.number("length_km", link.lengthKm);
    out.number("beta", link.beta);
    out.textIfAny("fiber_type_id", link.fiberType);
    if (link.cost != 1) out.number("cost", link.cost);
    return out.finish(link.extra);
}

std::string writeConduit(const Conduit& conduit) {
    ObjectWriter out;
    out.text("id", conduit.id);
    out.texts("links", conduit.links);
    out.number("alpha", conduit.alpha);
    out.textIfAny("conduit_class_id", conduit.conduitClass);
    out.number("length_km", conduit.lengthKm);
    return out.finish(conduit.extra);
}

std::string writeRate(const RiskRate& rate) {
    ObjectWriter out;
    out.text("id", rate.id);
    out.number("per_km", rate.perKm);
    return out.finish(rate.extra);
}

std::string writeFiber(const FiberRef& fiber) {
    ObjectWriter out;
    out.text("link", fiber.link);
    out.text("from", fiber.from);
    return out.finish(fiber.extra);
}

std::string writeEvent(const ExplicitEvent& event) {
    ObjectWriter out;
    out.text("id", event.id);
    if (!event.links.empty()) out.texts("links", event.links);
    if (!event.nodes.empty()) out.texts("nodes", event.nodes);
    out.listIfAny("fibers", event.fibers, writeFiber);
    out.number("probability", event.probability);
    return out.finish(event.extra);
}

std::string writeFaults(const Faults& faults) {
    ObjectWriter out(1);
    out.number("alpha", faults.alpha);
    out.number("beta", faults.beta);
    out.number("termination_rate", faults.terminationRate);
    out.listIfAny("conduit_classes", faults.conduitClasses, writeRate);
    out.listIfAny("fiber_types", faults.fiberTypes, writeRate);
    out.listIfAny("conduits", faults.conduits, writeConduit);
    out.listIfAny("events", faults.events, writeEvent);
    return out.finish(faults.extra);
}

std::string writeDemand(const Demand& demand) {
    ObjectWriter out = startWithEnds(demand);
    if (demand.count != 1) out.number("count", demand.count);
    if (demand.size != 1) out.number("size", demand.size);
    if (demand.protection == Protection::None) out.text("protect", "none");
    if (demand.protection == Protection::Listed) out.texts("protect", demand.protectedEvents);
    out.number("max_backup_hops", demand.maxBackupHops);
    if (demand.scheme) out.text("scheme", schemeName(*demand.scheme));
    return out.finish(demand.extra);
}

std::string writeRoute(const DesignRoute& route) {
    ObjectWriter out;
    out.text("demand", route.demand);
    out.texts("active", route.active);
    out.texts("backup", route.backup);
    return out.finish(route.extra);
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

std::string writeDesign(const Design& design) {
    ObjectWriter cost;
    cost.number("active", design.cost.active);
    cost.number("reserved", design.cost.reserved);
    cost.number("exposure", design.cost.exposure);
    cost.number("total", design.cost.total);

    ObjectWriter out(2);
    out.text("name", design.name);
    out.text("scheme", schemeName(design.scheme));
    out.raw("complete", design.complete() ? "true" : "false");
    out.raw("cost", cost.finish(design.costExtra));
    out.number("bound", design.bound);
    if (design.solver) out.raw("solved_with", writeSettings(*design.solver));
    out.textIfAny("fingerprint", design.fingerprint);
    out.listIfAny("shortfalls", design.shortfalls, writeShortfall);
    out.listIfAny("bottlenecks", design.bottlenecks, writeBottleneck);
    out.list("routes", design.routes, writeRoute);
    if (design.prices) out.raw("bound_prices", writePrices(*design.prices));
    return out.finish(design.extra);
}

}  // namespace

std::string serializeProject(const Project& project) {
    ObjectWriter weights;
    weights.number("active", project.weights.active);
    weights.number("reserved", project.weights.reserved);
    weights.number("reliability", project.weights.reliability);

    ObjectWriter out(0);
    out.text("format", "twinpath");
    out.number("version", projectFormatVersion);
    out.textIfAny("name", project.name);
    out.text("circuits", project.bidirectional ? "bidirectional" : "unidirectional");
    out.raw("weights", weights.finish(project.weights.extra));
    out.list("nodes", project.nodes, writeNode);
    out.list("links", project.links, writeLink);
    if (project.faults != Faults{}) out.raw("faults", writeFaults(project.faults));
    out.list("demands", project.demands, writeDemand);
    out.listIfAny("designs", project.designs, writeDesign);
    return out.finish(project.extra) + "\n";
}

}  // namespace twinpath
