#include <algorithm>
#include <map>

#include "core/io/import/assembly/line_joints.h"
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
        : draft_(draft),
          snapping_(snapping),
          notes_(notes),
          listed_(countOf(draft.nodes)),
          ends_{std::vector(listed_, EndKind::Named)} {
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

    SnappedEnds snap(std::vector<LineRun>& runs) {
        placeNames(runs);
        for (LineRun& run : runs) {
            if (statesEnds(lineOf(run)) && !run.points.empty()) joinStatedEnds(run);
        }
        std::vector<std::string> empty;
        std::vector<std::string> straight;
        for (LineRun& run : runs) {
            if (run.points.empty())
                (joinByNamesAlone(run) ? straight : empty).push_back(lineOf(run).label);
        }
        std::erase_if(runs,
                      [](const LineRun& run) { return run.points.empty() && run.nodes[0] < 0; });
        joinByPlace(runs);
        warnOfAny(empty, "Lines with no points are dropped", notes_);
        warnOfAny(straight, "Lines with no points are drawn straight between their ends", notes_);
        report();
        return ends_;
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
    [[nodiscard]] int nearestNode(Spot spot, double listedKm, double addedKm,
                                  int except = -1) const {
        int nearest = -1;
        double reach = listedKm;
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

    /// The node that an unknown name is taken to mean. The ends of a short line are both near the
    /// same nodes, so the reach shrinks with the shortest line that uses the name.
    [[nodiscard]] int nodeInPlaceOf(const std::string& name, Spot spot, int except = -1) const {
        const auto shortest = shortestKm_.find(foldedName(name));
        const double km = shortest == shortestKm_.end() ? snapping_.km : shortest->second / 4;
        return nearestNode(spot, std::min(snapping_.km, km), std::min(snapping_.passingKm(), km),
                           except);
    }

    void place(int node, GeoPoint point) {
        draft_.nodes[node].geo = point;
        spots_[node] = geo::spotOf(point);
    }

    int addNode(const std::string& name, const LineRun& run, GeoPoint point) {
        const int node = countOf(draft_.nodes);
        draft_.add(DraftNode{lineOf(run).link.place,
                             name.empty() ? ids_.next("N") : ids_.claim(name), name});
        spots_.emplace_back();
        place(node, point);
        ends_.kinds.push_back(name.empty() ? EndKind::Loose : EndKind::Named);
        if (!name.empty()) bearers(name).push_back(node);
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
            const double km = geo::globe.length(geo::lineOf(run.points));
            for (const int side : {0, 1}) {
                const std::string name = foldedName(nameAt(run, side));
                double& shortest = shortestKm_.emplace(name, km).first->second;
                shortest = std::min(shortest, km);
                std::vector<Use>& known = uses[name];
                if (known.size() < mostVoters) known.push_back({&run, side});
            }
        }
        for (const auto& [folded, users] : uses) {
            const std::string& name = nameAt(*users.front().run, users.front().side);
            const std::vector<int>& known = bearers(name);
            if (!known.empty() && spots_[known.front()]) continue;
            std::vector<Spot> ends;
            for (const Use use : users) ends.insert(ends.end(), {use.run->end(0), use.run->end(1)});
            const double km = std::min(snapping_.km, shortestKm_[folded] / 2);
            const auto near = [&](Spot a, Spot b) { return geo::norm(a - b) <= km + 1e-9; };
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
                place(known.front(), run.endPoint(side));
            } else if (nodeInPlaceOf(name, *best) < 0) {
                addNode(name, run, run.endPoint(side));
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
        if (stub) stubs_.push_back(lineOf(run).label);
        for (const int side : {0, 1}) {
            std::string name = stub && side == 1 ? "" : nameAt(run, side);
            const Spot spot = run.end(side);
            int node = name.empty() ? -1 : nearestBearer(name, spot);
            if (node >= listed_ && kmTo(node, spot) > std::max(widestPlaceKm, snapping_.km)) {
                ambiguous_.push_back(name);
                node = -1;
            }
            if (node >= 0 && !spots_[node]) place(node, run.endPoint(side));
            if (kmTo(node, spot) > std::max(snapping_.km, 0.01)) {
                noteDistantEnd(run, node, spot);
                if (snapping_.trustDrawnEnds) {
                    name.clear();
                    node = -1;
                }
            }
            const bool named = node >= 0;
            if (node < 0) node = nodeInPlaceOf(name, spot, run.nodes[0]);
            if (node < 0) {
                run.nodes[side] = addNode(name, run, run.endPoint(side));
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

    void joinByPlace(std::vector<LineRun>& runs) {
        Joints joints = findJoints(draft_, runs, snapping_, notes_);
        for (std::size_t at = 0; at < runs.size(); ++at) {
            for (const int side : {0, 1}) {
                if (joints.ofRun[at][side] < 0) continue;
                Joint& joint = joints.all[joints.ofRun[at][side]];
                if (joint.node < 0) {
                    joint.node = addNode("", runs[at], joint.point);
                    if (joint.continued) ends_.kinds[joint.node] = EndKind::Continued;
                }
                runs[at].nodes[side] = joint.node;
                noteEnd(runs[at], side);
            }
        }
    }

    void noteEnd(const LineRun& run, int side) {
        const double km = kmTo(run.nodes[side], run.end(side));
        if (km < 0.01) {
            barelyMoved_ += km >= 0.001 ? 1 : 0;
            return;
        }
        const std::string line = lineOf(run).label;
        const std::string node = nodeLabel(draft_.nodes[run.nodes[side]]);
        if (km <= snapping_.km + snapping_.passingKm())
            snapped_.emplace(km, fmt::format("{} to {}, by {}", line, node, gapText(km)));
    }

    void noteDistantEnd(const LineRun& run, int named, Spot spot) {
        const int there = nearestNode(spot, snapping_.km, snapping_.km);
        ++ends_.distant;
        distant_.push_back(fmt::format("{} is drawn to end {} from {}{}", lineOf(run).label,
                                       gapText(kmTo(named, spot)), nodeLabel(draft_.nodes[named]),
                                       there < 0 ? "" : ", at " + nodeLabel(draft_.nodes[there])));
    }

    void report() {
        if (snapping_.trustDrawnEnds) {
            noteEach(ImportNote::Kind::Assumed, "An end stays where it is drawn, as asked",
                     distant_, notes_);
        } else if (!distant_.empty()) {
            noteEach(ImportNote::Kind::Warning,
                     "An end joins the node that it names, far as that is", distant_, notes_);
            notes_.warn(
                "If the drawing is right and the names are wrong, trust the drawn ends, as "
                "--trust-drawn-ends does.");
        }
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
    SnappedEnds ends_;
    std::vector<std::optional<Spot>> spots_;
    std::map<std::string, std::vector<int>> byId_, byName_;
    UniqueIds ids_;
    std::map<std::string, double> shortestKm_;  ///< Of the lines that use each name.
    std::multimap<double, std::string, std::greater<>> snapped_;
    int barelyMoved_ = 0;
    std::vector<std::string> distant_, ambiguous_, stubs_, renamed_;
};

}  // namespace

SnappedEnds snapEnds(Draft& draft, std::vector<LineRun>& runs, Snapping snapping,
                     ImportNotes& notes) {
    return EndSnapper(draft, snapping, notes).snap(runs);
}

}  // namespace twinpath::importing
