#include <algorithm>
#include <limits>
#include <map>

#include "core/io/import/assembly/line_runs.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {
namespace {

using geo::Spot;

/// Lines that use one name for ends farther apart than this mean two places.
constexpr double widestPlaceKm = 25;

class EndSnapper {
public:
    EndSnapper(Draft& draft, Snapping snapping, ImportNotes& notes)
        : draft_(draft), snapping_(snapping), notes_(notes), listed_(countOf(draft.nodes)) {
        for (int node = 0; node < listed_; ++node) {
            const DraftNode& site = draft.nodes[node];
            ids_.claim(site.id);
            spots_.push_back(site.geo ? std::optional(geo::spotOf(*site.geo)) : std::nullopt);
            byId_[site.id].push_back(node);
            for (const std::string& alias : site.aliases) byId_[alias].push_back(node);
            for (const std::string* name : {&site.id, &site.name})
                byName_[foldedName(*name)].push_back(node);
        }
    }

    std::vector<int> snap(std::vector<LineRun>& runs) {
        placeNames(runs);
        for (LineRun& run : runs) {
            if (statesEnds(lineOf(run)) && !run.points.empty()) joinStatedEnds(run);
        }
        std::vector<std::string> empty;
        std::vector<std::string> straight;
        for (LineRun& run : runs) {
            if (run.points.empty())
                (joinByNamesAlone(run) ? straight : empty).push_back(lineLabel(lineOf(run)));
            if (!run.points.empty() && !statesEnds(lineOf(run))) joinByPlace(run);
        }
        std::erase_if(runs, [](const LineRun& run) { return run.nodes[0] < 0; });
        warnOfAny(empty, "Lines with no points are dropped", notes_);
        warnOfAny(straight, "Lines with no points are drawn straight between their ends", notes_);
        report();
        return loose_;
    }

private:
    [[nodiscard]] const DraftLine& lineOf(const LineRun& run) const {
        return draft_.lines[run.line];
    }
    [[nodiscard]] const std::string& nameAt(const LineRun& run, int side) const {
        return side == 0 ? lineOf(run).link.from : lineOf(run).link.to;
    }

    std::vector<int>& bearers(const std::string& name) {
        const auto found = byId_.find(name);
        return found != byId_.end() ? found->second : byName_[foldedName(name)];
    }

    /// A node with no place yet could be anywhere.
    [[nodiscard]] double kmTo(int node, Spot spot) const {
        return node >= 0 && spots_[node] ? geo::globe.distance(*spots_[node], spot) : 0;
    }

    /// -1 if none has the name.
    int nearestBearer(const std::string& name, Spot spot) {
        const std::vector<int>& nodes = bearers(name);
        return nodes.empty()
                   ? -1
                   : std::ranges::min(nodes, {}, [&](int node) { return kmTo(node, spot); });
    }

    /// The map's own points come before added ones, which count within `addedKm`. -1 if none is
    /// near.
    [[nodiscard]] int nearestNode(Spot spot, double addedKm, int except = -1) const {
        int nearest = -1;
        double reach = snapping_.km;
        for (int node = 0; node < countOf(spots_); ++node) {
            if (node == listed_ && nearest >= 0) break;
            if (node == listed_) reach = addedKm;
            if (node == except || !spots_[node]) continue;
            const double km = geo::norm(*spots_[node] - spot);
            if (km > reach + 1e-9 || (nearest >= 0 && km >= reach)) continue;
            reach = km;
            nearest = node;
        }
        return nearest;
    }

    void place(int node, const LineRun& run, int side) {
        draft_.nodes[node].geo = side == 0 ? run.points.front() : run.points.back();
        spots_[node] = run.end(side);
    }

    int addNode(const std::string& name, const LineRun& run, int side) {
        const int node = countOf(draft_.nodes);
        draft_.add(DraftNode{lineOf(run).link.place,
                             name.empty() ? ids_.next("N") : ids_.claim(name), name});
        spots_.emplace_back();
        place(node, run, side);
        (name.empty() ? loose_ : bearers(name)).push_back(node);
        return node;
    }

    /// Lines are drawn in either direction, so a name stands where most of its lines end.
    void placeNames(const std::vector<LineRun>& runs) {
        constexpr std::size_t mostVoters = 40;
        struct Use {
            const LineRun* run;
            int side;
        };
        std::map<std::string, std::vector<Use>> uses;
        for (const LineRun& run : runs) {
            if (run.points.empty() || !statesEnds(lineOf(run))) continue;
            for (const int side : {0, 1}) {
                std::vector<Use>& known = uses[foldedName(nameAt(run, side))];
                if (known.size() < mostVoters) known.push_back({&run, side});
            }
        }
        for (const auto& [folded, users] : uses) {
            const std::string& name = nameAt(*users.front().run, users.front().side);
            const std::vector<int>& known = bearers(name);
            if (!known.empty() && spots_[known.front()]) continue;
            std::vector<Spot> ends;
            for (const Use use : users) ends.insert(ends.end(), {use.run->end(0), use.run->end(1)});
            const auto near = [&](Spot a, Spot b) {
                return geo::norm(a - b) <= snapping_.km + 1e-9;
            };
            const auto votes = [&](Spot spot) {
                return std::ranges::count_if(ends, [&](Spot end) { return near(end, spot); });
            };
            const auto best = std::ranges::max_element(ends, {}, votes);
            if (std::ranges::any_of(ends, [&](Spot end) {
                    return !near(end, *best) && votes(end) == votes(*best);
                }))
                continue;
            const LineRun& run = *users[(best - ends.begin()) / 2].run;
            const int side = static_cast<int>((best - ends.begin()) % 2);
            if (!known.empty()) {
                place(known.front(), run, side);
            } else if (nearestNode(*best, snapping_.passingKm()) < 0) {
                addNode(name, run, side);
            }
        }
    }

    void joinStatedEnds(LineRun& run) {
        const auto kmAt = [&](int named, int side) {
            return kmTo(nearestBearer(nameAt(run, named), run.end(side)), run.end(side));
        };
        if (kmAt(0, 1) + kmAt(1, 0) < kmAt(0, 0) + kmAt(1, 1)) std::ranges::reverse(run.points);
        // A line out to nowhere may be given the nearest name at both ends.
        const bool stub = foldedName(nameAt(run, 0)) == foldedName(nameAt(run, 1)) &&
                          nearestBearer(nameAt(run, 0), run.end(0)) ==
                              nearestBearer(nameAt(run, 1), run.end(1)) &&
                          geo::norm(run.end(0) - run.end(1)) > snapping_.km;
        if (stub && kmAt(0, 1) < kmAt(0, 0)) std::ranges::reverse(run.points);
        if (stub) stubs_.push_back(lineLabel(lineOf(run)));
        for (const int side : {0, 1}) {
            const std::string name = stub && side == 1 ? "" : nameAt(run, side);
            const Spot spot = run.end(side);
            int node = name.empty() ? -1 : nearestBearer(name, spot);
            if (node >= listed_ && kmTo(node, spot) > std::max(widestPlaceKm, snapping_.km)) {
                ambiguous_.push_back(name);
                node = -1;
            }
            if (node >= 0 && !spots_[node]) place(node, run, side);
            const bool named = node >= 0;
            if (node < 0) node = nearestNode(spot, snapping_.passingKm(), run.nodes[0]);
            if (node < 0) {
                run.nodes[side] = addNode(name, run, side);
                continue;
            }
            run.nodes[side] = node;
            if (!named && !name.empty())
                renamed_.push_back(name + " is " + nodeLabel(draft_.nodes[node]));
            noteEnd(run, side);
        }
    }

    bool joinByNamesAlone(LineRun& run) {
        if (!statesEnds(lineOf(run))) return false;
        for (const int side : {0, 1}) {
            const std::vector<int>& nodes = bearers(nameAt(run, side));
            if (nodes.empty() || nodes.front() != nodes.back()) return false;
        }
        run.nodes = {bearers(nameAt(run, 0)).front(), bearers(nameAt(run, 1)).front()};
        return true;
    }

    void joinByPlace(LineRun& run) {
        const auto gapAt = [&](int side) {
            const int node = nearestNode(run.end(side), snapping_.km);
            return node < 0 ? std::numeric_limits<double>::infinity() : kmTo(node, run.end(side));
        };
        // Both ends of a short line are near one node, and only the nearer one is at it.
        const bool ring = geo::globe.length(geo::lineOf(run.points)) > 4 * snapping_.km &&
                          geo::norm(run.end(0) - run.end(1)) <= snapping_.km;
        const int first = gapAt(1) < gapAt(0) ? 1 : 0;
        for (const int side : {first, 1 - first}) {
            run.nodes[side] =
                nearestNode(run.end(side), snapping_.km, ring ? -1 : run.nodes[1 - side]);
            if (run.nodes[side] >= 0) noteEnd(run, side);
            if (run.nodes[side] < 0) run.nodes[side] = addNode("", run, side);
        }
    }

    void noteEnd(const LineRun& run, int side) {
        const double km = kmTo(run.nodes[side], run.end(side));
        if (km < 0.01) {
            barelyMoved_ += km >= 0.001 ? 1 : 0;
            return;
        }
        const std::string line = lineLabel(lineOf(run));
        const std::string node = nodeLabel(draft_.nodes[run.nodes[side]]);
        if (km <= snapping_.km)
            return void(
                snapped_.emplace(km, fmt::format("{} to {}, by {}", line, node, gapText(km))));
        const int there = nearestNode(run.end(side), snapping_.km);
        distant_.push_back(fmt::format("{} is drawn to end {} from {}{}", line, gapText(km), node,
                                       there < 0 ? "" : ", at " + nodeLabel(draft_.nodes[there])));
    }

    void report() {
        noteEach(ImportNote::Kind::Warning, "An end joins the node that it names, far as that is",
                 distant_, notes_);
        warnOfAny(ambiguous_, "Ends of one name that lie far apart are not joined", notes_);
        warnOfAny(stubs_,
                  "Where both ends of a line have one name, the farther is taken to have none",
                  notes_);
        warnOfAny(renamed_, "Ends join the node at their place, though they name another", notes_);
        std::vector<std::string> snapped;
        for (const auto& [km, text] : snapped_) snapped.push_back(text);
        noteEach(ImportNote::Kind::Assumed, "An end is snapped", snapped, notes_);
        if (barelyMoved_ > 0)
            notes_.assume("Snapped by under 10 m: {}.", counted(barelyMoved_, "end"));
    }

    Draft& draft_;
    Snapping snapping_;
    ImportNotes& notes_;
    int listed_;  ///< The nodes from here on are added.
    std::vector<std::optional<Spot>> spots_;
    std::map<std::string, std::vector<int>> byId_, byName_;
    UniqueIds ids_;
    std::vector<int> loose_;
    std::multimap<double, std::string, std::greater<>> snapped_;
    int barelyMoved_ = 0;
    std::vector<std::string> distant_, ambiguous_, stubs_, renamed_;
};

}  // namespace

std::vector<int> snapEnds(Draft& draft, std::vector<LineRun>& runs, Snapping snapping,
                          ImportNotes& notes) {
    return EndSnapper(draft, snapping, notes).snap(runs);
}

}  // namespace twinpath::importing
