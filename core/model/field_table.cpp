#include "core/model/field_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <type_traits>

#include "core/model/enum_names.h"
#include "core/model/field_makers.h"

namespace twinpath {
namespace {

using enum Presence;
using namespace describing;

/// Clearing either coordinate clears both; setting one on a node with no position zeroes the other.
/// A position reaches the fingerprint only through the lengths that it gives to links.
template <typename Point>
ItemField<Node> coordinate(std::optional<Point> Node::*point, double Point::*axis, Words words,
                           FieldSpec spec) {
    spec.low = -spec.high;
    spec.fingerprinted = false;
    return custom<Node>(
        words, std::move(spec), FieldType::Number,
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
    return field(&Item::id, {"id", title}, {.presence = Required, .fingerprinted = false});
}

template <typename Item>
ItemField<Item> endField(std::string Item::*end, std::string_view key, std::string_view title) {
    return field(end, {key, title}, {.presence = Required, .refersTo = IdKind::Node});
}

/// The four maxima, which a demand and the whole project have alike. A demand's limit on the hops
/// of a backup is older than the others.
template <typename Item>
std::vector<ItemField<Item>> maximaFields() {
    const auto km = [](std::string_view synonyms) {
        return FieldSpec{.unit = "km",
                         .takesLatency = true,
                         .whenAbsent = "any",
                         .synonyms = synonyms,
                         .version = 2};
    };
    const auto hops = [](std::string_view synonyms, int version) {
        return FieldSpec{.low = 1, .whenAbsent = "any", .synonyms = synonyms, .version = version};
    };
    return {
        field(&Item::maxBackupHops,
              {"max_backup_hops", "Backup hops", "The most links that a backup may have"},
              hops("maxbackuphops maxprotectionhops backuphoplimit",
                   std::is_same_v<Item, Demand> ? 1 : 2)),
        field(&Item::maxBackupKm,
              {"max_backup_km", "Backup km",
               "The longest that a backup may be: km, or a one-way latency such as 12 ms"},
              km("maxbackupkm maxbackup maxbackuplength maxbackupdistance maxprotectionkm "
                 "maxprotectionlength backupkmlimit backuplengthlimit")),
        field(&Item::maxActiveHops,
              {"max_active_hops", "Active hops", "The most links that an active path may have"},
              hops("maxactivehops maxworkinghops maxprimaryhops activehoplimit", 2)),
        field(
            &Item::maxActiveKm,
            {"max_active_km", "Active km",
             "The longest that an active path may be: km, or a one-way latency such as 12 ms"},
            km("maxactivekm maxactive maxactivelength maxactivedistance maxworkingkm "
               "maxworkinglength maxprimarykm maxprimarylength activekmlimit activelengthlimit"))};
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
        field(&Project::name, {"name", "Name"}, {.fingerprinted = false}),
        custom<Project>(
            {"circuits", "Circuits",
             "A bidirectional circuit takes a lambda on both fibers of each link."},
            {.presence = AlwaysWritten, .choices = {"bidirectional", "unidirectional"}},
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
        field(&Weights::active,
              {"active", "Weight of active capacity (σ1)", "What a lambda on an active path costs"},
              {.presence = AlwaysWritten}),
        field(&Weights::reserved,
              {"reserved", "Weight of spare capacity (σ2)",
               "What a lambda that is reserved for backups costs"},
              {.presence = AlwaysWritten}),
        field(&Weights::reliability,
              {"reliability", "Weight of reliability (σ3)",
               "What the expected traffic that failures hit (Π) costs"},
              {.presence = AlwaysWritten}),
        field(&Weights::activeKm,
              {"active_km", "Price per active km", "The price of a km of a lambda's active path"},
              {.version = 2}),
        field(&Weights::backupKm,
              {"backup_km", "Price per backup km", "The price of a km of a lambda's backup"},
              {.version = 2}),
    };
}

std::vector<ItemField<RouteLimits>> tableFor(const RouteLimits*) {
    return maximaFields<RouteLimits>();
}

std::vector<ItemField<Node>> tableFor(const Node*) {
    return {
        idField<Node>("Node"),
        field(&Node::name, {"name", "Name", "Shown on the map in place of the id"},
              {.fingerprinted = false}),
        coordinate(&Node::canvas, &CanvasPoint::x, {"x", "x"}, {.partner = "y"}),
        coordinate(&Node::canvas, &CanvasPoint::y, {"y", "y"}, {.partner = "x"}),
        coordinate(&Node::geo, &GeoPoint::lon, {"lon", "Longitude"},
                   {.high = 180, .partner = "lat"}),
        coordinate(&Node::geo, &GeoPoint::lat, {"lat", "Latitude"}, {.high = 90, .partner = "lon"}),
    };
}

std::vector<ItemField<Link>> tableFor(const Link*) {
    return {
        idField<Link>("Link"),
        endField(&Link::from, "from", "From"),
        endField(&Link::to, "to", "To"),
        field(&Link::capacity,
              {"capacity", "Capacity", "Lambdas in each direction. Leave it empty for no limit."},
              {.whenAbsent = "unlimited"}),
        field(&Link::capacityReverse,
              {"capacity_reverse", "Reverse", "The capacity from To back to From, if it differs"},
              {.whenAbsent = "unlimited"}),
        field(&Link::lengthKm,
              {"length_km", "Length, km",
               "On a geographic map, leave it empty for the great-circle distance."},
              {.unit = "km"}),
        field(&Link::beta,
              {"beta", "Fiber failure (β)",
               "The probability that one of its two fibers fails. Leave it "
               "empty for the network's."},
              {.high = 1, .whenAbsent = "none"}),
        field(&Link::fiberType,
              {"fiber_type_id", "Fiber type",
               "Sets the probability of a failure (β) from the link's length. Define types under "
               "Faults."},
              {.refersTo = IdKind::FiberType, .fingerprinted = false}),
        field(&Link::cost, {"cost", "Cost", "For each lambda on each fiber"}),
        field(&Link::waypoints,
              {"waypoints", "Waypoints", "The points that its route passes between its ends"},
              {.synonyms = "waypoints", .version = 2, .fingerprinted = false}),
        field(&Link::spans,
              {"spans", "Spans",
               "Its amplified spans, taken as equal. Leave it empty for as many as the line's span "
               "length needs."},
              {.low = 1,
               .high = 1e6,
               .synonyms = "spancount numberofspans numspans nspans",
               .version = 2}),
        field(&Link::osnrDb,
              {"osnr_db", "OSNR, dB",
               "A measured OSNR of this link alone, in 0.1 nm, in place of the computed one"},
              {.low = -50, .high = 200, .synonyms = "osnrdb", .version = 2}),
        field(&Link::lossDb,
              {"loss_db", "Loss, dB",
               "Its measured loss from end to end, which is spread over its equal spans"},
              {.high = 1e6, .version = 3}),
        field(&Link::fiber, {"fiber", "Fiber", "The type of fiber of its spans"},
              {.refersTo = IdKind::OpticalFiber, .version = 3}),
        field(&Link::takenSlots,
              {"taken_slots", "Taken slots",
               "Slots that others use on both its fibers, such as 0-7, 40"},
              {.high = limits::fiberSlots - 1, .version = 3}),
    };
}

std::vector<ItemField<Faults>> tableFor(const Faults*) {
    return {
        field(&Faults::alpha,
              {"alpha", "Conduit cut probability (α)",
               "The probability that a conduit is cut, for those with none of their own"},
              {.high = 1, .whenAbsent = "none"}),
        field(&Faults::beta,
              {"beta", "Fiber failure probability (β)",
               "The probability that a fiber fails, for links with none of their own"},
              {.high = 1, .whenAbsent = "none"}),
        field(&Faults::terminationRate,
              {"termination_rate", "Termination failure",
               "The probability that a fiber termination fails. A link with a fiber type "
               "has β = rate × km + 2 × this."},
              {.high = 1, .whenAbsent = "none", .fingerprinted = false}),
    };
}

std::vector<ItemField<Conduit>> tableFor(const Conduit*) {
    return {
        idField<Conduit>("Conduit"),
        field(&Conduit::links, {"links", "Links", "They all fail when the conduit is cut."},
              {.presence = Required, .refersTo = IdKind::Link}),
        field(&Conduit::alpha,
              {"alpha", "Cut probability (α)", "Leave it empty for the network's."}, {.high = 1}),
        field(&Conduit::conduitClass,
              {"conduit_class_id", "Class",
               "Sets the probability of a cut (α) from the conduit's length. Define classes under "
               "Faults."},
              {.refersTo = IdKind::ConduitClass, .fingerprinted = false}),
        field(&Conduit::lengthKm,
              {"length_km", "Length, km", "Leave it empty for the length of its shortest link."},
              {.unit = "km", .fingerprinted = false}),
    };
}

/// Rates, and the keys that refer to them, reach the fingerprint only through the α and β that they
/// fill in.
std::vector<ItemField<RiskRate>> tableFor(const RiskRate*) {
    return {
        idField<RiskRate>("Id"),
        field(&RiskRate::perKm,
              {"per_km", "Rate per km", "The probability of a cut along one kilometre"},
              {.presence = Required, .high = 1, .fingerprinted = false}),
    };
}

std::vector<ItemField<ExplicitEvent>> tableFor(const ExplicitEvent*) {
    return {
        idField<ExplicitEvent>("Fault event"),
        field(&ExplicitEvent::links, {"links", "Links", "They fail in both directions."},
              {.refersTo = IdKind::Link}),
        field(&ExplicitEvent::nodes, {"nodes", "Nodes", "All their links fail."},
              {.refersTo = IdKind::Node}),
        field(&ExplicitEvent::probability, {"probability", "Probability"},
              {.presence = Required, .high = 1}),
    };
}

std::vector<ItemField<FiberRef>> tableFor(const FiberRef*) {
    return {field(&FiberRef::link, {"link"}, {.presence = Required}),
            field(&FiberRef::from, {"from"}, {.presence = Required})};
}

std::vector<ItemField<Demand>> tableFor(const Demand*) {
    const std::vector<ItemField<Demand>> maxima = maximaFields<Demand>();
    return {
        idField<Demand>("Demand"),
        endField(&Demand::from, "from", "From"),
        endField(&Demand::to, "to", "To"),
        field(&Demand::count, {"count", "Circuits", "Each is routed on its own."}, {.low = 1}),
        field(&Demand::size, {"size", "Size", "The lambdas of one indivisible circuit"},
              {.low = 1, .synonyms = "size"}),
        custom<Demand>({"protect", "Protection", "The fault events that its circuits must survive"},
                       {.refersTo = IdKind::Event, .choices = {"all", "none"}}, FieldType::Choice,
                       getProtection, setProtection),
        maxima[0],
        custom<Demand>(
            {"scheme", "Scheme", "Whether its backups may share reserved lambdas"},
            {.choices = namesOf<std::string_view>(schemeName), .whenAbsent = "As the design"},
            FieldType::Choice,
            [](const Demand& demand) {
                return demand.scheme ? StoredValue(std::string(schemeName(*demand.scheme)))
                                     : StoredValue();
            },
            [](Demand& demand, const StoredValue& value) {
                const auto* name = std::get_if<std::string>(&value);
                demand.scheme = name ? parseScheme(*name) : std::nullopt;
            }),
        maxima[1],
        maxima[2],
        maxima[3],
        field(&Demand::avoidLinks, {"avoid_links", "Avoid links", "Neither path uses them."},
              {.refersTo = IdKind::Link,
               .synonyms = "avoidlinks avoidlink excludelinks excludedlinks forbiddenlinks",
               .version = 2}),
        field(&Demand::avoidNodes, {"avoid_nodes", "Avoid nodes", "Neither path passes them."},
              {.refersTo = IdKind::Node,
               .synonyms =
                   "avoidnodes avoidnode avoidsites excludenodes excludednodes forbiddennodes",
               .version = 2}),
        field(
            &Demand::gbps,
            {"gbps", "Gbit/s", "The rate of each lambda. Leave it empty for the optical layer's."},
            {.low = 1e-3,
             .high = 1e6,
             .synonyms = "gbpseach carriergbps linerategbps",
             .version = 2}),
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
template const std::vector<ItemField<RouteLimits>>& fieldTable();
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
    constexpr std::array nouns{"item",          "node",       "link", "fault event",
                               "conduit class", "fiber type", "fiber"};
    return nouns.at(static_cast<std::size_t>(kind));
}

}  // namespace twinpath
