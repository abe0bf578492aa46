#include "core/io/import/formats/sndlib.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/io/import/formats/readers.h"
#include "core/io/import/formats/xml_file.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {

void SndlibNetwork::setMeta(std::string_view key, std::string_view value) {
    Draft& draft = reading_.draft;
    if (keyword(key) == "unit" && !value.empty()) {
        unit_ = unitNamed(value).value_or(Unit());
        if (unit_.kind != Unit::Kind::BitRate && unit_.kind != Unit::Kind::Lambdas) {
            unit_ = {};
            reading_.notes().leaveOut(fmt::format("The unknown unit {}.", quote(value)));
        }
    } else if (keyword(key) == "origin" && value.starts_with("Twinpath export")) {
        draft.exact = true;
        draft.bidirectional = value.find("unidirectional") == std::string_view::npos;
        if (value.find("pixel") != std::string_view::npos) draft.points = Points::Screen;
    }
}

void SndlibNetwork::addLink(DraftLink link, const LinkTerms& terms) {
    if (!terms.hasModules) link.capacity = Amount{terms.installed};
    if (terms.hasModules) ++expandable_;
    link.cost = terms.routingCost;
    reading_.draft.add(std::move(link));
}

void SndlibNetwork::addDemand(DraftDemand demand, bool limitsPathLength) {
    if (limitsPathLength) ++limitedDemands_;
    reading_.draft.add(std::move(demand));
}

void SndlibNetwork::finish() {
    Draft& draft = reading_.draft;
    for (DraftDemand& demand : draft.demands) demand.amount.unit = unit_;
    const bool allCosted = std::all_of(draft.links.begin(), draft.links.end(),
                                       [](const DraftLink& link) { return link.cost > 0.0; });
    for (DraftLink& link : draft.links) {
        if (link.capacity) link.capacity->unit = unit_;
        if (link.capacityReverse) link.capacityReverse->unit = unit_;
        if (!allCosted && !draft.exact) link.cost.reset();
    }
    if (limitedDemands_ > 0) {
        reading_.notes().leaveOut(
            fmt::format("The path length limit of {}.", counted(limitedDemands_, "demand")));
    }
    if (hasPaths_) reading_.notes().leaveOut("The admissible paths: any route may be used.");
    if (draft.exact || draft.links.empty() || reading_.purpose != Purpose::Network) return;

    draft.directIfListedBothWays(0, 1);
    if (expandable_ > 0) {
        reading_.notes().assume(fmt::format("Capacity is unlimited on {} that modules can expand.",
                                            counted(expandable_, "link")));
    }
    if (allCosted) reading_.notes().assume("A link's routing cost is its cost per lambda.");
    reading_.notes().leaveOut(allCosted ? "Module and setup costs."
                                        : "Module, setup and routing costs: each lambda costs 1.");
}

void readSndlibXml(const XmlFile& xml, const Reading& reading) {
    SndlibNetwork network(reading);
    for (const pugi::xml_node entry : xml.root().child("meta")) {
        network.setMeta(entry.name(), valueOf(entry.parent(), entry.name()));
    }
    const pugi::xml_node structure = xml.root().child("networkStructure");
    const std::string coordinates = keyword(valueOf(structure.child("nodes"), "coordinatesType"));
    if (coordinates == "pixel") reading.draft.points = Points::Screen;
    for (const pugi::xml_node element : structure.child("nodes").children("node")) {
        DraftNode node{.place = xml.placeOf(element), .id = xml.text(element, "id")};
        if (const pugi::xml_node at = element.child("coordinates")) {
            const CanvasPoint point{xml.number(at, "x"), xml.number(at, "y")};
            if (coordinates == "geographical") {
                node.geo = GeoPoint{point.x, point.y};
            } else {
                node.point = point;
            }
        }
        reading.draft.add(std::move(node));
    }
    for (const pugi::xml_node link : structure.child("links").children("link")) {
        network.addLink(
            {.place = xml.placeOf(link),
             .id = valueOf(link, "id"),
             .from = xml.text(link, "source"),
             .to = xml.text(link, "target")},
            {xml.optionalNumber(link.child("preInstalledModule"), "capacity").value_or(0),
             xml.optionalNumber(link, "routingCost").value_or(0),
             !link.child("additionalModules").child("addModule").empty()});
    }
    for (const pugi::xml_node demand : xml.root().child("demands").children("demand")) {
        network.addDemand({.place = xml.placeOf(demand),
                           .demand = {.id = valueOf(demand, "id"),
                                      .from = xml.text(demand, "source"),
                                      .to = xml.text(demand, "target")},
                           .amount = {xml.number(demand, "demandValue")}},
                          !demand.child("maxPathLength").empty());
        if (demand.child("admissiblePaths")) network.notePaths();
    }
    network.finish();
}

}  // namespace twinpath::importing
