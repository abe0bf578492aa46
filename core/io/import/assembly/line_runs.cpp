#include "core/io/import/assembly/line_runs.h"

#include <algorithm>
#include <limits>
#include <map>

#include "core/io/import/left_out.h"
#include "core/io/text/numbers.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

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

void labelLines(Draft& draft) {
    std::map<std::string, std::string> labels;
    for (const DraftNode& node : draft.nodes) labels.emplace(node.id, nodeLabel(node));
    const auto labelOf = [&](const std::string& end) {
        return labels.contains(end) ? labels[end] : end;
    };
    for (DraftLine& line : draft.lines) {
        line.label = !statesEnds(line)    ? ownLabelOf(line)
                     : !line.name.empty() ? line.name
                                          : labelOf(line.link.from) + "–" + labelOf(line.link.to);
    }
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
            checkLimit(line.link.place, runs.size() + 1, limits::links, "links");
            LineRun& run = runs.emplace_back(std::move(parts.front()));
            parts.erase(parts.begin());
            ends.erase(ends.begin());
            // Stated ends say that it is one link, whatever is missing from the drawing.
            const double gap =
                growRun(run, parts, ends,
                        statesEnds(line) ? std::numeric_limits<double>::max() : snapping.km);
            if (gap > snapping.km) bridged.push_back(line.label + " (" + gapText(gap) + ")");
        }
        if (runs.size() > first + 1) broken.push_back(line.label);
    }
    warnOfAny(bridged, "Gaps between the parts of a line are bridged straight", notes);
    warnOfAny(broken, "Parts of a line that do not meet end to end are links of their own", notes);
    return runs;
}

}  // namespace twinpath::importing
