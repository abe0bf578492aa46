#include "core/geo/side_by_side.h"

#include <limits>
#include <numbers>

#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath::geo {
namespace {

/// Lines that meet at a wider angle cross, or part. They do not run together.
constexpr double widestAngle = 10 * std::numbers::pi / 180;
/// Of the distance asked for: how far a line may move when it is simplified, or taken as chords.
constexpr double courseTolerance = 0.01;
constexpr double roundingKm = 1e-6;
constexpr double unbounded = std::numeric_limits<double>::infinity();
constexpr Interval nowhere{unbounded, -unbounded};

/// The t for which start + t × step is no longer than `radius`.
Interval withinRadius(Spot start, Spot step, double radius) {
    const double pace = dot(step, step);
    if (pace < 1e-24) return norm(start) <= radius ? Interval{-unbounded, unbounded} : nowhere;
    const double nearest = -dot(start, step) / pace;
    const Spot gap = start + nearest * step;
    const double room = radius * radius - dot(gap, gap);
    if (room < 0) return nowhere;
    return {nearest - std::sqrt(room / pace), nearest + std::sqrt(room / pace)};
}

Interval common(Interval a, Interval b) {
    const Interval both{std::max(a.from, b.from), std::min(a.to, b.to)};
    return both.length() > 0 ? both : nowhere;
}

Interval spanning(Interval a, Interval b) {
    return {std::min(a.from, b.from), std::max(a.to, b.to)};
}

/// The t for which start + t × step is within `radius` of the leg from 0 to `leg`, square to it.
Interval abreast(Spot start, Spot step, Spot leg, double radius) {
    const double length = norm(leg);
    if (length == 0) return nowhere;
    const Spot axis = 1 / length * leg;
    const double first = dot(start, axis);
    const double pace = dot(step, axis);
    return common(withinRadius(start - first * axis, step - pace * axis, radius),
                  withinRadius({first - length / 2}, {pace}, length / 2));
}

void extend(Intervals& parts, Interval more) {
    if (more.length() <= 0) return;
    if (!parts.empty() && more.from <= parts.back().to && more.to >= parts.back().from) {
        parts.back() = spanning(parts.back(), more);
    } else {
        parts.push_back(more);
    }
}

/// In chords that stay close to the course, and no more of them than that takes.
std::vector<Line> asChords(std::vector<Line> lines, double tolerance, const WorkControl& control) {
    constexpr double mostAddedPoints = 2e7;
    const double longest = std::sqrt(8 * meanEarthRadiusKm * tolerance);
    double added = 0;
    for (Line& line : lines) {
        control.checkpoint(0);
        const double before = countOf(line);
        line = globe.divided(line, longest);
        if ((added += countOf(line) - before) > mostAddedPoints)
            throw InputError("", "the links are too long to compare at so small a distance");
        if (!line.empty()) line = simplified(line, tolerance);
    }
    return lines;
}

}  // namespace

SideBySide::SideBySide(std::vector<Line> lines, double apartKm, double leastKm,
                       const WorkControl& control)
    : apartKm_(apartKm),
      leastKm_(leastKm),
      lines_(asChords(std::move(lines), courseTolerance * apartKm, control)),
      kmAt_(lines_.size()),
      index_(lines_),
      neighbours_(lines_.size()) {
    for (int line = 0; line < countOf(lines_); ++line) {
        control.checkpoint(1.0 * line / countOf(lines_));
        const Line& spots = lines_[line];
        for (std::size_t at = 0; at < spots.size(); ++at)
            kmAt_[line].push_back(
                at == 0 ? 0 : kmAt_[line].back() + globe.distance(spots[at - 1], spots[at]));
        std::map<int, Closeness> found;
        for (int first = 0; first + 1 < countOf(spots); first += LineIndex::legsInStretch) {
            const std::span<const Spot> part(
                &spots[first], std::min(LineIndex::legsInStretch + 1, countOf(spots) - first));
            for (const LineIndex::Stretch& other : index_.meeting(Bounds::of(part, apartKm))) {
                if (other.line != line) compare(line, first, other, found[other.line]);
            }
        }
        for (auto& [other, closeness] : found) {
            if (Intervals shared = sharedStretches(std::move(closeness)); !shared.empty())
                neighbours_[line][other] = std::move(shared);
        }
    }
}

void SideBySide::compare(int line, int first, const LineIndex::Stretch& other,
                         Closeness& found) const {
    const Line& own = lines_[line];
    const Line& theirs = lines_[other.line];
    for (int leg = first; leg < std::min(first + LineIndex::legsInStretch, countOf(own) - 1);
         ++leg) {
        const Bounds around = Bounds::of({&own[leg], 2}, apartKm_);
        if (!around.meet(other.bounds)) continue;
        const Spot step = own[leg + 1] - own[leg];
        const auto inKm = [&, from = kmAt_[line][leg], to = kmAt_[line][leg + 1]](Interval shares) {
            shares = common(shares, {0, 1});
            return shares.length() > 0
                       ? Interval{std::lerp(from, to, shares.from), std::lerp(from, to, shares.to)}
                       : nowhere;
        };
        for (int theirLeg = other.first; theirLeg < other.end; ++theirLeg) {
            if (!around.meet(Bounds::of({&theirs[theirLeg], 2}, 0))) continue;
            const Spot start = own[leg] - theirs[theirLeg];
            const Spot along = theirs[theirLeg + 1] - theirs[theirLeg];
            const Interval beside = abreast(start, step, along, apartKm_);
            // All that is near a leg is convex, so a line enters it once.
            extend(found.near,
                   inKm(spanning(beside, spanning(withinRadius(start, step, apartKm_),
                                                  withinRadius(start - along, step, apartKm_)))));
            if (std::abs(dot(step, along)) >= std::cos(widestAngle) * norm(step) * norm(along))
                extend(found.parallel, inKm(beside));
        }
    }
}

Intervals SideBySide::sharedStretches(Closeness found) const {
    // Two lines that part at the widest angle stay near for this long, and twice so if they cross.
    const double parting = apartKm_ / std::sin(widestAngle);
    const Intervals parallel = merged(std::move(found.parallel), roundingKm);
    Intervals shared;
    for (const Interval near : atLeast(merged(std::move(found.near), roundingKm), leastKm_)) {
        const Intervals aligned = intersection({near}, parallel);
        const bool longerThanCrossing = near.length() > 2 * parting;
        Interval core = near;
        if (!aligned.empty()) core = {aligned.front().from, aligned.back().to};
        if (longerThanCrossing) {
            core = spanning(core, {near.from + parting, near.to - parting});
            shared.push_back(core.length() >= leastKm_ ? core : near);
        } else if (core.length() >= leastKm_ && totalLength(aligned) >= core.length() / 2) {
            shared.push_back(core);
        }
    }
    return shared;
}

Spot SideBySide::spotAt(int line, double km) const {
    const std::vector<double>& marks = kmAt_[line];
    const auto end = std::clamp<std::size_t>(std::ranges::upper_bound(marks, km) - marks.begin(), 1,
                                             marks.size() - 1);
    const double length = marks[end] - marks[end - 1];
    const Spot start = lines_[line][end - 1];
    return globe.onto(start + (length > 0 ? (km - marks[end - 1]) / length : 0) *
                                  (lines_[line][end] - start));
}

Interval SideBySide::alongOther(int line, Interval part, int other) const {
    Interval result = nowhere;
    for (const double km : {part.from, part.to}) {
        for (const LineIndex::Foot& foot : index_.feetNear(spotAt(line, km), 2 * apartKm_)) {
            if (foot.line != other) continue;
            const double at =
                kmAt_[other][foot.leg] + globe.distance(lines_[other][foot.leg], foot.spot);
            result = spanning(result, {at, at});
        }
    }
    return result;
}

Line SideBySide::courseOf(int line, Interval part) const {
    Line course{spotAt(line, part.from)};
    for (std::size_t at = 0; at < lines_[line].size(); ++at) {
        if (kmAt_[line][at] > part.from && kmAt_[line][at] < part.to)
            course.push_back(lines_[line][at]);
    }
    course.push_back(spotAt(line, part.to));
    return course;
}

}  // namespace twinpath::geo
