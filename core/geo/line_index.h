#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/geo/surface.h"

namespace twinpath::geo {

/// A box in space.
struct Bounds {
    Spot low, high;

    /// Around the spots, with so much to spare.
    static Bounds of(std::span<const Spot> spots, double margin);
    [[nodiscard]] bool meet(const Bounds& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
               other.low.y <= high.y && low.z <= other.high.z && other.low.z <= high.z;
    }
};

/// An R-tree of lines on the globe.
class LineIndex {
public:
    /// The legs of one line that start at its points from `first` up to `end`.
    struct Stretch {
        int line = 0;
        int first = 0;
        int end = 0;
        Bounds bounds;
    };
    /// The point of a line that is nearest to some spot.
    struct Foot {
        int line = 0;
        int leg = 0;
        Spot spot;
        double km = 0;  ///< From that spot.
    };
    static constexpr int legsInStretch = 16;

    /// `lines` must outlive it. A line of one point is a leg of no length.
    explicit LineIndex(const std::vector<Line>& lines);
    ~LineIndex();

    [[nodiscard]] std::vector<Stretch> meeting(const Bounds& bounds) const;
    /// One for each line that passes within `km`, nearest first.
    [[nodiscard]] std::vector<Foot> feetNear(Spot spot, double km) const;
    /// In an index whose lines are single points: so many of them, nearest first.
    [[nodiscard]] std::vector<int> nearestPoints(Spot spot, unsigned count) const;

private:
    struct Tree;
    const std::vector<Line>& lines_;
    std::unique_ptr<Tree> tree_;
};

/// With fewer points, and nowhere farther than `km` from what it was.
Line simplified(const Line& line, double km);

}  // namespace twinpath::geo
