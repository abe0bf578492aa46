#include "core/model/field_table.h"

#include <fmt/core.h>

#include <array>
#include <type_traits>

namespace twinpath {
namespace {

using enum Presence;
using IdList = std::vector<std::string>;

template <typename Value>
struct Unwrapped : std::type_identity<Value> {};
template <typename Value>
struct Unwrapped<std::optional<Value>> : std::type_identity<Value> {};

template <typename Item>
ItemField<Item> custom(FieldSpec spec, FieldType type, decltype(ItemField<Item>::get) get,
                       decltype(ItemField<Item>::set) set) {
    spec.type = type;
    spec.usual = get(Item{});
    return {std::move(spec), std::move(get), std::move(set)};
}

/// For a member that holds text, a number or ids, or that may hold a number.
template <typename Item, typename Member>
ItemField<Item> field(Member Item::*member, FieldSpec spec) {
    using Value = typename Unwrapped<Member>::type;
    using Stored = std::conditional_t<std::is_arithmetic_v<Value>, double, Value>;
    const FieldType type = std::is_same_v<Value, int>      ? FieldType::Whole
                           : std::is_same_v<Value, double> ? FieldType::Number
                           : std::is_same_v<Value, IdList> ? FieldType::Ids
                                                           : FieldType::Text;
    return custom<Item>(
        std::move(spec), type,
        [member](const Item& item) -> StoredValue {
            if constexpr (std::is_same_v<Member, Value>) {
                return Stored(item.*member);
            } else {
                return item.*member ? StoredValue(Stored(*(item.*member))) : StoredValue();
            }
        },
        [member](Item& item, const StoredValue& value) {
            static const Item blank{};
            const Stored* given = std::get_if<Stored>(&value);
            item.*member = given ? Member(static_cast<Value>(*given)) : blank.*member;
        });
}

/// Clearing either coordinate clears both; setting one on a node with no position zeroes the other.
template <typename Point>
ItemField<Node> coordinate(std::optional<Point> Node::*point, double Point::*axis, FieldSpec spec) {
    spec.low = -spec.high;
    return custom<Node>(
        std::move(spec), FieldType::Number,
        [=](const Node& node) {
            return node.*point ? StoredValue(*(node.*point).*axis) : StoredValue();
        },
        [=](Node& node, const StoredValue& value) {
            if (!std::holds_alternative<double>(value)) return (node.*point).reset();
            if (!(node.*point)) (node.*point).emplace();
            *(node.*point).*axis = std::get<double>(value);
        });
}

template <typename Item>
ItemField<Item> idField(std::string_view title) {
    return field(&Item::id, {"id", title, Required});
}

template <typename Item>
ItemField<Item> endField(std::string Item::*end, std::string_view key, std::string_view title) {
    return field(end, {.key = key, .title = title, .presence = Required, .refersTo = IdKind::Node});
}

StoredValue getProtection(const Demand& demand) {
    if (demand.protection == Protection::Listed) return demand.protectedEvents;
    return demand.protection == Protection::All ? "all" : "none";
}

void setProtection(Demand& demand, const StoredValue& value) {
    const IdList* events = std::get_if<IdList>(&value);
    demand.protectedEvents = events ? *events : IdList();
    demand.protection = events                         ? Protection::Listed
                        : value == StoredValue("none") ? Protection::None
                                                       : Protection::All;
}

std::vector<ItemField<Project>> tableFor(const Project*) {
    return {
        field(&Project::name, {"name", "Name"}),
        custom<Project>(
            {.key = "circuits",
             .title = "Circuits",
             .presence = AlwaysWritten,
             .choices = {"bidirectional", "unidirectional"},
             .help = "A bidirectional circuit takes a lambda on both fibers of each link."},
            FieldType::Choice,
            [](const Project& project) {
                return project.bidirectional ? "bidirectional" : "unidirectional";
            },
            [](Project& project, const StoredValue& value) {
                project.bidirectional = value != StoredValue("unidirectional");
            }),
    };
}

std::vector<ItemField<Weights>> tableFor(const Weights*) {
    return {
        field(&Weights::active, {.key = "active",
                                 .title = "σ1 active",
                                 .presence = AlwaysWritten,
                                 .help = "The weight of an active lambda"}),
        field(&Weights::reserved, {.key = "reserved",
                                   .title = "σ2 reserved",
                                   .presence = AlwaysWritten,
                                   .help = "The weight of a reserved lambda"}),
        field(&Weights::reliability,
              {.key = "reliability",
               .title = "σ3 reliability",
               .presence = AlwaysWritten,
               .help = "The weight of Π, the expected traffic that failures hit"}),
    };
}

std::vector<ItemField<Node>> tableFor(const Node*) {
    return {
        idField<Node>("Node"),
        field(&Node::name,
              {.key = "name", .title = "Name", .help = "Shown on the map in place of the id"}),
        coordinate(&Node::canvas, &CanvasPoint::x, {.key = "x", .title = "x", .partner = "y"}),
        coordinate(&Node::canvas, &CanvasPoint::y, {.key = "y", .title = "y", .partner = "x"}),
        coordinate(&Node::geo, &GeoPoint::lon,
                   {.key = "lon", .title = "Longitude", .high = 180, .partner = "lat"}),
        coordinate(&Node::geo, &GeoPoint::lat,
                   {.key = "lat", .title = "Latitude", .high = 90, .partner = "lon"}),
    };
}

std::vector<ItemField<Link>> tableFor(const Link*) {
    return {
        idField<Link>("Link"),
        endField(&Link::from, "from", "From"),
        endField(&Link::to, "to", "To"),
        field(&Link::capacity, {.key = "capacity",
                                .title = "Capacity",
                                .whenAbsent = "unlimited",
                                .help = "Lambdas in each direction. Leave it empty for no limit."}),
        field(&Link::capacityReverse, {.key = "capacity_reverse",
                                       .title = "Reverse",
                                       .whenAbsent = "unlimited",
                                       .help = "The capacity from To back to From, if it differs"}),
        field(&Link::lengthKm,
              {.key = "length_km",
               .title = "Length, km",
               .unit = "km",
               .help = "On a geographic map, leave it empty for the great-circle distance."}),
        field(&Link::beta, {.key = "beta",
                            .title = "β",
                            .high = 1,
                            .whenAbsent = "none",
                            .help = "The probability that one of its two fibers fails. Leave it "
                                    "empty for the network's β."}),
        field(&Link::fiberType,
              {.key = "fiber_type_id",
               .title = "Fiber type",
               .refersTo = IdKind::FiberType,
               .help = "Sets β from the link's length. Define types under Faults."}),
        field(&Link::cost,
              {.key = "cost", .title = "Cost", .help = "For each lambda on each fiber"}),
    };
}

std::vector<ItemField<Faults>> tableFor(const Faults*) {
    return {
        field(&Faults::alpha,
              {.key = "alpha",
               .title = "α conduit",
               .high = 1,
               .whenAbsent = "none",
               .help = "The probability that a conduit is cut, for those with no α of their own"}),
        field(&Faults::beta,
              {.key = "beta",
               .title = "β fiber",
               .high = 1,
               .whenAbsent = "none",
               .help = "The probability that a fiber fails, for links with no β of their own"}),
        field(&Faults::terminationRate,
              {.key = "termination_rate",
               .title = "Termination",
               .high = 1,
               .whenAbsent = "none",
               .help = "The probability that a fiber termination fails. A link with a fiber type "
                       "has β = rate × km + 2 × this."}),
    };
}

std::vector<ItemField<Conduit>> tableFor(const Conduit*) {
    return {
        idField<Conduit>("Conduit"),
        field(&Conduit::links, {.key = "links",
                                .title = "Links",
                                .presence = Required,
                                .refersTo = IdKind::Link,
                                .help = "They all fail when the conduit is cut."}),
        field(&Conduit::alpha,
              {.key = "alpha",
               .title = "α",
               .high = 1,
               .help = "The probability that it is cut. Leave it empty for the network's α."}),
        field(&Conduit::conduitClass,
              {.key = "conduit_class_id",
               .title = "Class",
               .refersTo = IdKind::ConduitClass,
               .help = "Sets α from the conduit's length. Define classes under Faults."}),
        field(&Conduit::lengthKm, {.key = "length_km",
                                   .title = "Length, km",
                                   .unit = "km",
                                   .help = "Leave it empty for the length of its shortest link."}),
    };
}

std::vector<ItemField<RiskRate>> tableFor(const RiskRate*) {
    return {
        idField<RiskRate>("Id"),
        field(&RiskRate::perKm, {.key = "per_km",
                                 .title = "Rate per km",
                                 .presence = Required,
                                 .high = 1,
                                 .help = "The probability of a cut along one kilometre"}),
    };
}

std::vector<ItemField<ExplicitEvent>> tableFor(const ExplicitEvent*) {
    return {
        idField<ExplicitEvent>("Fault event"),
        field(&ExplicitEvent::links, {.key = "links",
                                      .title = "Links",
                                      .refersTo = IdKind::Link,
                                      .help = "They fail in both directions."}),
        field(&ExplicitEvent::nodes, {.key = "nodes",
                                      .title = "Nodes",
                                      .refersTo = IdKind::Node,
                                      .help = "All their links fail."}),
        field(&ExplicitEvent::probability,
              {.key = "probability", .title = "Probability", .presence = Required, .high = 1}),
    };
}

std::vector<ItemField<FiberRef>> tableFor(const FiberRef*) {
    return {field(&FiberRef::link, {"link", "Link", Required}),
            field(&FiberRef::from, {"from", "From", Required})};
}

std::vector<ItemField<Demand>> tableFor(const Demand*) {
    return {
        idField<Demand>("Demand"),
        endField(&Demand::from, "from", "From"),
        endField(&Demand::to, "to", "To"),
        field(
            &Demand::count,
            {.key = "count", .title = "Circuits", .low = 1, .help = "Each is routed on its own."}),
        field(&Demand::size, {.key = "size",
                              .title = "Size",
                              .low = 1,
                              .synonyms = "size",
                              .help = "The lambdas of one indivisible circuit"}),
        custom<Demand>({.key = "protect",
                        .title = "Protection",
                        .refersTo = IdKind::Event,
                        .choices = {"all", "none"},
                        .help = "The fault events that its circuits must survive"},
                       FieldType::Choice, getProtection, setProtection),
        field(&Demand::maxBackupHops,
              {.key = "max_backup_hops",
               .title = "Backup hops",
               .low = 1,
               .whenAbsent = "any",
               .synonyms = "maxbackuphops",
               .help = "The most links that a backup may have. Leave it empty for no limit."}),
        custom<Demand>(
            {.key = "scheme",
             .title = "Scheme",
             .choices = {"shared", "dedicated"},
             .whenAbsent = "As the design",
             .help = "Whether its backups may share reserved lambdas"},
            FieldType::Choice,
            [](const Demand& demand) {
                return demand.scheme ? StoredValue(std::string(schemeName(*demand.scheme)))
                                     : StoredValue();
            },
            [](Demand& demand, const StoredValue& value) {
                const auto* name = std::get_if<std::string>(&value);
                demand.scheme = name ? parseScheme(*name) : std::nullopt;
            }),
    };
}

}  // namespace

template <typename Item>
const std::vector<ItemField<Item>>& fieldTable() {
    static const std::vector<ItemField<Item>> table = tableFor(static_cast<const Item*>(nullptr));
    return table;
}

template const std::vector<ItemField<Project>>& fieldTable();
template const std::vector<ItemField<Weights>>& fieldTable();
template const std::vector<ItemField<Node>>& fieldTable();
template const std::vector<ItemField<Link>>& fieldTable();
template const std::vector<ItemField<Faults>>& fieldTable();
template const std::vector<ItemField<Conduit>>& fieldTable();
template const std::vector<ItemField<RiskRate>>& fieldTable();
template const std::vector<ItemField<ExplicitEvent>>& fieldTable();
template const std::vector<ItemField<FiberRef>>& fieldTable();
template const std::vector<ItemField<Demand>>& fieldTable();

std::optional<std::string> FieldSpec::rangeFault(double value) const {
    if (value >= low && value <= high) return std::nullopt;
    if (value < low && high == limits::magnitude)
        return fmt::format("{} is out of range: it must be at least {}", value, low);
    return fmt::format("{} is out of range: it must be from {} to {}", value, low, high);
}

std::string_view nounOf(IdKind kind) {
    constexpr std::array nouns{"item",        "node",          "link",
                               "fault event", "conduit class", "fiber type"};
    return nouns.at(static_cast<std::size_t>(kind));
}

}  // namespace twinpath
