#include "core/io/import/formats/sndlib.h"

#include <algorithm>
#include <cmath>

#include "core/io/import/formats/readers.h"
#include "core/io/import/left_out.h"
#include "core/io/import/xml_file.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

void noteUnknownFields(pugi::xml_node element, std::string_view known, SndlibNetwork& network) {
    const auto check = [&](std::string_view name) {
        if (name.empty() || name.starts_with("xmlns") || name.starts_with("xsi:")) return;
        if (!isAmong(name, known)) network.noteUnknown(name);
    };
    for (const pugi::xml_attribute attribute : element.attributes()) check(attribute.name());
    for (const pugi::xml_node child : element) check(child.name());
}

}  // namespace

void SndlibNetwork::setMeta(std::string_view key, std::string_view value) {
    Draft& draft = reading_.draft;
    if (keyword(key) == "unit" && !value.empty()) {
        unit_ = unitNamed(value).value_or(Unit());
        if (unit_.kind != Unit::Kind::BitRate && unit_.kind != Unit::Kind::Lambdas) {
            unit_ = {};
            reading_.notes().warn(
                "The unit {} is unknown, so traffic and capacities are taken to have none.",
                quote(value));
        }
    } else if (keyword(key) == "origin" && value.starts_with("Twinpath export")) {
        draft.exact = true;
        draft.bidirectional = value.find("unidirectional") == std::string_view::npos;
        if (value.find("pixel") != std::string_view::npos) draft.points = Points::Screen;
        // The first release wrote a demand's lambdas where SNDlib wants its routing units.
        valuesAreTotals_ = value.find("routing units") == std::string_view::npos;
    } else if (!value.empty() && !isAmong(keyword(key), "origin time granularity")) {
        noteUnknown(trimmed(key));
    }
}

void SndlibNetwork::noteUnknown(std::string_view name) {
    constexpr std::size_t mostNames = 200;
    unknown_.emplace(name);
    checkLimit(reading_.file, unknown_.size(), mostNames, "unknown names");
}

void SndlibNetwork::addLink(DraftLink link, const LinkTerms& terms) {
    if (!terms.hasModules) link.capacity = Amount{terms.installed};
    if (terms.hasModules) ++expandable_;
    link.cost = terms.routingCost;
    reading_.draft.add(std::move(link));
}

void SndlibNetwork::addDemand(DraftDemand demand, const DemandTerms& terms) {
    if (terms.routingUnit <= 0) demand.place.fail("the routing unit must be above 0");
    if (terms.limitsPathLength) ++limitedDemands_;
    routingUnits_.push_back(terms.routingUnit);
    reading_.draft.add(std::move(demand));
}

/// A routing unit of whole lambdas is the size of a circuit. Any other multiplies the traffic.
void SndlibNetwork::settleDemands() {
    std::vector<DraftDemand>& demands = reading_.draft.demands;
    const bool inLambdas = unit_.kind == Unit::Kind::Lambdas && unit_.scale == 1;
    const std::size_t first = demands.size() - routingUnits_.size();
    bool multiplied = false;
    for (std::size_t at = 0; at < routingUnits_.size(); ++at) {
        DraftDemand& entry = demands[first + at];
        const double routingUnit = routingUnits_[at];
        entry.amount.unit = unit_;
        if (inLambdas && routingUnit == std::floor(routingUnit) && routingUnit <= limits::lambdas) {
            entry.demand.size = static_cast<int>(routingUnit);
            if (valuesAreTotals_) entry.amount.value /= routingUnit;
        } else if (routingUnit != 1) {
            entry.amount.value *= routingUnit;
            if (!std::isfinite(entry.amount.value)) entry.place.fail("the traffic is out of range");
            multiplied = true;
        }
    }
    if (multiplied)
        reading_.notes().assume("A demand's traffic is its value times its routing unit.");
}

void SndlibNetwork::finish() {
    Draft& draft = reading_.draft;
    settleDemands();
    noteLeftOut("Unknown sections and fields:", {unknown_.begin(), unknown_.end()},
                reading_.notes());
    const bool allCosted =
        std::ranges::all_of(draft.links, [](const DraftLink& link) { return link.cost > 0.0; });
    for (DraftLink& link : draft.links) {
        if (link.capacity) link.capacity->unit = unit_;
        if (link.capacityReverse) link.capacityReverse->unit = unit_;
        if (!allCosted && !draft.exact) link.cost.reset();
    }
    if (limitedDemands_ > 0) {
        reading_.notes().warn("The path length limit of {} is left out.",
                              counted(limitedDemands_, "demand"));
    }
    if (hasPaths_) reading_.notes().leaveOut("The admissible paths: any route may be used.");
    if (draft.exact || draft.links.empty() || reading_.purpose != Purpose::Network) return;

    draft.directIfListedBothWays(0, 1);
    if (expandable_ > 0) {
        reading_.notes().assume("Capacity is unlimited on {} that modules can expand.",
                                counted(expandable_, "link"));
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
    noteUnknownFields(xml.root(), "version meta networkStructure demands", network);
    noteUnknownFields(structure, "nodes links", network);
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
        noteUnknownFields(element, "id coordinates", network);
        reading.draft.add(std::move(node));
    }
    for (const pugi::xml_node link : structure.child("links").children("link")) {
        noteUnknownFields(
            link, "id source target preInstalledModule routingCost setupCost additionalModules",
            network);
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
        noteUnknownFields(demand,
                          "id source target routingUnit demandValue maxPathLength admissiblePaths",
                          network);
        network.addDemand({.place = xml.placeOf(demand),
                           .demand = {.id = valueOf(demand, "id"),
                                      .from = xml.text(demand, "source"),
                                      .to = xml.text(demand, "target")},
                           .amount = {xml.number(demand, "demandValue")}},
                          {xml.optionalNumber(demand, "routingUnit").value_or(1),
                           parsePlainNumber(valueOf(demand, "maxPathLength")).has_value()});
        if (demand.child("admissiblePaths")) network.notePaths();
    }
    network.finish();
}

}  // namespace twinpath::importing
