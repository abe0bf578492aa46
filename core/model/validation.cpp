#include "core/model/validation.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "core/model/demand_limits.h"
#include "core/model/fault_events.h"
#include "core/model/field_table.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

/// An object in the project, spelled out only when something is wrong with it.
struct ItemPlace {
    std::string_view list;
    int position = -1;
    std::string_view id;
    std::string inner;  ///< Such as "span_list[2].", for an object within that one.

    [[noreturn]] void fail(std::string_view key, const std::string& cause) const {
        if (position < 0) throw InputError(fmt::format("{}.{}", list, key), cause);
        throw InputError(fmt::format("{}[{}].{}{} (\"{}\")", list, position, inner, key, id),
                         cause);
    }
};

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
    for (const Demand& demand : project.demands)
        lambdas += std::int64_t{std::max(demand.count, 0)} * demand.size;
    checkSize("demands", lambdas, limits::lambdas, "lambdas");
    if (!project.optical) return;
    const OpticalLayer& layer = *project.optical;
    checkSize("optical.slots", layer.slotCount, limits::fiberSlots, "slots");
    checkSize("optical.modes", countOf(layer.modes), limits::modes, "modes");
    checkSize("optical.slots", std::int64_t{layer.slotCount} * countOf(project.links),
              limits::linkSlots, "slots on all links");
    int widest = 1;
    for (const TransceiverMode& mode : layer.modes)
        widest = std::clamp(mode.width, widest, limits::modeSlots);
    checkSize("demands", lambdas * widest, limits::lambdas, "slots");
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

/// Lists are checked before those that refer to them.
class Validator {
public:
    explicit Validator(const Project& project) : project_(project) {}

    void checkAll() {
        const Faults& faults = project_.faults;
        check(project_.weights, {"weights"});
        check(project_.limits, {"limits"});
        known_[IdKind::Node] = checkList("nodes", project_.nodes);
        known_[IdKind::FiberType] = checkList("faults.fiber_types", faults.fiberTypes);
        if (project_.optical)
            known_[IdKind::OpticalFiber] = checkList("optical.fibers", project_.optical->fibers);
        known_[IdKind::Link] = checkList("links", project_.links);
        check(faults, {"faults"});
        known_[IdKind::ConduitClass] = checkList("faults.conduit_classes", faults.conduitClasses);
        checkList("faults.conduits", faults.conduits);
        checkList("faults.events", faults.events);
        known_[IdKind::Event] = checkEventIds(project_);
        checkList("demands", project_.demands);
        if (project_.optical) checkOptical(*project_.optical);
        checkLengths();
    }

private:
    void checkOptical(const OpticalLayer& layer) {
        check(layer, {"optical"});
        check(layer.line, {"optical.line"});
        checkList("optical.modes", layer.modes);
        if (layer.modes.empty())
            throw InputError("optical.modes", "the optical layer needs at least one mode");
        if (layer.line.gbd > layer.line.spacingGhz * 2)
            throw InputError("optical.line.spacing_ghz",
                             "the carriers of the load are too close for their symbol rate");
    }

    void checkLengths() {
        const std::string_view general = keyNeedingLengths(project_);
        const auto node = [&](const std::string& id) -> const Node& {
            return project_.nodes[known_[IdKind::Node].at(id)];
        };
        for (int position = 0; position < countOf(project_.links); ++position) {
            const Link& link = project_.links[position];
            const std::string_view key =
                general.empty() ? modeKeyNeedingLength(project_, link) : general;
            if (key.empty() || linkLengthKm(link, node(link.from), node(link.to))) continue;
            ItemPlace{"links", position, link.id}.fail(
                "length_km",
                fmt::format("the link has no length, and {}{} needs one for every link",
                            general.empty() ? "a mode's " : "", key));
        }
    }

    void checkId(const ItemPlace& place, std::string_view key, const std::string& id, IdKind kind) {
        if (!known_[kind].contains(id))
            place.fail(key, fmt::format("there is no {} \"{}\"", nounOf(kind), id));
    }

    void checkValue(const FieldSpec& field, const StoredValue& value, const ItemPlace& place) {
        if (const auto* number = std::get_if<double>(&value)) {
            if (const auto fault = field.rangeFault(*number)) place.fail(field.key, *fault);
        } else if (const auto* ids = std::get_if<std::vector<std::string>>(&value)) {
            for (const std::string& id : *ids) checkId(place, field.key, id, field.refersTo);
        } else if (const auto* points = std::get_if<std::vector<GeoPoint>>(&value)) {
            for (const GeoPoint point : *points) {
                if (std::abs(point.lon) <= 180 && std::abs(point.lat) <= 90) continue;
                place.fail(field.key,
                           fmt::format("[{}, {}] is not a longitude and a latitude in degrees",
                                       point.lon, point.lat));
            }
        } else if (const auto* ranges = std::get_if<std::vector<SlotRange>>(&value)) {
            for (const auto [first, last] : *ranges) {
                if (first < 0 || first > last || last > field.high)
                    place.fail(field.key,
                               fmt::format("[{}, {}] is not a first and a last slot from 0 to {}",
                                           first, last, field.high));
            }
        } else if (field.type == FieldType::Text && field.refersTo != IdKind::None &&
                   (field.presence == Presence::Required || value != field.usual)) {
            checkId(place, field.key, std::get<std::string>(value), field.refersTo);
        }
    }

    template <typename Item>
    void check(const Item& item, const ItemPlace& place) {
        for (const ItemField<Item>& field : fieldTable<Item>())
            checkValue(field, field.get(item), place);
        if constexpr (requires { item.to; }) {
            if (item.from == item.to)
                place.fail("to", fmt::format("both ends are node \"{}\"", item.to));
        }
        if constexpr (std::is_same_v<Item, ExplicitEvent>) {
            for (const FiberRef& fiber : item.fibers) checkFiber(fiber, place);
        }
        if constexpr (std::is_same_v<Item, Link>) checkLine(item, place);
        if constexpr (requires { item.dispersionPsNmKm.has_value(); }) {
            // The model of nonlinear noise divides by it.
            const double least = findField<LineSystem>("dispersion_ps_nm_km")->low;
            if (std::abs(item.dispersionPsNmKm.value_or(least)) < least)
                place.fail("dispersion_ps_nm_km",
                           fmt::format("its size must be at least {}", least));
        }
    }

    void checkLine(const Link& link, ItemPlace place) {
        if (link.line != LinkLine{}) {
            place.inner = "line.";
            check(link.line, place);
        }
        for (int span = 0; span < countOf(link.spanList); ++span) {
            place.inner = fmt::format("span_list[{}].", span);
            check(link.spanList[span], place);
        }
    }

    void checkFiber(const FiberRef& fiber, const ItemPlace& place) {
        checkId(place, "fibers", fiber.link, IdKind::Link);
        const Link& link = project_.links[known_[IdKind::Link].at(fiber.link)];
        if (fiber.from == link.from || fiber.from == link.to) return;
        place.fail("fibers",
                   fmt::format("\"{}\" is not an end of link \"{}\"", fiber.from, link.id));
    }

    template <typename Item>
    IdIndex checkList(std::string_view list, const std::vector<Item>& items) {
        IdIndex ids(items);
        for (int position = 0; position < countOf(items); ++position) {
            const Item& item = items[position];
            const ItemPlace place{list, position, item.id};
            if (item.id.empty()) place.fail("id", "an id cannot be empty");
            if (const int first = ids.at(item.id); first != position) {
                place.fail("id", fmt::format("duplicate id, already used by {}[{}]", list, first));
            }
            check(item, place);
        }
        return ids;
    }

    const Project& project_;
    std::map<IdKind, IdIndex> known_;
};

}  // namespace

void validate(const Project& project) {
    checkSizes(project);
    Validator(project).checkAll();
}

}  // namespace twinpath
