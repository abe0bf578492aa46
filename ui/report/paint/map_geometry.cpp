#include "ui/report/paint/map_geometry.h"

#include <cmath>
#include <map>

#include "core/model/sorted_set.h"

namespace twinpath::report {
namespace {

LinkShape shapeOfLink(QPointF from, QPointF to, double lane) {
    LinkShape shape{from, to, QLineF(from, to)};
    const double length = distance(from, to);
    if (lane == 0 || length < 1) return shape;
    const QPointF along = (to - from) / length;
    const QPointF aside = QPointF(along.y(), -along.x()) * lane * std::clamp(length / 6, 5.0, 18.0);
    const QPointF inset = along * std::min(length / 4, 36.0);
    shape.lane = QLineF(from + inset + aside, to - inset + aside);
    shape.bent = true;
    return shape;
}

}  // namespace

double distance(QPointF a, QPointF b) {
    const QPointF gap = a - b;
    return std::sqrt(QPointF::dotProduct(gap, gap));
}

void LinkShape::appendTo(std::vector<QLineF>& lines) const {
    lines.push_back(lane);
    if (!bent) return;
    lines.emplace_back(from, lane.p1());
    lines.emplace_back(lane.p2(), to);
}

void MapGeometry::setProblem(const Problem& problem) {
    problem_ = &problem;
    assignLanes();
    planSleeves();
}

void MapGeometry::assignLanes() {
    std::map<std::pair<NodeIndex, NodeIndex>, std::vector<LinkIndex>> between;
    for (LinkIndex link = 0; link < problem_->linkCount(); ++link) {
        const Fiber& fiber = problem_->fiber(forwardFiber(link));
        between[std::minmax(fiber.tail, fiber.head)].push_back(link);
    }
    lanes_.assign(problem_->linkCount(), 0);
    for (const auto& [ends, links] : between) {
        for (int rank = 0; rank < countOf(links); ++rank) {
            const bool forward = problem_->fiber(forwardFiber(links[rank])).tail == ends.first;
            lanes_[links[rank]] = (rank - (countOf(links) - 1) / 2.0) * (forward ? 1 : -1);
        }
    }
}

void MapGeometry::planSleeves() {
    plans_.clear();
    std::map<std::pair<LinkIndex, std::optional<NodeIndex>>, int> cuffsAt;
    const std::vector<Conduit>& conduits = problem_->project().faults.conduits;
    for (int conduit = 0; conduit < countOf(conduits); ++conduit) {
        std::vector<LinkIndex> links;
        for (const auto& id : conduits[conduit].links) links.push_back(problem_->linkIds().at(id));
        sortUnique(links);
        if (links.size() < 2) continue;

        Sleeve sleeve{conduit};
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

    const QRectF view = QRectF({}, camera.size).adjusted(-60, -60, 60, 60);
    std::vector<double> lengths;
    links_.clear();
    for (LinkIndex link = 0; link < problem_->linkCount(); ++link) {
        const Fiber& fiber = problem_->fiber(forwardFiber(link));
        LinkShape shape = shapeOfLink(nodes_[fiber.tail], nodes_[fiber.head], lanes_[link]);
        shape.visible =
            view.intersects(QRectF(shape.from, shape.to).normalized().adjusted(0, 0, 1, 1));
        lengths.push_back(distance(shape.from, shape.to));
        links_.push_back(shape);
    }
    nodeRadius_ = 10;
    if (!lengths.empty()) {
        const auto typical = lengths.begin() + countOf(lengths) / 3;
        std::nth_element(lengths.begin(), typical, lengths.end());
        nodeRadius_ = std::clamp(std::round(*typical / 6), 2.0, 10.0);
    }

    sleeves_.clear();
    for (const Sleeve& sleeve : plans_) {
        const auto visible = [&](const Cuff& cuff) { return links_[cuff.link].visible; };
        if (std::ranges::none_of(sleeve.cuffs, visible)) continue;
        sleeves_.push_back(shapeOf(sleeve));
    }
}

SleeveShape MapGeometry::shapeOf(const Sleeve& sleeve) const {
    SleeveShape shape{sleeve.conduit};
    for (const Cuff& cuff : sleeve.cuffs) {
        QLineF lane = links_[cuff.link].lane;
        if (sleeve.hub == problem_->fiber(forwardFiber(cuff.link)).head) {
            lane = QLineF(lane.p2(), lane.p1());
        }
        const double length = std::max(lane.length(), 1.0);
        const double half = std::min(0.05, 9 / length);
        const double fromHub = std::max(nodeRadius_ + 14, std::min(0.26 * length, 52.0));
        const double start = sleeve.hub ? std::min(0.4, fromHub / length) : 0.7;
        const double middle = std::min(0.9, start + cuff.rank * (2 * half + cuffWidth() / length));
        shape.cuffs.emplace_back(lane.pointAt(middle - half), lane.pointAt(middle + half));
        shape.tie << lane.pointAt(middle);
    }
    const QRectF bounds = shape.tie.boundingRect();
    std::ranges::sort(shape.tie, [&](QPointF a, QPointF b) {
        return bounds.width() > bounds.height() ? a.x() < b.x() : a.y() < b.y();
    });
    return shape;
}

}  // namespace twinpath::report
