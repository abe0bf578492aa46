#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/assembly/line_runs.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {
namespace {

void settleUnbuiltLines(Draft& draft, Import& import) {
    std::vector<std::string> unbuilt;
    for (const DraftLine& line : draft.lines) {
        if (!line.built) unbuilt.push_back(line.label);
    }
    import.choices.unbuiltLines = countOf(unbuilt);
    if (unbuilt.empty()) return;
    const std::string lines = counted(countOf(unbuilt), "line");
    if (!import.options.lines.dropUnbuiltLines) {
        return import.notes.warn(
            "Links are made of {} marked as planned or out of service too: {}.", lines,
            someOf(unbuilt));
    }
    std::erase_if(draft.lines, [](const DraftLine& line) { return !line.built; });
    import.notes.leaveOut(
        fmt::format("{} marked as planned or out of service: {}.", lines, someOf(unbuilt)));
}

/// Several files may repeat a point, and points may have no id, or the same one.
void settlePointIds(Draft& draft) {
    std::set<std::tuple<std::string, std::string, std::optional<GeoPoint>>> seen;
    std::erase_if(draft.nodes, [&](DraftNode& node) {
        if (!node.geo && node.point && std::abs(node.point->x) <= 180 &&
            std::abs(node.point->y) <= 90)
            node.geo = GeoPoint{node.point->x, node.point->y};
        node.point.reset();
        return !seen.emplace(node.id, node.name, node.geo).second;
    });
    UniqueIds ids;
    std::vector<DraftNode*> later;
    for (DraftNode& node : draft.nodes) {
        if (node.id.empty() || ids.taken(node.id)) later.push_back(&node);
        if (!ids.taken(node.id)) ids.claim(node.id);
    }
    for (DraftNode* node : later) {
        if (!node->id.empty()) node->aliases.push_back(node->id);
        node->id = node->id.empty() ? ids.next("N") : ids.claim(node->id);
    }
}

void noteAddedNodes(const Draft& draft, int listed, Snapping snapping, ImportNotes& notes) {
    std::vector<std::string> added;
    for (int node = listed; node < countOf(draft.nodes); ++node)
        added.push_back(draft.nodes[node].id);
    if (added.empty()) return;
    notes.add({listed > 0 ? ImportNote::Kind::Warning : ImportNote::Kind::Assumed,
               fmt::format("{} added where lines end with no node within {}: {}.",
                           counted(countOf(added), "node"), gapText(snapping.km), someOf(added))});
}

/// Holds the links against the drawing, so that no fiber is invented or lost in silence.
void noteLengths(const Draft& draft, const std::vector<LineRun>& runs, double drawnKm,
                 ImportNotes& notes) {
    constexpr double tolerance = 0.01;
    double importedKm = 0;
    double loopKm = 0;
    double statedKm = 0;  // With the measured lengths of lines that state none.
    for (const DraftLine& line : draft.lines) statedKm += line.link.lengthKm.value_or(0);
    for (const LineRun& run : runs) {
        std::vector<GeoPoint> course = run.points;
        const std::optional<GeoPoint>& from = draft.nodes[run.nodes[0]].geo;
        const std::optional<GeoPoint>& to = draft.nodes[run.nodes[1]].geo;
        if (run.nodes[0] == run.nodes[1]) {
            loopKm += geo::globe.length(geo::lineOf(course));
        } else if (from && to) {
            course.insert(course.begin(), *from);
            course.push_back(*to);
            const double km = geo::globe.length(geo::lineOf(course));
            importedKm += km;
            if (!draft.lines[run.line].link.lengthKm) statedKm += km;
        }
    }
    if (std::abs(statedKm - importedKm) > tolerance * importedKm)
        notes.assume("With the lengths that lines state, the links come to {}.", gapText(statedKm));
    const std::string lengths = fmt::format("The map draws {} of line, and the links run {}",
                                            gapText(drawnKm), gapText(importedKm));
    const double addedKm = std::max(importedKm + loopKm - drawnKm, 0.0);
    if (addedKm + loopKm <= tolerance * drawnKm) return notes.assume(lengths + ".");
    std::vector<std::string> causes;
    if (addedKm >= 1e-3) causes.push_back(gapText(addedKm) + " are added to close gaps");
    if (loopKm >= 1e-3) causes.push_back(gapText(loopKm) + " are dropped as self loops");
    notes.warn("{}{}{}.", lengths, causes.empty() ? "" : ": ", listed(causes));
}

/// The pieces of a line share its length and its cost, and each has its risks.
DraftLink linkAlong(const Draft& draft, const LineRun& run, double share) {
    DraftLink link = draft.lines[run.line].link;
    link.from = draft.nodes[run.nodes[0]].id;
    link.to = draft.nodes[run.nodes[1]].id;
    if (link.lengthKm) link.lengthKm = std::round(*link.lengthKm * share * 1000) / 1000;
    if (link.cost) *link.cost *= share;
    link.further.waypoints = waypointsOf(draft, run);
    link.drawn = !run.points.empty() && !draft.lines[run.line].exported;
    return link;
}

void addLinks(Draft& draft, const std::vector<LineRun>& runs, ImportNotes& notes) {
    std::vector<double> km;
    std::vector<std::pair<int, double>> wholes(draft.lines.size());  // Pieces, and their km.
    for (const LineRun& run : runs) {
        km.push_back(geo::globe.length(geo::lineOf(run.points)));
        ++wholes[run.line].first;
        wholes[run.line].second += km.back();
    }
    UniqueIds ids;
    std::map<std::string, std::vector<std::string>> pieces;
    std::vector<std::string> repeated;
    std::vector<int> numbers(draft.lines.size());
    for (std::size_t at = 0; at < runs.size(); ++at) {
        const auto [count, wholeKm] = wholes[runs[at].line];
        DraftLink link =
            linkAlong(draft, runs[at], count > 1 && wholeKm > 0 ? km[at] / wholeKm : 1);
        if (const std::string stated = link.id; !stated.empty()) {
            if (count > 1) link.id += fmt::format(".{}", ++numbers[runs[at].line]);
            if (ids.taken(link.id)) repeated.push_back(stated);
            link.id = ids.claim(link.id);
            pieces[foldedName(stated)].push_back(link.id);
        }
        for (const std::string& former : draft.lines[runs[at].line].formerIds) {
            if (!link.id.empty()) pieces[foldedName(former)].push_back(link.id);
        }
        draft.add(std::move(link));
    }
    if (!repeated.empty())
        notes.assume("Lines that have the same id get a number after it: {}.", someOf(repeated));
    const auto nameAllPieces = [&](std::vector<std::string>& names) {
        for (const std::string& name : std::exchange(names, {})) {
            const auto found = pieces.find(foldedName(name));
            append(names, found == pieces.end() ? std::vector{name} : found->second);
        }
    };
    for (DraftConduit& conduit : draft.conduits) nameAllPieces(conduit.conduit.links);
    for (DraftEvent& event : draft.events) nameAllPieces(event.event.links);
}

void settleUnreachedNodes(Draft& draft, Import& import) {
    std::set<std::string> reached;
    for (const DraftLink& link : draft.links) {
        if (link.from != link.to) reached.insert({link.from, link.to});
    }
    std::vector<std::string> labels;
    for (const DraftNode& node : draft.nodes) {
        if (!reached.contains(node.id)) labels.push_back(nodeLabel(node));
    }
    import.choices.unreachedNodes = countOf(labels);
    if (labels.empty()) return;
    const std::string nodes = counted(countOf(labels), "node");
    if (!import.options.lines.dropUnreachedNodes)
        return import.notes.warn("No line reaches {}, which can be left out: {}.", nodes,
                                 someOf(labels));
    std::erase_if(draft.links, [&](const DraftLink& link) { return !reached.contains(link.from); });
    std::erase_if(draft.nodes, [&](const DraftNode& node) { return !reached.contains(node.id); });
    import.notes.leaveOut(fmt::format("{} that no line reaches: {}.", nodes, someOf(labels)));
}

}  // namespace

void joinLines(Draft& draft, Import& import) {
    const LineOptions& options = import.options.lines;
    if (!(options.snapMetres >= 0 && options.snapMetres <= 1e6))
        throw InputError("", "the distance for snapping must be from 0 to 1000000 metres");
    const Snapping snapping{options.snapMetres / 1000, !options.keepWhole, options.trustDrawnEnds};
    labelLines(draft);
    settleUnbuiltLines(draft, import);
    settlePointIds(draft);
    double drawnKm = 0;
    for (const DraftLine& line : draft.lines) drawnKm += drawnKmOf(line);
    const int chains = joinNamedPieces(draft, snapping, import.notes);
    std::vector<LineRun> runs = chainParts(draft, snapping, import.notes);
    const int listed = countOf(draft.nodes);
    const SnappedEnds ends = snapEnds(draft, runs, snapping, import.notes);
    import.choices.distantEnds = ends.distant + chains;
    noteAddedNodes(draft, listed, snapping, import.notes);
    if (snapping.splitting)
        runs = splitAtJunctions(draft, runs, ends.kinds, snapping, import.notes);
    noteLengths(draft, runs, drawnKm, import.notes);
    addLinks(draft, runs, import.notes);
    settleUnreachedNodes(draft, import);
}

}  // namespace twinpath::importing
