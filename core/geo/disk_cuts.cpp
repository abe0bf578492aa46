#include "core/geo/disk_cuts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>

#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath::geo {
namespace {

constexpr double farAway = std::numeric_limits<double>::infinity();

/// Sets of links, none of which contains another.
class LargestSets {
public:
    explicit LargestSets(int linkCount) : holding_(linkCount) {}

    [[nodiscard]] bool cover(const std::vector<LinkIndex>& links) const {
        if (links.empty()) return true;
        const LinkIndex rarest =
            std::ranges::min(links, {}, [&](LinkIndex link) { return holding_[link].size(); });
        return std::ranges::any_of(holding_[rarest], [&](int other) {
            return std::ranges::includes(cuts_[other].links, links);
        });
    }

    void offer(const std::vector<LinkIndex>& links, Spot center) {
        if (cover(links)) return;
        for (const LinkIndex link : links) {
            for (const int other : std::vector(holding_[link])) {
                if (cuts_[other].links.front() == link &&
                    std::ranges::includes(links, cuts_[other].links))
                    drop(other);
            }
            holding_[link].push_back(countOf(cuts_));
        }
        cuts_.push_back({links, center});
        if (++kept_ > limits::diskEvents)
            throw InputError(
                "", fmt::format("disks of this radius make over {} events", limits::diskEvents));
    }

    std::vector<DiskCut> take() {
        std::erase_if(cuts_, [](const DiskCut& cut) { return cut.links.empty(); });
        std::ranges::sort(cuts_, {}, &DiskCut::links);
        return std::move(cuts_);
    }

private:
    void drop(int position) {
        for (const LinkIndex link : cuts_[position].links) std::erase(holding_[link], position);
        cuts_[position].links = {};
        --kept_;
    }

    std::vector<DiskCut> cuts_;
    std::vector<std::vector<int>> holding_;  ///< By link: the cuts that hold it.
    std::size_t kept_ = 0;
};

/// Branch and bound over where the center is. Within a cell, a link's distance differs from that
/// at its middle by no more than the cell's reach. So a cell can be dropped once a known set holds
/// every link that is within radius + reach of its middle.
class DiskSearch {
public:
    DiskSearch(const Courses& courses, double radius, const WorkControl& control)
        : courses_(courses), radius_(radius), control_(control), sets_(countOf(courses.links)) {}

    std::vector<DiskCut> run() {
        std::vector<Leg> legs;
        for (LinkIndex link = 0; link < countOf(courses_.links); ++link) {
            for (int start = 0; start + 1 < countOf(courses_.links[link]); ++start)
                legs.push_back({link, start});
        }
        if (legs.empty()) return {};
        const std::vector<Cell> cells =
            courses_.surface.globe ? cubeFaces() : std::vector{extent()};
        for (const Cell& cell : cells) explore(cell, {}, legs, 1.0 / countOf(cells));
        std::vector<DiskCut> cuts = sets_.take();
        for (DiskCut& cut : cuts) {
            control_.checkpoint(1);
            centerOnLinks(cut);
        }
        return cuts;
    }

private:
    struct Leg {
        LinkIndex link;
        int start;
    };
    /// A square, from its middle to the middles of two sides. On the globe, it is on a cube around
    /// it, and stands for what lies under it.
    struct Cell {
        Spot middle, across, up;
    };

    static std::vector<Cell> cubeFaces() {
        constexpr double half = meanEarthRadiusKm;
        const std::array<Spot, 3> axes{{{half, 0, 0}, {0, half, 0}, {0, 0, half}}};
        std::vector<Cell> faces;
        for (int axis = 0; axis < 3; ++axis) {
            for (const double side : {1, -1})
                faces.push_back({side * axes[axis], axes[(axis + 1) % 3], axes[(axis + 2) % 3]});
        }
        return faces;
    }

    /// A disk that is moved into it comes no farther from any link.
    [[nodiscard]] Cell extent() const {
        Spot low{farAway, farAway};
        Spot high{-farAway, -farAway};
        for (const Line& line : courses_.links) {
            for (const Spot spot : line) {
                low = {std::min(low.x, spot.x), std::min(low.y, spot.y)};
                high = {std::max(high.x, spot.x), std::max(high.y, spot.y)};
            }
        }
        const double half = std::max(high.x - low.x, high.y - low.y) / 2;
        return {0.5 * (low + high), {half, 0}, {0, half}};
    }

    [[nodiscard]] Spot nearestOn(Leg leg, Spot spot) const {
        const Line& line = courses_.links[leg.link];
        return courses_.surface.nearestOnLeg(spot, line[leg.start], line[leg.start + 1]);
    }

    /// Drops the legs that cannot decide anything in a cell, and moves the links that it touches
    /// from everywhere to `certain`. Returns the links that it touches from its middle.
    std::vector<LinkIndex> narrow(Spot middle, double reach, std::vector<LinkIndex>& certain,
                                  const std::vector<Leg>& legs, std::vector<Leg>& open) {
        std::vector<LinkIndex> touched = certain;
        for (std::size_t first = 0, end = 0; first < legs.size(); first = end) {
            const LinkIndex link = legs[first].link;
            gaps_.clear();
            for (; end < legs.size() && legs[end].link == link; ++end)
                gaps_.push_back(courses_.surface.distance(middle, nearestOn(legs[end], middle)));
            const double gap = std::ranges::min(gaps_);
            if (gap <= radius_) touched.push_back(link);
            if (gap <= radius_ - reach) {
                certain.push_back(link);
                continue;
            }
            for (std::size_t at = first; at < end; ++at) {
                if (gaps_[at - first] <= std::min(radius_ + reach, gap + 2 * reach))
                    open.push_back(legs[at]);
            }
        }
        std::ranges::sort(touched);
        return touched;
    }

    void explore(const Cell& cell, std::vector<LinkIndex> certain, const std::vector<Leg>& legs,
                 double share) {
        if (++visited_ % 256 == 0) control_.checkpoint(done_);
        const Spot middle = courses_.surface.onto(cell.middle);
        const double reach = std::numbers::sqrt2 * norm(cell.across);
        std::vector<Leg> open;
        sets_.offer(narrow(middle, reach, certain, legs, open), middle);
        std::vector<LinkIndex> possible = certain;
        for (const Leg leg : open) {
            if (possible.empty() || possible.back() != leg.link) possible.push_back(leg.link);
        }
        std::ranges::sort(possible);
        if (reach <= radius_ * radiusSlack / 2) sets_.offer(possible, middle);
        if (sets_.cover(possible)) {
            done_ += share;
            return;
        }
        const Spot across = 0.5 * cell.across;
        const Spot up = 0.5 * cell.up;
        for (const Spot step : {across + up, across - up, up - across, -1 * across - up})
            explore({cell.middle + step, across, up}, certain, open, share / 4);
    }

    /// A few legs of each link stand for it, its nearest among them.
    [[nodiscard]] std::vector<Leg> sampleOf(LinkIndex link, Spot center) const {
        constexpr int mostLegs = 24;
        const int count = countOf(courses_.links[link]) - 1;
        std::vector<Leg> sample{{link, 0}, {link, count - 1}};
        double least = farAway;
        Leg nearest = sample.front();
        for (int start = 0; start < count; ++start) {
            if (start % (count / mostLegs + 1) == 0) sample.push_back({link, start});
            const double gap = norm(nearestOn({link, start}, center) - center);
            if (gap < least) nearest.start = start;
            least = std::min(least, gap);
        }
        sample.push_back(nearest);
        return sample;
    }

    /// The search stops at the first center that will do, where the disk may only graze its links.
    /// Shrinking steps towards the farthest of them give a disk that plainly covers them.
    void centerOnLinks(DiskCut& cut) const {
        constexpr int steps = 40;
        std::vector<std::vector<Leg>> samples;
        for (const LinkIndex link : cut.links) samples.push_back(sampleOf(link, cut.center));
        Spot center = cut.center;
        double best = farAway;
        for (int step = 0; step < steps; ++step) {
            Spot farthest = center;
            for (const std::vector<Leg>& sample : samples) {
                Spot nearest = nearestOn(sample.back(), center);
                for (const Leg leg : sample) {
                    const Spot spot = nearestOn(leg, center);
                    if (norm(spot - center) < norm(nearest - center)) nearest = spot;
                }
                if (norm(nearest - center) > norm(farthest - center)) farthest = nearest;
            }
            if (norm(farthest - center) < best) cut.center = center;
            best = std::min(best, norm(farthest - center));
            center = courses_.surface.onto(center + 2.0 / (step + 3) * (farthest - center));
        }
    }

    const Courses& courses_;
    double radius_;
    const WorkControl& control_;
    LargestSets sets_;
    std::vector<double> gaps_;
    long visited_ = 0;
    double done_ = 0;
};

}  // namespace

std::vector<DiskCut> largestDiskCuts(const Courses& courses, double radius,
                                     const WorkControl& control) {
    // Below this, the smallest cells would be lost in the rounding of their coordinates.
    constexpr double leastRadius = 1e-3;
    if (!(radius >= leastRadius && radius <= limits::magnitude))
        throw InputError("radius", fmt::format("it must be a number from {} up", leastRadius));
    return DiskSearch(courses, radius, control).run();
}

}  // namespace twinpath::geo
