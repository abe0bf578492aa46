#include "core/io/import/formats/attribute_graph.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "core/io/import/tables/table.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"
#include "core/model/geography.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// NetworkX keeps both coordinates in one attribute.
std::optional<CanvasPoint> takePosition(Attributes& attributes) {
    std::vector<std::string> numbers;
    std::erase_if(attributes, [&](const Attribute& attribute) {
        if (!isAmong(attribute.name, "pos position coordinates coords") || !attribute.parts.empty())
            return false;
        append(numbers, splitList(attribute.text, " ,()[]!"));
        return true;
    });
    if (numbers.size() < 2) return std::nullopt;
    const std::optional<double> x = parsePlainNumber(numbers[0]);
    const std::optional<double> y = parsePlainNumber(numbers[1]);
    return x && y ? std::optional(CanvasPoint{*x, *y}) : std::nullopt;
}

std::optional<double> numberOf(const AttributeColumns::Values& values, ColumnRole role,
                               const Place& place, const Reading& reading) {
    const std::optional<Amount> amount = amountOf(values, role, place, reading);
    return amount ? std::optional(amount->value) : std::nullopt;
}

std::string attributeText(const AttributeColumns::Values& values, ColumnRole role) {
    const auto found = values.find(role);
    return found == values.end() ? "" : std::string(trimmed(found->second.attribute->text));
}

}  // namespace

AttributeGraph::AttributeGraph(const Reading& reading, bool ofMap)
    : reading_(reading),
      ofMap_(ofMap),
      nodeColumns_("nodes", TableKind::Nodes, reading),
      edgeColumns_("edges", TableKind::Links, reading, ofMap) {}

void AttributeGraph::setAttribute(const Attribute& attribute) {
    const std::string& name = attribute.name;
    const std::string& value = attribute.text;
    if (name.starts_with("twinpath_")) {
        const Reading part{reading_.import, reading_.draft, reading_.purpose,
                           reading_.file.part(name), name};
        // These tables are Twinpath's own, so a dialog has nothing to offer for them.
        const ImportChoices shown = reading_.import.choices;
        readTables({splitTextTable(value, part)}, part);
        if (reading_.draft.links.size() != edges_.size())
            part.file.fail("this table holds links, which must be edges of the graph");
        reading_.import.choices = shown;
        return;
    }
    const std::string word = keyword(name);
    const int rank = word == "name" ? 3 : word == "network" ? 2 : word == "label" ? 1 : 0;
    if (word == "directed" || word == "multigraph") {
        if (value.empty()) return;
        (word == "directed" ? directed_ : multigraph_) = isAmong(keyword(value), "1 true yes");
    } else if (unitStatedBy(attribute)) {
        graphUnits_.push_back(attribute);
    } else if (rank == 0 || !attribute.parts.empty()) {
        unread_.add(attribute);
    } else if (rank > nameRank_ && !trimmed(value).empty()) {
        nameRank_ = rank;
        reading_.draft.name = trimmed(value);
    }
}

void AttributeGraph::addNode(DraftNode node, Attributes attributes) {
    const std::optional<CanvasPoint> position = takePosition(attributes);
    const AttributeColumns::Values values = nodeColumns_.valuesOf(attributes, node.place);
    if (values.contains(Name)) node.name = attributeText(values, Name);
    const auto lon = numberOf(values, Longitude, node.place, reading_);
    const auto lat = numberOf(values, Latitude, node.place, reading_);
    if (lon && lat) node.geo = GeoPoint{*lon, *lat};
    const auto x = numberOf(values, X, node.place, reading_);
    const auto y = numberOf(values, Y, node.place, reading_);
    if (node.point) {
        reading_.draft.points = Points::Screen;
    } else if (x && y) {
        node.point = CanvasPoint{*x, *y};
    } else if ((node.point = position)) {
        reading_.draft.points = Points::DegreesOrPlot;
    }
    reading_.draft.add(std::move(node));
}

void AttributeGraph::addEdge(DraftLink link, Attributes attributes) {
    Edge edge{.route = takeRoute(attributes)};
    const AttributeColumns::Values values = edgeColumns_.valuesOf(attributes, link.place);
    if (link.id.empty()) link.id = attributeText(values, Id);
    if (values.contains(From) && values.contains(To)) {
        link.from = attributeText(values, From);
        link.to = attributeText(values, To);
    }
    link.capacity = amountOf(values, Capacity, link.place, reading_);
    link.capacityReverse = amountOf(values, CapacityReverse, link.place, reading_);
    link.cost = numberOf(values, Cost, link.place, reading_);
    link.beta = numberOf(values, Beta, link.place, reading_);
    for (const ItemField<Link>& field : fieldTable<Link>()) {
        if (field.synonyms.empty() || !field.numeric()) continue;
        if (const auto number = numberOf(values, *roleNamed(field.key), link.place, reading_))
            field.set(link.further, *number);
    }
    link.further.waypoints =
        waypointsIn(attributeText(values, *roleNamed("waypoints")), link.place, reading_);
    edge.length = ofMap_ ? lengthOnMap(values, reading_)
                         : StatedLength{amountOf(values, Length, link.place, reading_)};
    if (edge.length.amount && !edge.length.amount->unit.stated()) {
        unitlessLengths_.insert(values.find(Length)->second.attribute->name);
    }
    for (const auto& [role, value] : values) {
        if (role != Conduits || reading_.purpose != Purpose::Network) continue;
        const std::string& name = value.attribute->name;
        const auto [kind, fresh] = riskKinds_.emplace(name, "");
        if (fresh) kind->second = riskKindOf(name).empty() ? "srlg" : riskKindOf(name);
        if (value.guess.rank > 0 && !value.attribute->listed)
            ductCounts_.add(name, value.attribute->text);
        for (std::string& risk :
             riskNames(literalOf(*value.attribute), name, link.place, reading_.notes())) {
            if (parsePlainNumber(risk)) riskNumbers_.add(risk, kind->second);
            link.conduits.push_back(std::move(risk));
            edge.riskKinds.push_back(kind->second);
        }
    }
    edges_.push_back(std::move(edge));
    reading_.draft.add(std::move(link));
}

void AttributeGraph::skipFrame(const Attributes& attributes) {
    for (const Attribute& attribute : attributes) {
        if (!isAmong(attribute.name, "id label gid")) unread_.add(attribute);
    }
}

/// A link that is listed once each way must not become two, which would hide that it is a bridge.
void AttributeGraph::settleDirections() {
    Draft& draft = reading_.draft;
    if (directed_ == true && !directionsStated_) {
        for (DraftLink& link : draft.links) link.directed = true;
    }
    if (draft.exact) return;
    constexpr double usualShare = 0.75;
    if (!directed_ && !directionsStated_) draft.directIfListedBothWays(0, usualShare);

    std::map<std::pair<std::string, std::string>, int> listed;
    for (const DraftLink& link : draft.links) {
        if (link.from == link.to) continue;
        if (++listed[{link.from, link.to}] > 1 && multigraph_ == false) {
            link.place.fail(
                "the edge from {} to {} is listed twice in what is no multigraph: remove one, or "
                "set \"multigraph\" for parallel links",
                quote(link.from), quote(link.to));
        }
    }
    std::size_t bothWays = 0;
    for (DraftLink& link : draft.links) {
        if (link.directed || !listed.contains({link.to, link.from})) continue;
        link.directed = multigraph_ == false;
        if (!link.directed) ++bothWays;
    }
    const bool usual =
        static_cast<double>(bothWays) >= usualShare * static_cast<double>(draft.links.size());
    if (bothWays == 0 || (multigraph_ == true && !usual)) return;
    reading_.notes().warn(
        "{} join the same nodes in opposite directions, and are kept as parallel links. If each "
        "two are one link, mark the graph as directed.",
        counted(static_cast<std::int64_t>(bothWays), "edge"));
}

/// Edge ids are often missing on some edges, or only tell parallel edges apart.
void AttributeGraph::settleLinkIds() {
    std::unordered_set<std::string> ids{""};
    std::vector<DraftLink>& links = reading_.draft.links;
    const auto isNew = [&](const DraftLink& link) { return ids.insert(link.id).second; };
    if (std::ranges::all_of(links, isNew)) return;
    for (DraftLink& link : links) link.id.clear();
}

/// A unit that the graph states holds for the values that have none of their own.
void AttributeGraph::settleUnits() {
    std::vector<DraftLink>& links = reading_.draft.links;
    for (const Attribute& attribute : graphUnits_) {
        const StatedUnit stated = *unitStatedBy(attribute);
        bool used = false;
        const auto apply = [&](std::optional<Amount>& amount, ColumnRole role) {
            if (role != stated.of || !amount || amount->unit.stated()) return;
            amount->unit = stated.unit;
            used = true;
        };
        for (std::size_t at = 0; at < links.size(); ++at) {
            apply(edges_[at].length.amount, Length);
            apply(links[at].capacity, Capacity);
            apply(links[at].capacityReverse, Capacity);
        }
        if (!used) {
            unread_.add(attribute);
            continue;
        }
        if (stated.of == Length) unitlessLengths_.clear();
        reading_.notes().assume("{} are in {}, the graph's {}.",
                                stated.of == Length ? "Lengths" : "Capacities",
                                quote(attribute.text), quote(attribute.name));
    }
    for (std::size_t at = 0; at < links.size(); ++at) {
        if (const auto& length = edges_[at].length.amount) links[at].lengthKm = length->scaled();
    }
    for (const std::string& name : unitlessLengths_) {
        reading_.notes().assume("The attribute {} is a length in km.", quote(name));
    }
}

void AttributeGraph::settleCapacityUnit() {
    constexpr double mostLambdas = 1000;
    for (const DraftLink& link : reading_.draft.links) {
        if (link.capacity && link.capacity->unit.capitalB)
            reading_.notes().warn("Units {}", capitalBAdvice);
    }
    std::vector<Amount*> unstated;
    for (DraftLink& link : reading_.draft.links) {
        for (std::optional<Amount>* capacity : {&link.capacity, &link.capacityReverse}) {
            if (!*capacity || (*capacity)->unit.stated()) continue;
            const double value = (*capacity)->value;
            if (!reading_.draft.exact && (value > mostLambdas || value != std::floor(value)))
                return;
            unstated.push_back(&**capacity);
        }
    }
    for (Amount* capacity : unstated) capacity->unit = lambdaUnit;
    if (unstated.empty() || reading_.draft.exact) return;
    reading_.notes().assume("Capacities are lambdas per direction.");
}

void AttributeGraph::measureRoutes() {
    std::unordered_map<std::string, std::optional<GeoPoint>> places;
    for (const DraftNode& node : reading_.draft.nodes) places.emplace(node.id, node.geo);
    int measured = 0;
    int unplaced = 0;
    for (std::size_t at = 0; at < edges_.size(); ++at) {
        DraftLink& link = reading_.draft.links[at];
        if (edges_[at].route.empty()) continue;
        const Node from{.geo = places[link.from]};
        const Node to{.geo = places[link.to]};
        if (!from.geo || !to.geo) {
            ++unplaced;
            continue;
        }
        link.further.waypoints = waypointsAlong(*from.geo, edges_[at].route, *to.geo);
        if (link.lengthKm) continue;
        ++measured;
        link.lengthKm = std::round(*linkLengthKm(link.further, from, to) * 1000) / 1000;
    }
    ImportNotes& notes = reading_.notes();
    if (measured > 0) {
        notes.assume("Lengths are measured along the route points ({}).",
                     counted(measured, "link"));
    }
    if (unplaced > 0) {
        notes.warn(
            "Route points give no length and no course where an end has no longitude and latitude "
            "({}).",
            counted(unplaced, "link"));
    }
}

void AttributeGraph::keepRiskKindsApart() {
    for (std::size_t at = 0; at < edges_.size(); ++at) {
        auto kind = edges_[at].riskKinds.begin();
        for (std::string& name : reading_.draft.links[at].conduits)
            name = riskNumbers_.distinct(name, *kind++);
    }
    riskNumbers_.warn("The same number", reading_.notes());
    ductCounts_.warn(edges_.size(), reading_.notes());
}

std::vector<StatedLength> AttributeGraph::finishMap() {
    settleCapacityUnit();
    keepRiskKindsApart();
    nodeColumns_.describe("Point attributes:");
    edgeColumns_.describe("Line attributes:");
    std::vector<StatedLength> lengths;
    lengths.reserve(edges_.size());
    for (const Edge& edge : edges_) lengths.push_back(edge.length);
    return lengths;
}

void AttributeGraph::finish() {
    if (reading_.purpose != Purpose::Network) return;
    settleDirections();
    settleLinkIds();
    settleUnits();
    settleCapacityUnit();
    measureRoutes();
    keepRiskKindsApart();
    unread_.note("Graph attributes:", reading_.notes());
    nodeColumns_.describe("Node attributes:");
    edgeColumns_.describe("Link attributes:");
}

}  // namespace twinpath::importing
