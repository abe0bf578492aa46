#include "core/io/import/assembly/line_joints.h"

#include <algorithm>
#include <set>

#include "core/io/import/assembly/drawn_fiber.h"
#include "core/io/import/left_out.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

/// A joint is offered to so many of its nearest neighbours of each kind, which bounds the work on a
/// map that is crowded with ends.
constexpr unsigned neighboursTried = 8;

class JointFinder {
public:
    JointFinder(const Draft& draft, const std::vector<LineRun>& runs, Snapping snapping)
        : draft_(draft), snapping_(snapping), fiber_(draft, runs) {
        for (int node = 0; node < countOf(draft.nodes); ++node) {
            if (draft.nodes[node].geo) addTip(*draft.nodes[node].geo, node).node = node;
        }
        nodeTips_ = countOf(tips_);
        std::map<GeoPoint, int> known;
        for (int run = 0; run < countOf(runs); ++run) {
            std::array<int, 2>& tips = tipsOfRun_.emplace_back(std::array{-1, -1});
            if (runs[run].nodes[0] >= 0) continue;
            for (const int side : {0, 1}) {
                const GeoPoint point = runs[run].endPoint(side);
                const auto [entry, fresh] = known.emplace(point, countOf(tips_));
                tips[side] = entry->second;
                if (fresh) addTip(point, fiber_.endOf(run, side)).line = runs[run].line;
                Tip& tip = tips_[tips[side]];
                tip.ofShortLine |= isShort(run);
                tip.longestKm = std::max(tip.longestKm, fiber_.kmOf(run));
                if (fresh) continue;
                fiber_.join(tip.stop, fiber_.endOf(run, side), 0);
                tip.continued = true;
            }
        }
    }

    Joints find(ImportNotes& notes) {
        if (countOf(tips_) > nodeTips_) {
            closeGaps(true);
            if (snapping_.splitting) joinWhatLiesOnLines();
            closeGaps(false);
        }
        report(notes);
        Joints joints{.ofRun = tipsOfRun_};
        for (const Tip& tip : tips_) joints.all.push_back({tip.node, tip.point, tip.continued});
        for (std::array<int, 2>& tips : joints.ofRun) {
            for (int& tip : tips) tip = tip < 0 ? tip : tips_[tip].leader;
        }
        return joints;
    }

private:
    /// A node, or a point at which lines end. One tip of each joint leads it, and gives its place.
    struct Tip {
        GeoPoint point;
        geo::Spot spot;
        DrawnFiber::Stop stop = 0;
        int leader = 0;
        std::vector<int> members;  ///< Of a leader, with itself.
        int node = -1;
        int line = -1;  ///< The first that ends here.
        bool continued = false;
        bool onLine = false;
        bool ofShortLine = false;
        double longestKm = 0;  ///< Of the lines that end here.
    };
    struct Gap {
        double rank = 0;
        double km = 0;
        int from = 0;
        int to = 0;

        bool operator==(const Gap&) const = default;
    };

    Tip& addTip(GeoPoint point, DrawnFiber::Stop stop) {
        const int tip = countOf(tips_);
        return tips_.emplace_back(Tip{point, geo::spotOf(point), stop, tip, {tip}});
    }

    /// Snapping could change such a run beyond recognition.
    [[nodiscard]] bool isShort(int run) const { return fiber_.kmOf(run) <= 4 * snapping_.km; }

    /// Where the drawing shows how the fiber goes on, other ends are not sought.
    [[nodiscard]] bool isOpen(int tip) const {
        const Tip& leader = tips_[tips_[tip].leader];
        return leader.node < 0 && !leader.continued && !leader.onLine;
    }

    template <typename Wanted>
    [[nodiscard]] std::vector<int> tipsWhere(Wanted wanted) const {
        std::vector<int> found;
        for (int tip = 0; tip < countOf(tips_); ++tip) {
            if (wanted(tip)) found.push_back(tip);
        }
        return found;
    }

    void addGaps(const std::vector<int>& seekers, const std::vector<int>& sought, double mostKm,
                 std::vector<Gap>& gaps) const {
        std::vector<geo::Line> points;
        points.reserve(sought.size());
        for (const int tip : sought) points.push_back({tips_[tip].spot});
        const geo::LineIndex index(points);
        for (const int from : seekers) {
            for (const int found : index.nearestPoints(tips_[from].spot, neighboursTried)) {
                const int to = sought[found];
                const double km = geo::norm(tips_[from].spot - tips_[to].spot);
                // A node is preferred to another end, unless that is under half as far.
                if (to != from && km <= mostKm + 1e-9)
                    gaps.push_back({to < nodeTips_ ? km / 2 : km, km, from, to});
            }
        }
    }

    void closeGaps(bool touching) {
        const double km = touching ? snapping_.touchingKm() : snapping_.km;
        const std::vector<int> ends =
            tipsWhere([&](int tip) { return tips_[tips_[tip].leader].node < 0; });
        const std::vector<int> open = tipsWhere([&](int tip) { return isOpen(tip); });
        std::vector<Gap> gaps;
        addGaps(ends, tipsWhere([&](int tip) { return tip < nodeTips_; }), km, gaps);
        addGaps(touching ? ends : open, tipsWhere([&](int tip) { return tip >= nodeTips_; }), km,
                gaps);
        if (!touching) addGaps(open, open, km, gaps);
        std::ranges::sort(gaps, {},
                          [](const Gap& gap) { return std::tuple(gap.rank, gap.from, gap.to); });
        gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
        for (const Gap& gap : gaps) close(gap, touching);
    }

    void close(const Gap& gap, bool touching) {
        int kept = tips_[gap.from].leader;
        int other = tips_[gap.to].leader;
        if (kept == other) return;
        const auto precedence = [&](int tip) {
            return std::tuple(tips_[tip].node < 0, isOpen(tip), tip);
        };
        if (precedence(other) < precedence(kept)) std::swap(kept, other);
        Tip& leader = tips_[kept];
        const bool atNode = leader.node >= 0;
        if (tips_[other].node >= 0 || (!touching && !atNode && !isOpen(other))) return;
        // Where short pieces meet, the fiber only passes by, and a detour would outweigh them.
        if (tips_[other].continued &&
            gap.km > std::max(snapping_.passingKm(), tips_[other].longestKm / 4))
            return;
        // Ends in a row must not draw each other ever farther from where they are drawn.
        if (std::ranges::any_of(tips_[other].members, [&](int tip) {
                return geo::norm(tips_[tip].spot - leader.spot) >
                       snapping_.km + snapping_.passingKm() + 1e-9;
            }))
            return;

        using enum DrawnFiber::Closing;
        const DrawnFiber::Closing closing =
            fiber_.closing(tips_[gap.from].stop, tips_[gap.to].stop, gap.km,
                           atNode || gap.km <= snapping_.carelessKm());
        if (closing == UndrawnRing) refused_.push_back(gap);
        if (closing == UndrawnRing || closing == Shortcut) return;
        if (closing == DrawnRing && !touching) rings_.push_back(gap);
        fiber_.join(tips_[gap.from].stop, tips_[gap.to].stop, gap.km);
        for (const int tip : tips_[other].members) tips_[tip].leader = kept;
        append(leader.members, std::exchange(tips_[other].members, {}));
        leader.continued = leader.continued || touching;
        leader.ofShortLine |= tips_[other].ofShortLine;
        leader.longestKm = std::max(leader.longestKm, tips_[other].longestKm);
    }

    /// Lines will be split where a tip lies on them, and the rings are judged with that in mind.
    void joinWhatLiesOnLines() {
        const geo::LineIndex index(fiber_.lines());
        std::size_t found = 0;
        for (Tip& tip : tips_) {
            // Such a map is about to be refused for its size.
            if (found > limits::links) return;
            if (tip.members.empty()) continue;
            for (const geo::LineIndex::Foot& foot :
                 index.feetNear(tip.spot, snapping_.touchingKm() + 1e-9)) {
                const geo::Line& line = fiber_.lines()[foot.line];
                const bool named = tipsOfRun_[foot.line][0] < 0;
                // Long lines that overshoot each other or a node are better snapped end to end.
                const double endKm = tip.ofShortLine || isShort(foot.line)
                                         ? snapping_.touchingKm() + 1e-9
                                         : snapping_.km;
                if ((named && tip.node >= 0) || geo::norm(foot.spot - line.front()) <= endKm ||
                    geo::norm(foot.spot - line.back()) <= endKm)
                    continue;
                ++found;
                fiber_.join(tip.stop, fiber_.stopAt(foot), foot.km);
                tip.onLine = true;
            }
        }
    }

    [[nodiscard]] std::string gapLabel(const Gap& gap) const {
        const auto label = [&](const Tip& tip) {
            return tip.node >= 0 ? nodeLabel(draft_.nodes[tip.node]) : draft_.lines[tip.line].label;
        };
        return fmt::format("{} to {} ({})", label(tips_[gap.from]), label(tips_[gap.to]),
                           gapText(gap.km));
    }

    void report(ImportNotes& notes) const {
        std::set<int> told;
        std::vector<std::string> open;
        for (const Gap& gap : refused_) {
            const bool alone = isOpen(gap.from) && tips_[gap.from].members.size() == 1;
            if (!alone || !told.insert(gap.from).second) continue;
            told.insert(gap.to);
            open.push_back(gapLabel(gap));
        }
        std::vector<std::string> closed;
        for (const Gap& gap : rings_) {
            if (tips_[tips_[gap.from].leader].node < 0) closed.push_back(gapLabel(gap));
        }
        noteEach(ImportNote::Kind::Warning,
                 "An end is left open, since snapping would close a ring that is not drawn; if the "
                 "lines do meet, draw them so",
                 open, notes);
        noteEach(ImportNote::Kind::Warning,
                 "A ring is closed across a gap where the map has no point; if the lines do not "
                 "meet, lower the snapping distance",
                 closed, notes);
    }

    const Draft& draft_;
    Snapping snapping_;
    DrawnFiber fiber_;
    std::vector<Tip> tips_;
    int nodeTips_ = 0;  ///< The tips before this one are nodes.
    std::vector<std::array<int, 2>> tipsOfRun_;
    std::vector<Gap> refused_;
    std::vector<Gap> rings_;  ///< The gaps that closed one.
};

}  // namespace

Joints findJoints(const Draft& draft, const std::vector<LineRun>& runs, Snapping snapping,
                  ImportNotes& notes) {
    return JointFinder(draft, runs, snapping).find(notes);
}

}  // namespace twinpath::importing
