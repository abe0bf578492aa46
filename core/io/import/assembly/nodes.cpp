#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/left_out.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

struct NamedEnd {
    Place place;
    std::vector<std::pair<std::string, int>> spellings;

    void count(const std::string& spelling) {
        constexpr std::size_t mostSpellings = 10;
        for (auto& [known, uses] : spellings) {
            if (known == spelling) return void(++uses);
        }
        if (spellings.size() < mostSpellings) spellings.emplace_back(spelling, 1);
    }

    [[nodiscard]] const std::string& commonest() const {
        return std::ranges::max_element(spellings, {}, &std::pair<std::string, int>::second)->first;
    }
};

std::vector<NamedEnd> unlistedEnds(const Draft& draft, const NameFinder& listed) {
    std::vector<NamedEnd> ends;
    std::unordered_map<std::string, std::size_t> positions;
    for (const DraftLink& link : draft.links) {
        for (const std::string* name : {&link.from, &link.to}) {
            if (listed.knows(*name)) continue;
            const auto [entry, fresh] = positions.emplace(foldedName(*name), ends.size());
            if (fresh) ends.push_back({link.place});
            checkLimit(link.place, ends.size(), limits::nodes, "nodes");
            ends[entry->second].count(*name);
        }
    }
    const auto number = [](const NamedEnd& end) { return parsePlainNumber(end.commonest()); };
    if (std::all_of(ends.begin(), ends.end(), number)) std::ranges::stable_sort(ends, {}, number);
    return ends;
}

void addUnlistedNodes(Draft& draft, NameFinder& finder, ImportNotes& notes) {
    const bool anyListed = !draft.nodes.empty();
    std::vector<std::string> added;
    std::vector<std::string> respelt;
    for (const NamedEnd& end : unlistedEnds(draft, finder)) {
        finder.addId(end.commonest(), countOf(draft.nodes));
        draft.add(DraftNode{.place = end.place, .id = end.commonest()});
        added.push_back(end.commonest());
        if (end.spellings.size() > 1) respelt.push_back(end.commonest());
    }
    if (anyListed) warnOfAny(added, "Nodes that only the links name were added", notes);
    if (!respelt.empty()) {
        notes.assume("Names that differ only in letter case, spacing or a period are one node: {}.",
                     someOf(respelt));
    }
}

void noteRepeatedLabels(const Project& project, ImportNotes& notes) {
    std::map<std::string, int> uses;
    std::vector<std::string> repeated;
    for (const Node& node : project.nodes) {
        if (++uses[node.label()] == 2) repeated.push_back(node.label());
    }
    if (repeated.empty()) return;
    notes.assume("Nodes with the same label stay apart, by id: {}.", someOf(repeated));
}

/// NetworkX writes node 1 as id 0 with label "1". Its user knows only the label, and a demand that
/// names node 1 must not find another.
void useNumberedLabelsAsIds(Project& project) {
    std::set<std::string> labels;
    for (const Node& node : project.nodes) {
        if (!parsePlainNumber(node.id) || !parsePlainNumber(node.label()) ||
            !labels.insert(node.label()).second)
            return;
    }
    for (Node& node : project.nodes) node = {.id = node.label()};
}

bool inRange(GeoPoint point) {
    return std::abs(point.lon) <= 180 && std::abs(point.lat) <= 90;
}

GeoPoint asDegrees(CanvasPoint point) {
    return {point.x, point.y};
}

/// The median of stated length over great-circle distance, were the points degrees.
std::optional<double> detourFactor(const Draft& draft, const NameFinder& nodes) {
    std::vector<double> factors;
    for (const DraftLink& link : draft.links) {
        const auto& from = draft.nodes[nodes.require(link.from, link.place)].point;
        const auto& to = draft.nodes[nodes.require(link.to, link.place)].point;
        if (!from || !to || !(link.lengthKm > 0.0)) continue;
        const double direct = greatCircleKm(asDegrees(*from), asDegrees(*to));
        if (direct > 0) factors.push_back(*link.lengthKm / direct);
    }
    if (factors.empty()) return std::nullopt;
    std::ranges::sort(factors);
    return factors[factors.size() / 2];
}

/// Pixels and sketches are whole numbers, and computed layouts fit the unit square.
bool pointsAreDegrees(const Draft& draft, const NameFinder& nodes) {
    if (draft.exact || draft.points == Points::Screen) return false;
    bool whole = true;
    bool tiny = true;
    for (const DraftNode& node : draft.nodes) {
        if (node.geo || (node.point && !inRange(asDegrees(*node.point)))) return false;
        if (!node.point) continue;
        const auto [x, y] = *node.point;
        whole = whole && x == std::floor(x) && y == std::floor(y);
        tiny = tiny && std::abs(x) <= 1 && std::abs(y) <= 1;
    }
    const std::optional<double> detour = detourFactor(draft, nodes);
    if (whole || tiny) return detour > 0.95 && detour < 1.6;
    return !detour || (detour > 0.5 && detour < 4.0);
}

/// Programs write zeros for nodes that were never placed.
bool allAtOnePoint(const Draft& draft) {
    return !draft.exact && draft.nodes.size() > 1 &&
           std::ranges::all_of(draft.nodes, [&](const DraftNode& node) {
               return node.point == draft.nodes.front().point;
           });
}

}  // namespace

std::vector<std::string> distinctLabels(const Project& project) {
    std::unordered_map<std::string, int> uses;
    for (const Node& node : project.nodes) ++uses[node.label()];
    std::vector<std::string> labels;
    for (const Node& node : project.nodes) {
        labels.push_back(uses[node.label()] == 1 ? node.label()
                                                 : fmt::format("{} ({})", node.label(), node.id));
    }
    return labels;
}

NameFinder assembleNodes(Draft& draft, Project& project, ImportNotes& notes) {
    NameFinder finder("node");
    for (int index = 0; index < countOf(draft.nodes); ++index) {
        const DraftNode& node = draft.nodes[index];
        if (!finder.addId(node.id, index)) {
            node.place.fail("the node id {} is used twice", quote(node.id));
        }
        finder.addName(node.name, index);
        for (const std::string& alias : node.aliases) finder.addName(alias, index);
    }
    if (draft.looseNames) addUnlistedNodes(draft, finder, notes);
    for (const DraftNode& node : draft.nodes) {
        const bool redundant = node.name == node.id && !draft.exact;
        project.nodes.push_back({.id = node.id, .name = redundant ? "" : node.name});
    }
    if (!draft.exact) useNumberedLabelsAsIds(project);
    noteRepeatedLabels(project, notes);
    return finder;
}

void placeNodes(const Draft& draft, const NameFinder& nodes, Project& project, ImportNotes& notes) {
    const bool usePoints = !allAtOnePoint(draft);
    const bool degrees = usePoints && pointsAreDegrees(draft, nodes);
    const bool geoFits = std::ranges::all_of(
        draft.nodes, [](const DraftNode& node) { return !node.geo || inRange(*node.geo); });
    const double down = draft.points == Points::DegreesOrPlot ? -1 : 1;
    const std::vector<std::string> labels = distinctLabels(project);
    std::vector<std::string> unplaced;
    bool anyPoint = false;
    for (int index = 0; index < countOf(draft.nodes); ++index) {
        const DraftNode& source = draft.nodes[index];
        Node& node = project.nodes[index];
        if (source.geo && geoFits) node.geo = source.geo;
        if (source.geo && !geoFits) node.canvas = CanvasPoint{source.geo->lon, 0 - source.geo->lat};
        if (source.point && usePoints) {
            anyPoint = true;
            if (degrees) node.geo = asDegrees(*source.point);
            if (!degrees) node.canvas = CanvasPoint{source.point->x, 0 + down * source.point->y};
        }
        if (!node.geo && !node.canvas) unplaced.push_back(labels[index]);
    }
    if (draft.exact) return;
    if (!geoFits) {
        notes.warn("Some longitudes or latitudes are out of range, so all are taken as a drawing.");
    }
    if (anyPoint) {
        notes.assume(degrees ? "The coordinates are longitude and latitude."
                             : "The coordinates are positions in a drawing, not degrees.");
    }
    if (unplaced.size() == project.nodes.size()) {
        notes.assume("No node has coordinates, so the map lays them out.");
    } else if (!unplaced.empty()) {
        notes.assume("The map places {} with no coordinates: {}.",
                     counted(countOf(unplaced), "node"), someOf(unplaced));
    }
}

}  // namespace twinpath::importing
