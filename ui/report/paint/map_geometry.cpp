#include "ui/report/paint/map_geometry.h"

#include <cmath>
#include <map>

#include "core/model/geography.h"
#include "core/model/sorted_set.h"

namespace twinpath::report {
namespace {

/// A real route moves just enough to be told from its twin.
LinkShape inLane(const LinkShape& shape, double lane, bool routed) {
    if (lane == 0 || shape.length < 1) return shape;
    const double aside = lane * (routed ? 3 : std::clamp(shape.length / 6, 5.0, 18.0));
    const double inset = routed ? 0 : std::min(0.25, 36 / shape.length);
    QPolygonF middle = shape.course;
    if (!routed) {
        middle.clear();
        const int steps = shape.course.size() > 2 ? 8 : 1;
        for (int step = 0; step <= steps; ++step)
            middle << shape.pointAt(std::lerp(inset, 1 - inset, 1.0 * step / steps));
    }
    return LinkShape(QPolygonF() << shape.course.front() << LinkShape(middle).beside(aside)
                                 << shape.course.back());
}

}  // namespace

LinkShape::LinkShape(QPolygonF points) : course(std::move(points)) {
    for (int at = 1; at < course.size(); ++at) length += distance(course.at(at - 1), course.at(at));
}

QPointF LinkShape::pointAt(double share) const {
    double left = share * length;
    for (int at = 1; at < course.size(); ++at) {
        const double leg = distance(course[at - 1], course[at]);
        if (left <= leg && leg > 0)
            return course[at - 1] + left / leg * (course[at] - course[at - 1]);
        left -= leg;
    }
    return course.back();
}

QPolygonF LinkShape::beside(double pixels) const {
    QPolygonF moved;
    for (qsizetype at = 0; at < course.size(); ++at) {
        const QPointF along =
            course[std::min(at + 1, course.size() - 1)] - course[std::max<qsizetype>(at - 1, 0)];
        moved << course[at] + pixels / std::max(distance(along, QPointF()), 1e-9) *
                                  QPointF(along.y(), -along.x());
    }
    return moved;
}

void MapGeometry::setProblem(const Problem& problem, const Placement& placement) {
    problem_ = &problem;
    positions_ = placement.positions;
    middleX_ = extentOf(positions_).center().x();
    assignLanes();
    planCourses(placement);
    planSleeves(placement.projection.has_value());
    planRegions(placement.projection.has_value());
}

void MapGeometry::planCourses(const Placement& placement) {
    courses_.assign(problem_->linkCount(), {});
    for (LinkIndex link = 0; link < problem_->linkCount() && placement.projection; ++link) {
        const Fiber& fiber = problem_->fiber(forwardFiber(link));
        const std::vector<GeoPoint> points =
            courseOf(problem_->link(link), problem_->node(fiber.tail), problem_->node(fiber.head));
        if (points.empty()) continue;
        WorldLine course = WorldLine::onGlobe(points, positions_[fiber.tail].x);
        // One that runs over the map's edge would end where its node is not.
        if (std::abs(course.points().back().x - positions_[fiber.head].x) < 1)
            courses_[link] = std::move(course);
    }
}

void MapGeometry::planRegions(bool geographic) {
    outlines_.clear();
    for (const ExplicitEvent& event : problem_->project().faults.events) {
        if (!event.region || event.region->geographic != geographic) continue;
        outlines_.push_back({problem_->eventIds().at(event.id), event.region->generated,
                             WorldLine::around(*event.region, middleX_)});
    }
}

std::vector<CanvasPoint> MapGeometry::cornersOf(LinkIndex link) const {
    const Fiber& fiber = problem_->fiber(forwardFiber(link));
    if (courses_[link].points().empty()) return {positions_[fiber.tail], positions_[fiber.head]};
    const QRectF& box = courses_[link].bounds();
    return {{box.left(), box.top()}, {box.right(), box.bottom()}};
}

std::vector<CanvasPoint> MapGeometry::corners(std::vector<CanvasPoint> positions) const {
    for (LinkIndex link = 0; link < problem_->linkCount(); ++link) {
        for (const CanvasPoint corner : cornersOf(link)) positions.push_back(corner);
    }
    return positions;
}

LinkShape MapGeometry::shapeOf(LinkIndex link, const std::vector<CanvasPoint>& positions,
                               const Camera& camera) const {
    const Fiber& fiber = problem_->fiber(forwardFiber(link));
    const WorldLine& course = courses_[link];
    const bool routed = !course.points().empty() && !problem_->link(link).waypoints.empty();
    const bool dragged = positions[fiber.tail] != positions_[fiber.tail] ||
                         positions[fiber.head] != positions_[fiber.head];
    const bool curved = !course.points().empty() && (dragged ? routed : course.inView(camera));
    QPolygonF points = curved ? course.trace(camera) : QPolygonF(2);
    points.front() = nodes_[fiber.tail];
    points.back() = nodes_[fiber.head];
    LinkShape shape = inLane(LinkShape(std::move(points)), lanes_[link], routed);
    shape.visible =
        curved ||
        shape.course.boundingRect().adjusted(-60, -60, 60, 60).intersects({{}, camera.size});
    return shape;
}

void MapGeometry::assignLanes() {
    // Links that have the same ends, and the same number of waypoints around the same middle one.
    std::map<std::tuple<NodeIndex, NodeIndex, std::size_t, GeoPoint>, std::vector<LinkIndex>>
        between;
    for (LinkIndex link = 0; link < problem_->linkCount(); ++link) {
        const Fiber& fiber = problem_->fiber(forwardFiber(link));
        const std::vector<GeoPoint>& points = problem_->link(link).waypoints;
        const GeoPoint middle =
            points.empty() ? GeoPoint()
                           : points[(points.size() - (fiber.tail < fiber.head ? 1 : 0)) / 2];
        between[{std::min(fiber.tail, fiber.head), std::max(fiber.tail, fiber.head), points.size(),
                 middle}]
            .push_back(link);
    }
    lanes_.assign(problem_->linkCount(), 0);
    for (const auto& [ends, links] : between) {
        for (int rank = 0; rank < countOf(links); ++rank) {
            const bool forward =
                problem_->fiber(forwardFiber(links[rank])).tail == std::get<0>(ends);
            lanes_[links[rank]] = (rank - (countOf(links) - 1) / 2.0) * (forward ? 1 : -1);
        }
    }
}

void MapGeometry::planSleeves(bool geographic) {
    plans_.clear();
    std::map<std::pair<LinkIndex, std::optional<NodeIndex>>, int> cuffsAt;
    const std::vector<Conduit>& conduits = problem_->project().faults.conduits;
    for (int conduit = 0; conduit < countOf(conduits); ++conduit) {
        std::vector<LinkIndex> links;
        for (const auto& id : conduits[conduit].links) links.push_back(problem_->linkIds().at(id));
        sortUnique(links);
        if (links.size() < 2) continue;

        Sleeve sleeve{conduit};
        if (geographic && !conduits[conduit].stretches.empty()) {
            for (const std::vector<GeoPoint>& stretch : conduits[conduit].stretches)
                sleeve.stretches.push_back(WorldLine::onGlobe(stretch, middleX_));
            std::ranges::stable_sort(sleeve.stretches, std::greater(), [](const WorldLine& line) {
                return line.bounds().width() + line.bounds().height();
            });
            plans_.push_back(std::move(sleeve));
            continue;
        }
        const Fiber& first = problem_->fiber(forwardFiber(links.front()));
        for (const NodeIndex end : {first.head, first.tail}) {
            const auto touches = [&](LinkIndex link) {
                const Fiber& fiber = problem_->fiber(forwardFiber(link));
                return fiber.tail == end || fiber.head == end;
            };
            if (std::ranges::all_of(links, touches)) sleeve.hub = end;
        }
        int rank = 0;
        for (const LinkIndex link : links) rank = std::max(rank, cuffsAt[{link, sleeve.hub}]);
        for (const LinkIndex link : links) {
            sleeve.cuffs.push_back({link, rank});
            cuffsAt[{link, sleeve.hub}] = rank + 1;
        }
        plans_.push_back(std::move(sleeve));
    }
}

void MapGeometry::project(const std::vector<CanvasPoint>& positions, const Camera& camera) {
    nodes_.clear();
    for (const CanvasPoint point : positions) nodes_.push_back(camera.toScreen(point));

    std::vector<double> lengths;
    links_.clear();
    for (LinkIndex link = 0; link < problem_->linkCount(); ++link) {
        const Fiber& fiber = problem_->fiber(forwardFiber(link));
        lengths.push_back(distance(nodes_[fiber.tail], nodes_[fiber.head]));
        links_.push_back(shapeOf(link, positions, camera));
    }
    nodeRadius_ = 10;
    if (!lengths.empty()) {
        const auto typical = lengths.begin() + countOf(lengths) / 3;
        std::nth_element(lengths.begin(), typical, lengths.end());
        nodeRadius_ = std::clamp(std::round(*typical / 6), 2.0, 10.0);
    }

    const auto inView = [&](const WorldLine& line) { return line.inView(camera); };
    sleeves_.clear();
    for (const Sleeve& sleeve : plans_) {
        const auto visible = [&](const Cuff& cuff) { return links_[cuff.link].visible; };
        if (std::ranges::any_of(sleeve.cuffs, visible) ||
            std::ranges::any_of(sleeve.stretches, inView))
            sleeves_.push_back(shapeOf(sleeve, camera));
    }
    regions_.clear();
    for (const Outline& outline : outlines_) {
        if (std::ranges::none_of(outline.rings, inView)) continue;
        RegionShape& shape = regions_.emplace_back(RegionShape{outline.event, outline.generated});
        for (const WorldLine& ring : outline.rings) shape.rings.push_back(ring.trace(camera));
    }
}

SleeveShape MapGeometry::shapeOf(const Sleeve& sleeve, const Camera& camera) const {
    SleeveShape shape{sleeve.conduit};
    for (const WorldLine& stretch : sleeve.stretches) shape.bands.push_back(stretch.trace(camera));
    if (!shape.bands.empty()) {
        const LinkShape longest(shape.bands.front());
        const double half = std::min(0.5, 5 / std::max(longest.length, 1.0));
        shape.cuffs.emplace_back(longest.pointAt(0.5 - half), longest.pointAt(0.5 + half));
        shape.tie << longest.middle() << longest.middle();
    }
    for (const Cuff& cuff : sleeve.cuffs) {
        const LinkShape& link = links_[cuff.link];
        const bool backwards = sleeve.hub == problem_->fiber(forwardFiber(cuff.link)).head;
        const auto at = [&](double share) { return link.pointAt(backwards ? 1 - share : share); };
        const double length = std::max(link.length, 1.0);
        const double half = std::min(0.05, 9 / length);
        const double fromHub = std::max(nodeRadius_ + 14, std::min(0.26 * length, 52.0));
        const double start = sleeve.hub ? std::min(0.4, fromHub / length) : 0.7;
        const double middle = std::min(0.9, start + cuff.rank * (2 * half + cuffWidth() / length));
        shape.cuffs.emplace_back(at(middle - half), at(middle + half));
        shape.tie << at(middle);
    }
    const QRectF bounds = shape.tie.boundingRect();
    std::ranges::sort(shape.tie, [&](QPointF a, QPointF b) {
        return bounds.width() > bounds.height() ? a.x() < b.x() : a.y() < b.y();
    });
    return shape;
}

}  // namespace twinpath::report
