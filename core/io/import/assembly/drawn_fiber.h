#pragma once

#include <map>
#include <vector>

#include "core/geo/line_index.h"
#include "core/io/import/assembly/line_runs.h"

namespace twinpath::importing {

/// A map's lines and the joins made between them so far, as a graph. It tells whether one more join
/// would close a ring that nobody drew.
///
/// A ring counts as drawn if its widest gap is a very small part of it. So the ends of a
/// long ring may be drawn carelessly, while a short line never joins its own other end, and a chain
/// of short pieces never doubles back to a node that it has just left.
class DrawnFiber {
public:
    /// A vertex: a node, the end of a run, or a point along one.
    using Stop = int;

    enum class Closing {
        NoRing,
        DrawnRing,
        UndrawnRing,
        Shortcut,  ///< The fiber already joins the two about as directly.
    };

    /// The ends that have a node are joined to it.
    DrawnFiber(const Draft& draft, const std::vector<LineRun>& runs);

    [[nodiscard]] const std::vector<geo::Line>& lines() const { return lines_; }
    [[nodiscard]] double kmOf(int run) const { return kmAt_[run].back(); }
    /// A node is its own stop.
    [[nodiscard]] Stop endOf(int run, int side) const { return nodes_ + 2 * run + side; }
    Stop stopAt(const geo::LineIndex::Foot& foot);

    /// What a join across this gap would do. A point of the map is better evidence that lines meet
    /// than their ends alone are, and so is a gap no wider than a drawing's usual error. A `likely`
    /// gap may be a larger part of its ring.
    [[nodiscard]] Closing closing(Stop a, Stop b, double gapKm, bool likely);
    void join(Stop a, Stop b, double gapKm);

private:
    struct Way {
        double km = 0;
        double widestGapKm = 0;
    };

    Stop addStop();
    void connect(Stop a, Stop b, Way way);
    /// The shortest, if that is within `mostKm`.
    [[nodiscard]] std::optional<Way> wayBetween(Stop a, Stop b, double mostKm) const;

    int nodes_;
    std::vector<geo::Line> lines_;
    std::vector<std::vector<double>> kmAt_;        ///< By run and point.
    std::vector<std::map<double, Stop>> stopsOn_;  ///< By run, and km along it.
    std::vector<std::vector<std::pair<Stop, Way>>> neighbours_;
    double widestGapKm_ = 0;
    // The storage of the disjoint sets that tell which stops are connected.
    std::vector<int> ranks_;
    std::vector<Stop> parents_;
};

}  // namespace twinpath::importing
