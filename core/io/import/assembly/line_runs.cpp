#include "core/io/import/assembly/line_runs.h"

#include <algorithm>
#include <limits>

#include "core/geo/line_index.h"
#include "core/io/import/left_out.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

/// Grows a run at either end by the nearest of the parts, while that is within `mostKm`. Returns
/// the widest gap that it crossed.
double growRun(LineRun& run, std::vector<LineRun>& parts,
               std::vector<std::array<geo::Spot, 2>>& ends, double mostKm) {
    double widest = 0;
    while (!parts.empty()) {
        std::tuple<double, int, int, int> best{std::numeric_limits<double>::infinity(), 0, 0, 0};
        for (const int own : {1, 0}) {
            const geo::Spot spot = run.end(own);
            for (int part = 0; part < countOf(parts); ++part) {
                for (const int side : {0, 1})
                    best =
                        std::min(best, {geo::norm(ends[part][side] - spot), 1 - own, part, side});
            }
        }
        const auto [km, atStart, part, side] = best;
        if (km > mostKm) break;
        widest = std::max(widest, km);
        std::vector<GeoPoint>& more = parts[part].points;
        if (side != atStart) std::ranges::reverse(more);
        run.points.insert(atStart == 1 ? run.points.begin() : run.points.end(), more.begin(),
                          more.end());
        parts.erase(parts.begin() + part);
        ends.erase(ends.begin() + part);
    }
    run.points.erase(std::unique(run.points.begin(), run.points.end()), run.points.end());
    return widest;
}

struct Junction {
    int leg = 0;
    double kmOnLeg = 0;
    int node = 0;
    GeoPoint point;
};

void appendPieces(const LineRun& run, std::vector<Junction> junctions,
                  std::vector<LineRun>& pieces) {
    std::ranges::sort(junctions, {},
                      [](const Junction& at) { return std::pair(at.leg, at.kmOnLeg); });
    LineRun piece{run.line, {}, run.nodes};
    auto next = run.points.begin();
    for (const Junction& junction : junctions) {
        const auto end = run.points.begin() + junction.leg + 1;
        piece.points.insert(piece.points.end(), std::exchange(next, end), end);
        if (piece.points.back() != junction.point) piece.points.push_back(junction.point);
        piece.nodes[1] = junction.node;
        pieces.push_back(std::move(piece));
        piece = {run.line, {junction.point}, {junction.node, run.nodes[1]}};
    }
    piece.points.insert(piece.points.end(), next, run.points.end());
    piece.points.erase(std::unique(piece.points.begin(), piece.points.end()), piece.points.end());
    pieces.push_back(std::move(piece));
}

}  // namespace

std::vector<GeoPoint> waypointsOf(const Draft& draft, const LineRun& run) {
    std::vector<GeoPoint> points = run.points;
    const auto isAt = [&](GeoPoint point, int side) {
        return greatCircleKm(point, *draft.nodes[run.nodes[side]].geo) < 1e-3;
    };
    if (!points.empty() && isAt(points.back(), 1)) points.pop_back();
    if (!points.empty() && isAt(points.front(), 0)) points.erase(points.begin());
    return points;
}

std::string lineLabel(const DraftLine& line) {
    if (statesEnds(line)) return line.link.from + "–" + line.link.to;
    return line.link.id.empty() ? line.link.place.text() : line.link.id;
}

std::string nodeLabel(const DraftNode& node) {
    return node.name.empty() ? node.id : node.name;
}

std::string gapText(double km) {
    return km < 1 ? roundedText(km * 1000, 0) + " m" : roundedText(km, 1) + " km";
}

std::vector<LineRun> chainParts(const Draft& draft, Snapping snapping, ImportNotes& notes) {
    std::vector<LineRun> runs;
    std::vector<std::string> bridged;
    std::vector<std::string> broken;
    for (int index = 0; index < countOf(draft.lines); ++index) {
        const DraftLine& line = draft.lines[index];
        std::vector<LineRun> parts;
        std::vector<std::array<geo::Spot, 2>> ends;
        for (const std::vector<GeoPoint>& points : line.parts) {
            parts.push_back({index, points});
            ends.push_back({parts.back().end(0), parts.back().end(1)});
        }
        if (parts.empty()) runs.push_back({index});
        const std::size_t first = runs.size();
        while (!parts.empty()) {
            LineRun& run = runs.emplace_back(std::move(parts.front()));
            parts.erase(parts.begin());
            ends.erase(ends.begin());
            // Stated ends say that it is one link, whatever is missing from the drawing.
            const double gap =
                growRun(run, parts, ends,
                        statesEnds(line) ? std::numeric_limits<double>::max() : snapping.km);
            if (gap > snapping.km) bridged.push_back(lineLabel(line) + " (" + gapText(gap) + ")");
        }
        if (runs.size() > first + 1) broken.push_back(lineLabel(line));
    }
    warnOfAny(bridged, "Gaps between the parts of a line are bridged straight", notes);
    warnOfAny(broken, "Parts of a line that do not meet end to end are links of their own", notes);
    return runs;
}

std::vector<LineRun> splitAtJunctions(const Draft& draft, const std::vector<LineRun>& runs,
                                      const std::vector<int>& loose, Snapping snapping,
                                      ImportNotes& notes) {
    std::vector<geo::Line> lines;
    lines.reserve(runs.size());
    for (const LineRun& run : runs) lines.push_back(geo::lineOf(run.points));
    const geo::LineIndex index(lines);
    std::vector<std::vector<Junction>> junctions(runs.size());
    std::vector<std::string> joined;
    std::vector<std::string> passed;
    for (int node = 0; node < countOf(draft.nodes); ++node) {
        const DraftNode& site = draft.nodes[node];
        if (!site.geo) continue;
        bool seeking = std::ranges::binary_search(loose, node);
        for (const geo::LineIndex::Foot& foot :
             index.feetNear(geo::spotOf(*site.geo), snapping.km)) {
            const LineRun& run = runs[foot.line];
            const DraftLine& line = draft.lines[run.line];
            const double fromEnd =
                std::min(geo::norm(foot.spot - run.end(0)), geo::norm(foot.spot - run.end(1)));
            if (run.nodes[0] == node || run.nodes[1] == node || fromEnd < 1e-3) continue;
            if (!seeking && foot.km > snapping.passingKm()) break;
            const std::string where = lineLabel(line) + " at " + nodeLabel(site);
            if (!std::exchange(seeking, false) && statesEnds(line)) {
                passed.push_back(where);
                continue;
            }
            joined.push_back(foot.km < 1e-3 ? where : where + " (" + gapText(foot.km) + ")");
            junctions[foot.line].push_back({foot.leg,
                                            geo::norm(foot.spot - lines[foot.line][foot.leg]), node,
                                            geo::rounded(geo::geoPointOf(foot.spot))});
        }
    }
    noteEach(ImportNote::Kind::Warning, "A line is split, and taken to be joined there", joined,
             notes);
    if (!passed.empty())
        notes.assume("Lines with stated ends do not stop at the nodes that they pass: {}.",
                     someOf(passed));
    std::vector<LineRun> pieces;
    for (std::size_t at = 0; at < runs.size(); ++at) appendPieces(runs[at], junctions[at], pieces);
    return pieces;
}

}  // namespace twinpath::importing
