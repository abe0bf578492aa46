#include "core/model/validation.h"

#include <fmt/format.h>

#include "core/faults/fault_events.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

/// An object in the project, spelled out only when something is wrong with it.
struct Place {
    std::string_view list;
    int position = -1;
    std::string_view id;

    [[noreturn]] void fail(std::string_view key, const std::string& cause) const {
        if (position < 0) throw InputError(fmt::format("{}.{}", list, key), cause);
        throw InputError(fmt::format("{}[{}].{} (\"{}\")", list, position, key, id), cause);
    }

    void range(std::string_view key, std::optional<double> value, double low,
               double high = limits::magnitude) const {
        if (!value || (*value >= low && *value <= high)) return;
        if (*value < low && high == limits::magnitude) {
            fail(key, fmt::format("{} is out of range: it must be at least {}", *value, low));
        }
        fail(key, fmt::format("{} is out of range: it must be from {} to {}", *value, low, high));
    }

    void known(std::string_view key, const std::string& value, const IdIndex& ids,
               std::string_view kind) const {
        if (!ids.contains(value)) fail(key, fmt::format("there is no {} \"{}\"", kind, value));
    }
};

/// Checks the ids of a list, then each item.
template <typename Item, typename Check>
IdIndex checkList(std::string_view list, const std::vector<Item>& items, Check check) {
    IdIndex ids(items);
    for (int position = 0; position < countOf(items); ++position) {
        const Item& item = items[position];
        const Place place{list, position, item.id};
        if (item.id.empty()) place.fail("id", "an id cannot be empty");
        if (const int first = ids.at(item.id); first != position) {
            place.fail("id", fmt::format("duplicate id, already used by {}[{}]", list, first));
        }
        check(item, place);
    }
    return ids;
}

template <typename Item>
void checkEnds(const Item& item, const Place& place, const IdIndex& nodes) {
    place.known("from", item.from, nodes, "node");
    place.known("to", item.to, nodes, "node");
    if (item.from == item.to) place.fail("to", fmt::format("both ends are node \"{}\"", item.to));
}

void checkSize(const char* list, std::int64_t size, std::int64_t limit, std::string_view unit) {
    if (size <= limit) return;
    throw InputError(list, fmt::format("{} {} is over the limit of {}", size, unit, limit));
}

void checkSizes(const Project& project) {
    checkSize("nodes", countOf(project.nodes), limits::nodes, "nodes");
    checkSize("links", countOf(project.links), limits::links, "links");
    std::int64_t circuits = 0;
    for (const Demand& demand : project.demands) circuits += std::max(demand.count, 0);
    checkSize("demands", circuits, limits::circuits, "circuits");
    std::int64_t lambdas = 0;
    for (const Demand& demand : project.demands) {
        lambdas += std::int64_t{std::max(demand.count, 0)} * demand.size;
    }
    checkSize("demands", lambdas, limits::lambdas, "lambdas");
}

void checkNode(const Node& node, const Place& place) {
    if (node.canvas) {
        place.range("x", node.canvas->x, -limits::magnitude);
        place.range("y", node.canvas->y, -limits::magnitude);
    }
    if (node.geo) {
        place.range("lon", node.geo->lon, -180, 180);
        place.range("lat", node.geo->lat, -90, 90);
    }
}

void checkRate(const RiskRate& rate, const Place& place) {
    place.range("per_km", rate.perKm, 0, 1);
}

void checkFaults(const Project& project, const IdIndex& nodes, const IdIndex& links) {
    const Faults& faults = project.faults;
    const Place global{"faults"};
    global.range("alpha", faults.alpha, 0, 1);
    global.range("beta", faults.beta, 0, 1);
    global.range("termination_rate", faults.terminationRate, 0, 1);
    const IdIndex classes = checkList("faults.conduit_classes", faults.conduitClasses, checkRate);
    checkList("faults.conduits", faults.conduits, [&](const Conduit& conduit, const Place& place) {
        for (const std::string& link : conduit.links) place.known("links", link, links, "link");
        place.range("alpha", conduit.alpha, 0, 1);
        place.range("length_km", conduit.lengthKm, 0);
        if (!conduit.conduitClass.empty()) {
            place.known("conduit_class_id", conduit.conduitClass, classes, "conduit class");
        }
    });
    checkList("faults.events", faults.events, [&](const ExplicitEvent& event, const Place& place) {
        place.range("probability", event.probability, 0, 1);
        for (const std::string& link : event.links) place.known("links", link, links, "link");
        for (const std::string& node : event.nodes) place.known("nodes", node, nodes, "node");
        for (const FiberRef& fiber : event.fibers) {
            place.known("fibers", fiber.link, links, "link");
            const Link& link = project.links[links.at(fiber.link)];
            if (fiber.from != link.from && fiber.from != link.to) {
                place.fail("fibers",
                           fmt::format("\"{}\" is not an end of link \"{}\"", fiber.from, link.id));
            }
        }
    });
}

IdIndex checkEventIds(const Project& project) {
    const std::vector<FaultEvent> events = deriveFaultEvents(project);
    IdIndex ids(events);
    for (int event = 0; event < countOf(events); ++event) {
        if (ids.at(events[event].id) == event) continue;
        throw InputError("faults", fmt::format("duplicate id \"{}\": an event derived from links "
                                               "and conduits already has it",
                                               events[event].id));
    }
    return ids;
}

}  // namespace

void validate(const Project& project) {
    checkSizes(project);
    const Place weights{"weights"};
    weights.range("active", project.weights.active, 0);
    weights.range("reserved", project.weights.reserved, 0);
    weights.range("reliability", project.weights.reliability, 0);

    const IdIndex nodes = checkList("nodes", project.nodes, checkNode);
    const IdIndex types = checkList("faults.fiber_types", project.faults.fiberTypes, checkRate);
    const IdIndex links = checkList("links", project.links, [&](const Link& link, const Place& at) {
        checkEnds(link, at, nodes);
        at.range("capacity", link.capacity, 0);
        at.range("capacity_reverse", link.capacityReverse, 0);
        at.range("cost", link.cost, 0);
        at.range("length_km", link.lengthKm, 0);
        at.range("beta", link.beta, 0, 1);
        if (!link.fiberType.empty()) at.known("fiber_type_id", link.fiberType, types, "fiber type");
    });
    checkFaults(project, nodes, links);

    const IdIndex events = checkEventIds(project);
    checkList("demands", project.demands, [&](const Demand& demand, const Place& place) {
        checkEnds(demand, place, nodes);
        place.range("count", demand.count, 1);
        place.range("size", demand.size, 1);
        place.range("max_backup_hops", demand.maxBackupHops, 1);
        if (demand.protection != Protection::Listed) return;
        for (const std::string& event : demand.protectedEvents) {
            place.known("protect", event, events, "fault event");
        }
    });
}

}  // namespace twinpath
