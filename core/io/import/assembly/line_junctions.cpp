#include <algorithm>

#include "core/io/import/assembly/drawn_fiber.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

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

/// A run that comes near a node at which it does not end.
struct Approach {
    int node = 0;
    geo::LineIndex::Foot foot;
};

/// Nearest first.
std::vector<Approach> approachesOf(const Draft& draft, const std::vector<LineRun>& runs,
                                   const geo::LineIndex& index, const std::vector<EndKind>& kinds,
                                   Snapping snapping) {
    // Not every approach splits its line, so the limit on links gets some room.
    constexpr std::size_t approachesPerLink = 4;
    std::vector<Approach> approaches;
    for (int node = 0; node < countOf(draft.nodes); ++node) {
        const DraftNode& site = draft.nodes[node];
        if (!site.geo) continue;
        const double km = kinds[node] == EndKind::Loose       ? snapping.km
                          : kinds[node] == EndKind::Continued ? snapping.touchingKm()
                                                              : snapping.passingKm();
        for (const geo::LineIndex::Foot& foot : index.feetNear(geo::spotOf(*site.geo), km)) {
            const LineRun& run = runs[foot.line];
            const double fromEnd =
                std::min(geo::norm(foot.spot - run.end(0)), geo::norm(foot.spot - run.end(1)));
            if (run.nodes[0] == node || run.nodes[1] == node || fromEnd < 1e-3) continue;
            approaches.push_back({node, foot});
        }
        checkLimit(site.place, approaches.size() / approachesPerLink, limits::links,
                   "links, once the lines are split at the nodes that they pass");
    }
    std::ranges::stable_sort(approaches, {}, [](const Approach& each) { return each.foot.km; });
    return approaches;
}

}  // namespace

std::vector<LineRun> splitAtJunctions(const Draft& draft, const std::vector<LineRun>& runs,
                                      std::vector<EndKind> kinds, Snapping snapping,
                                      ImportNotes& notes) {
    using enum DrawnFiber::Closing;
    DrawnFiber fiber(draft, runs);
    const geo::LineIndex index(fiber.lines());
    std::vector<std::vector<Junction>> junctions(runs.size());
    std::vector<std::string> joined;
    std::vector<std::string> passed;
    std::vector<std::string> open;
    for (const auto& [node, foot] : approachesOf(draft, runs, index, kinds, snapping)) {
        const bool seeking = kinds[node] == EndKind::Loose;
        if (!seeking && foot.km > snapping.passingKm()) continue;
        const DraftLine& line = draft.lines[runs[foot.line].line];
        std::string where = line.label + " at " + nodeLabel(draft.nodes[node]);
        if (kinds[node] == EndKind::Named && statesEnds(line)) {
            passed.push_back(where);
            continue;
        }
        if (kinds[node] == EndKind::Landed && statesEnds(line)) continue;
        if (foot.km >= 1e-3) where += " (" + gapText(foot.km) + ")";
        const DrawnFiber::Stop stop = fiber.stopAt(foot);
        const DrawnFiber::Closing closing = fiber.closing(
            node, stop, foot.km, kinds[node] == EndKind::Named || foot.km <= snapping.carelessKm());
        if (closing == UndrawnRing) open.push_back(where);
        if (closing == UndrawnRing || closing == Shortcut) continue;
        if (seeking) kinds[node] = EndKind::Landed;
        fiber.join(node, stop, foot.km);
        joined.push_back(where);
        junctions[foot.line].push_back({foot.leg,
                                        geo::norm(foot.spot - fiber.lines()[foot.line][foot.leg]),
                                        node, geo::rounded(geo::geoPointOf(foot.spot))});
    }
    noteEach(ImportNote::Kind::Warning, "A line is split, and taken to be joined there", joined,
             notes);
    noteEach(ImportNote::Kind::Warning,
             "A line is not split, since that would close a ring that is not drawn; if the lines "
             "do meet, draw them so",
             open, notes);
    if (!passed.empty())
        notes.assume("Lines with stated ends do not stop at the nodes that they pass: {}.",
                     someOf(passed));
    std::vector<LineRun> pieces;
    for (std::size_t at = 0; at < runs.size(); ++at) appendPieces(runs[at], junctions[at], pieces);
    return pieces;
}

}  // namespace twinpath::importing
