#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "core/io/import/formats/readers.h"
#include "core/io/import/formats/xml_file.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using Element = pugi::xml_node;

std::string layerName(Element layer) {
    const std::string name = valueOf(layer, "name");
    return name.empty() ? "layer " + valueOf(layer, "id") : name;
}

bool isOptical(Element layer) {
    const std::string name = keyword(valueOf(layer, "name"));
    const auto words = {"wdm", "optical", "fiber", "fibre", "physical"};
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
}

Unit unitOf(Element layer, const char* attribute) {
    const Unit unit = unitNamed(valueOf(layer, attribute)).value_or(Unit());
    return unit.kind == Unit::Kind::Length ? Unit() : unit;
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
        layer_ = layered_ ? chooseLayer() : topology;
        readLinks();
        readDemands(layered_ ? demandLayer() : root_.child("demandSet"));
        reading_.draft.demandsByPosition = reading_.draft.nodes.empty();
        for (const Element group : (layered_ ? root_ : root_.child("srgInfo")).children("srg")) {
            readRiskGroup(group);
        }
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
            anyDown_ = anyDown_ || !node.attribute("isUp").as_bool(true);
            reading_.draft.add(std::move(entry));
        }
    }

    /// Fibers are in the layer that is named for them, or else in one that rides on no other.
    Element chooseLayer() {
        std::set<std::string> upperLayers;
        std::set<std::string> upperLinks;
        for (const Element coupling : root_) {
            if (coupling.attribute("upperLayerId")) {
                upperLayers.insert(valueOf(coupling, "upperLayerId"));
            } else if (coupling.attribute("upperLayerLinkId")) {
                upperLinks.insert(valueOf(coupling, "upperLayerLinkId"));
            }
        }
        const std::string wanted = foldedName(reading_.import.options.layer);
        std::vector<std::string> names;
        Element best;
        int bestScore = -1;
        for (const Element layer : root_.children("layer")) {
            names.push_back(layerName(layer));
            const bool rides = upperLayers.contains(valueOf(layer, "id")) ||
                               upperLinks.contains(valueOf(layer.child("link"), "id"));
            const int score = (foldedName(names.back()) == wanted ? 16 : 0) +
                              (layer.child("link") ? 8 : 0) + (isOptical(layer) ? 4 : 0) +
                              (rides ? 0 : 2) +
                              (layer.attribute("isDefaultLayer").as_bool() ? 1 : 0);
            if (score <= bestScore) continue;
            bestScore = score;
            best = layer;
        }
        reading_.import.choices.layers = names;
        reading_.import.choices.layer = layerName(best);
        if (!wanted.empty() && foldedName(layerName(best)) != wanted) {
            reading_.file.fail(fmt::format("there is no layer {}; the layers are {}",
                                           quote(reading_.import.options.layer), someOf(names)));
        }
        std::erase(names, layerName(best));
        if (!names.empty()) {
            reading_.notes().assume(
                fmt::format("The fibers are layer {}.", quote(layerName(best))));
            reading_.leaveOutOfNetwork(fmt::format("The other layers: {}.", someOf(names)));
        }
        return best;
    }

    Element demandLayer() const {
        if (layer_.child("demand")) return layer_;
        for (const Element layer : root_.children("layer")) {
            if (!layer.child("demand")) continue;
            reading_.notes().assume(fmt::format("Layer {} has no demands, so those of {} are used.",
                                                quote(layerName(layer_)), quote(layerName(layer))));
            return layer;
        }
        return layer_;
    }

    Unit capacityUnit() const {
        const Unit stated = unitOf(layer_, "linkCapacityUnitsName");
        if (stated.kind != Unit::Kind::Unstated || !isOptical(layer_)) return stated;
        if (!virtualNodes_.empty()) return slotUnit;
        reading_.notes().assume("The optical layer's capacities, which have no unit, are lambdas.");
        return lambdaUnit;
    }

    bool isVirtual(const std::string& from, const std::string& to) const {
        return virtualNodes_.contains(from) || virtualNodes_.contains(to);
    }

    void readLinks() {
        if (reading_.purpose != Purpose::Network) return;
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
            anyDown_ = anyDown_ || !element.attribute("isUp").as_bool(true);
            linkOrigins_[link.key] = link.from;
            reading_.draft.add(std::move(link));
        }
    }

    void readDemands(Element parent) {
        const Unit unit = unitOf(parent, "demandTrafficUnitsName");
        for (const Element element : parent.children(layered_ ? "demand" : "demandEntry")) {
            const char* traffic = layered_ ? "offeredTraffic" : "offeredTrafficInErlangs";
            DraftDemand entry{.place = xml_.placeOf(element),
                              .demand = {.from = xml_.text(element, "ingressNodeId"),
                                         .to = xml_.text(element, "egressNodeId")},
                              .amount = {xml_.number(element, traffic), unit}};
            if (!isVirtual(entry.demand.from, entry.demand.to))
                reading_.draft.add(std::move(entry));
        }
    }

    /// The share of time that the group is down.
    double unavailability(Element group) const {
        const double toFail = xml_.number(group, layered_ ? "meanTimeToFailInHours" : "mttf");
        const double toRepair = xml_.number(group, layered_ ? "meanTimeToRepairInHours" : "mttr");
        if (toFail < 0 || toRepair < 0) xml_.placeOf(group).fail("a mean time is negative");
        return toRepair > 0 ? toRepair / (toFail + toRepair) : 0;
    }

    void readRiskGroup(Element group) {
        ExplicitEvent event{.id = valueOf(group, "name"),
                            .probability = unavailability(group),
                            .nodes = splitList(group.attribute("nodes").value(), " ")};
        if (event.id.empty()) event.id = fmt::format("SRG{}", ++unnamedGroups_);
        std::vector<std::string> links = splitList(group.attribute("links").value(), " ");
        for (const Element member : group) {
            const std::string_view kind = member.name();
            if (kind == "node" || kind == "nodeEntry")
                event.nodes.push_back(xml_.text(member, "id"));
            if (kind == "linkEntry") links.push_back(xml_.text(member, "id"));
            if (kind == "link" && valueOf(member, "layerId") == valueOf(layer_, "id")) {
                links.push_back(xml_.text(member, "linkId"));
            }
        }
        std::erase_if(event.nodes,
                      [&](const std::string& id) { return virtualNodes_.contains(id); });
        for (const std::string& link : links) {
            const auto origin = linkOrigins_.find(link);
            if (origin != linkOrigins_.end()) event.fibers.push_back({link, origin->second});
        }
        if (event.nodes.empty() && event.fibers.empty()) {
            emptyGroups_.push_back(event.id);
        } else {
            reading_.draft.events.push_back({xml_.placeOf(group), std::move(event)});
        }
    }

    void noteTheRest() const {
        const auto leaveOut = [&](bool present, std::string text) {
            if (present) reading_.leaveOutOfNetwork(std::move(text));
        };
        leaveOut(
            !emptyGroups_.empty(),
            fmt::format("Risk groups that list nothing in this layer: {}.", someOf(emptyGroups_)));
        leaveOut(layer_.child("route") ||
                     layer_.child("sourceRouting").first_child().first_attribute() ||
                     layer_.child("hopByHopRouting").child("forwardingRule") ||
                     root_.child("routingInfo").child("route"),
                 "The file's routes: Twinpath finds its own.");
        leaveOut(layer_.child("multicastDemand"), "Multicast demands.");
        leaveOut(root_.child("resource"), "Resources and service chains.");
        leaveOut(!virtualNodes_.empty(),
                 "The virtual anycast nodes, with their links and demands.");
        leaveOut(anyDown_,
                 "Failure states: nodes and links that are marked as down are taken as up.");
        if (!reading_.draft.events.empty() && reading_.purpose == Purpose::Network) {
            reading_.notes().assume("A risk group's probability is MTTR / (MTTF + MTTR).");
        }
    }

    const XmlFile& xml_;
    const Reading& reading_;
    Element root_;
    bool layered_;
    Element layer_;
    std::set<std::string> virtualNodes_;
    std::unordered_map<std::string, std::string> linkOrigins_;
    std::vector<std::string> emptyGroups_;
    int unnamedGroups_ = 0;
    bool anyDown_ = false;
};

}  // namespace

void readNet2Plan(const XmlFile& xml, const Reading& reading) {
    Net2PlanReader(xml, reading).read();
}

}  // namespace twinpath::importing
