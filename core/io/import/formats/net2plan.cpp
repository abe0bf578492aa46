#include <algorithm>
#include <map>
#include <utility>

#include "core/io/import/formats/net2plan.h"
#include "core/io/import/formats/readers.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using Element = pugi::xml_node;

constexpr const char* pairKey = "bidirectionalCouple";

/// Traffic matrices call their nodes "Node 0", "Node 1" and so on, or "n0", or nothing.
bool hasPlaceholderNames(const std::vector<DraftNode>& nodes) {
    return std::ranges::all_of(nodes, [](const DraftNode& node) {
        const std::string word = keyword(node.name);
        const std::string stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
        return stem.empty() || stem == "node" || stem == "n";
    });
}

/// The unversioned format has no layers, other names, and positions in place of ids.
class Net2PlanReader {
public:
    Net2PlanReader(const XmlFile& xml, const Reading& reading)
        : xml_(xml), reading_(reading), root_(xml.root()), layered_(root_.child("layer")) {}

    void read() {
        constexpr double newestVersion = 6;
        if (xml_.optionalNumber(root_, "version") > newestVersion) {
            reading_.notes().warn(
                "The file is newer than Net2Plan's version 6, and is read as one.");
        }
        reading_.draft.name = valueOf(root_, "name");
        reading_.draft.points = Points::DegreesOrPlot;
        const Element topology = root_.child("physicalTopology");
        readNodes(topology ? topology : root_);
        layer_ = layered_ ? chooseFiberLayer(root_, reading_) : topology;
        readDemands(layered_ ? demandLayer() : root_.child("demandSet"));
        reading_.draft.demandsByPosition = reading_.draft.nodes.empty();
        if (reading_.purpose != Purpose::Network) return detachDemands();
        readLinks();
        readRiskGroups(xml_, layer_, virtualNodes_, reading_);
        noteTheRest();
    }

private:
    std::string idOf(Element element, std::size_t position) const {
        return layered_ ? xml_.text(element, "id") : std::to_string(position);
    }

    void readNodes(Element parent) {
        for (const Element node : parent.children("node")) {
            const std::string id = idOf(node, reading_.draft.nodes.size());
            // The IP-over-WDM library adds two nodes that stand for "anywhere".
            if (valueOf(node.child("tag"), "value").find("INDICATIONVIRTUAL") !=
                std::string::npos) {
                virtualNodes_.insert(id);
                continue;
            }
            DraftNode entry{.place = xml_.placeOf(node), .id = id, .name = valueOf(node, "name")};
            const std::optional<double> x = xml_.optionalNumber(node, "xCoord");
            const std::optional<double> y = xml_.optionalNumber(node, "yCoord");
            if (x && y) entry.point = CanvasPoint{*x, *y};
            noteState(node);
            reading_.draft.add(std::move(entry));
        }
    }

    void noteState(Element element) {
        anyDown_ = anyDown_ || !element.attribute("isUp").as_bool(true);
        // The unversioned format keeps users' attributes in the tag itself.
        for (const pugi::xml_attribute field : element.attributes()) {
            if (!layered_ && !isAmong(field.name(),
                                      "name description xCoord yCoord originNodeId "
                                      "destinationNodeId linkCapacityInErlangs linkLengthInKm")) {
                attributes_.insert(field.name());
            }
        }
        for (const Element attribute : element.children("attribute")) {
            const std::string key = valueOf(attribute, "key");
            // The IP-over-WDM library keeps its own state under names that start with "$$$".
            if (key != pairKey && !key.starts_with("$$$")) attributes_.insert(key);
        }
    }

    /// Absent if the file states a unit that Twinpath does not know.
    std::optional<Unit> unitOf(Element layer, const char* attribute, const char* what) const {
        const std::string name = valueOf(layer, attribute);
        if (name.empty()) return Unit();
        const std::optional<Unit> unit = unitNamed(name);
        if (unit && unit->kind != Unit::Kind::Length) return unit;
        reading_.notes().warn("The unit {} is unknown, so the {} taken to have none.", quote(name),
                              what);
        return std::nullopt;
    }

    Element demandLayer() const {
        if (layer_.child("demand")) return layer_;
        for (const Element layer : root_.children("layer")) {
            if (!layer.child("demand")) continue;
            reading_.notes().assume("Layer {} has no demands, so those of {} are used.",
                                    quote(layerName(layer_)), quote(layerName(layer)));
            return layer;
        }
        return layer_;
    }

    Unit capacityUnit() const {
        const std::optional<Unit> stated =
            unitOf(layer_, "linkCapacityUnitsName", "capacities are");
        if (!stated) return {};
        if (stated->kind != Unit::Kind::Unstated || !isOptical(layer_)) return *stated;
        if (!virtualNodes_.empty()) return slotUnit;
        reading_.notes().assume("The optical layer's capacities, which have no unit, are lambdas.");
        return lambdaUnit;
    }

    bool isVirtual(const std::string& from, const std::string& to) const {
        return virtualNodes_.contains(from) || virtualNodes_.contains(to);
    }

    void readLinks() {
        const Unit unit = capacityUnit();
        for (const Element element : layer_.children("link")) {
            DraftLink link{.place = xml_.placeOf(element),
                           .key = idOf(element, reading_.draft.links.size()),
                           .from = xml_.text(element, "originNodeId"),
                           .to = xml_.text(element, "destinationNodeId"),
                           .directed = true,
                           .oppositeKey = valueOf(element, "bidirectionalPairId")};
            if (isVirtual(link.from, link.to)) continue;
            const char* capacity = layered_ ? "capacity" : "linkCapacityInErlangs";
            if (valueOf(element, capacity) != "Infinity") {
                link.capacity = Amount{xml_.optionalNumber(element, capacity).value_or(0), unit};
            }
            link.lengthKm =
                xml_.optionalNumber(element, layered_ ? "lengthInKm" : "linkLengthInKm");
            noteState(element);
            // Versions 4 and 5 name the opposite link in an attribute.
            if (link.oppositeKey.empty()) {
                link.oppositeKey =
                    valueOf(element.find_child_by_attribute("key", pairKey), "value");
            }
            reading_.draft.add(std::move(link));
        }
    }

    void readDemands(Element parent) {
        const Unit unit = unitOf(parent, "demandTrafficUnitsName", "traffic is").value_or(Unit());
        int anycast = 0;
        for (const Element element : parent.children(layered_ ? "demand" : "demandEntry")) {
            const char* traffic = layered_ ? "offeredTraffic" : "offeredTrafficInErlangs";
            DraftDemand entry{.place = xml_.placeOf(element),
                              .demand = {.from = xml_.text(element, "ingressNodeId"),
                                         .to = xml_.text(element, "egressNodeId")},
                              .amount = {xml_.number(element, traffic), unit}};
            if (!isVirtual(entry.demand.from, entry.demand.to)) {
                reading_.draft.add(std::move(entry));
            } else if (entry.amount.value > 0) {
                ++anycast;
            }
        }
        if (anycast > 0) {
            reading_.notes().warn("The traffic of {} is left out.",
                                  counted(anycast, "anycast demand"));
        }
        if (parent.child("multicastDemand") || layer_.child("multicastDemand")) {
            reading_.notes().warn("The traffic of multicast demands is left out.");
        }
    }

    /// An id means nothing outside its own file. Demands for another network name their ends, or
    /// else give their positions, as Net2Plan itself takes a traffic matrix.
    void detachDemands() const {
        Draft& draft = reading_.draft;
        if (draft.nodes.empty()) return;
        std::set<std::string> names{""};
        draft.demandsByPosition = hasPlaceholderNames(draft.nodes) ||
                                  !std::ranges::all_of(draft.nodes, [&](const DraftNode& node) {
                                      return names.insert(node.name).second;
                                  });
        std::map<std::string, std::string> ends;
        for (std::size_t at = 0; at < draft.nodes.size(); ++at) {
            DraftNode& node = draft.nodes[at];
            const std::string end = draft.demandsByPosition ? std::to_string(at) : node.name;
            ends[std::exchange(node.id, end)] = end;
        }
        for (DraftDemand& entry : draft.demands) {
            for (std::string* end : {&entry.demand.from, &entry.demand.to}) {
                if (!ends.contains(*end)) entry.place.fail("there is no node " + quote(*end));
                *end = ends[*end];
            }
        }
    }

    void noteTheRest() {
        noteState(root_);
        noteState(layer_);
        noteLeftOut("Attributes:", {attributes_.begin(), attributes_.end()}, reading_.notes());
        const auto leaveOut = [&](bool present, std::string text) {
            if (present) reading_.leaveOutOfNetwork(std::move(text));
        };
        leaveOut(layer_.child("route") ||
                     layer_.child("sourceRouting").first_child().first_attribute() ||
                     layer_.child("hopByHopRouting").child("forwardingRule") ||
                     root_.child("routingInfo").child("route"),
                 "The file's routes: Twinpath finds its own.");
        leaveOut(root_.child("resource"), "Resources and service chains.");
        leaveOut(!virtualNodes_.empty(),
                 "The virtual anycast nodes, with their links and demands.");
        leaveOut(anyDown_,
                 "Failure states: nodes and links that are marked as down are taken as up.");
    }

    const XmlFile& xml_;
    const Reading& reading_;
    Element root_;
    bool layered_;
    Element layer_;
    std::set<std::string> virtualNodes_;
    std::set<std::string> attributes_;
    bool anyDown_ = false;
};

}  // namespace

void readNet2Plan(const XmlFile& xml, const Reading& reading) {
    Net2PlanReader(xml, reading).read();
}

}  // namespace twinpath::importing
