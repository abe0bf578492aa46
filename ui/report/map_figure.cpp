#include "ui/report/map_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <QPainterPath>
#include <cmath>
#include <map>

#include "core/layout/land.h"

namespace twinpath::report {
namespace {

constexpr double border = 44;
constexpr int mostLabelledLinks = 120;
constexpr int mostLinksWithFigures = 45;

QPointF pointOf(CanvasPoint point) {
    return {point.x, point.y};
}

/// Sutherland and Hodgman's clipping. A clip region would leave whole continents in the file.
QPolygonF clipped(QPolygonF shape, const QRectF& frame) {
    for (int side = 0; side < 4; ++side) {
        const auto depth = [&](QPointF point) {
            if (side < 2) return side == 0 ? point.x() - frame.left() : frame.right() - point.x();
            return side == 2 ? point.y() - frame.top() : frame.bottom() - point.y();
        };
        QPolygonF kept;
        for (qsizetype index = 0; index < shape.size(); ++index) {
            const QPointF from = shape[index];
            const QPointF to = shape[(index + 1) % shape.size()];
            if (depth(from) >= 0) kept << from;
            if ((depth(from) >= 0) != (depth(to) >= 0)) {
                kept << from + (to - from) * depth(from) / (depth(from) - depth(to));
            }
        }
        shape = kept;
    }
    return shape;
}

}  // namespace

/// Draws labels where they cover neither one another nor a node, and drops those with no place.
class MapFigure::Labels {
public:
    Labels(QPainter& painter, const QRectF& frame) : painter_(painter), frame_(frame) {}

    void keepClear(const QRectF& area) { taken_.push_back(area); }

    /// Returns whether it found a place.
    bool place(const QString& text, const std::vector<QPointF>& directions, QPointF at, double gap,
               const QColor& color, const QColor& backdrop) {
        const QSizeF size(std::min(textWidth(painter_.font(), text), 130.0) + 4,
                          painter_.font().pixelSize() + 2);
        for (const QPointF direction : directions) {
            QRectF area({}, size);
            area.moveCenter(at + QPointF(direction.x() * (size.width() / 2 + gap),
                                         direction.y() * (size.height() / 2 + gap)));
            const auto covers = [&](const QRectF& other) { return other.intersects(area); };
            if (!frame_.contains(area) || std::any_of(taken_.begin(), taken_.end(), covers))
                continue;
            taken_.push_back(area);
            painter_.setPen(Qt::NoPen);
            painter_.setBrush(backdrop);
            painter_.drawRoundedRect(area, 2.5, 2.5);
            drawLabel(painter_, area.adjusted(2, 0, -2, 0), text, color, Qt::AlignHCenter);
            return true;
        }
        return false;
    }

private:
    QPainter& painter_;
    QRectF frame_;
    std::vector<QRectF> taken_;
};

MapFigure::MapFigure(const Assessment& assessment, const CutResult* cut) {
    const Problem& problem = assessment.problem();
    const Placement placement = placeNodes(problem.project());
    geographic_ = placement.projection.has_value();
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node) {
        positions_ << pointOf(placement.positions[node]);
        names_ << qtText(problem.node(node).label());
    }
    addStrokes(problem);
    if (cut) {
        showCut(*cut);
    } else {
        showDesign(assessment);
    }
    std::erase_if(legend_, [&](const LegendEntry& entry) {
        return std::none_of(strokes_.begin(), strokes_.end(),
                            [&](const Stroke& stroke) { return stroke.color == entry.color; });
    });
    std::int64_t most = 0;
    for (const Stroke& stroke : strokes_) most = std::max(most, stroke.lambdas);
    legend_.push_back({qtText(fmt::format("Widest line: {} lambdas", most))});
    if (countOf(strokes_) <= mostLinksWithFigures) {
        legend_.push_back({cut ? "Labels: working + switched" : "Labels: active + reserved"});
    }
}

void MapFigure::addStrokes(const Problem& problem) {
    std::map<std::pair<NodeIndex, NodeIndex>, std::vector<LinkIndex>> parallel;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const Fiber& fiber = problem.fiber(forwardFiber(link));
        const auto [from, to] = std::minmax(fiber.tail, fiber.head);
        strokes_.push_back({.from = from, .to = to, .label = qtText(problem.link(link).id)});
        parallel[{from, to}].push_back(link);
    }
    for (const auto& [ends, links] : parallel) {
        for (int position = 0; position < countOf(links); ++position) {
            strokes_[links[position]].bend = position - (countOf(links) - 1) / 2.0;
        }
    }
}

void MapFigure::showDesign(const Assessment& assessment) {
    const std::vector<FiberUse>& uses = assessment.verdict().fibers;
    for (LinkIndex link = 0; link < countOf(strokes_); ++link) {
        FiberUse busier;
        double fullness = 0;
        for (const FiberIndex fiber : {forwardFiber(link), reverseFiber(link)}) {
            if (uses[fiber].used() > busier.used()) busier = uses[fiber];
            if (const std::optional<int> capacity = assessment.problem().fiber(fiber).capacity) {
                const auto used = static_cast<double>(uses[fiber].used());
                fullness = std::max(fullness, used / std::max(*capacity, 1));
            }
        }
        Stroke& stroke = strokes_[link];
        stroke.lambdas = busier.used();
        stroke.color = busier.used() == 0 ? colors::idle : colors::active;
        if (fullness >= 0.8) stroke.color = fullness >= 1 ? colors::bad : colors::reserved;
        stroke.figures = qtText(fmt::format(": {}+{}", busier.active, busier.reserved()));
    }
    legend_ = {{"in use", colors::active},
               {"80% full or more", colors::reserved},
               {"full", colors::bad},
               {"unused", colors::idle}};
}

void MapFigure::showCut(const CutResult& cut) {
    constexpr QColor contended(0x9c, 0x2f, 0x7f);
    for (LinkIndex link = 0; link < countOf(strokes_); ++link) {
        const FiberLoad& there = cut.fibers[forwardFiber(link)];
        const FiberLoad& back = cut.fibers[reverseFiber(link)];
        const FiberLoad& busier = back.carried() > there.carried() ? back : there;
        Stroke& stroke = strokes_[link];
        stroke.lambdas = busier.carried();
        stroke.dashed = there.failed || back.failed;
        stroke.color = there.switched + back.switched > 0 ? colors::reserved : colors::idle;
        if (there.contended || back.contended) stroke.color = contended;
        if (stroke.dashed) stroke.color = colors::bad;
        stroke.figures = there.failed && back.failed
                             ? ": failed"
                             : qtText(fmt::format(": {}+{}", busier.working, busier.switched));
    }
    legend_ = {{"failed", colors::bad},
               {"carries backups", colors::reserved},
               {"short of reserve", contended},
               {"no backups", colors::idle}};
}

double MapFigure::heightFor(double width) const {
    const QRectF extent = positions_.boundingRect();
    const double aspect = extent.width() > 0 ? extent.height() / extent.width() : 1;
    const double tallest = positions_.size() <= 16 ? 0.68 : 1.28;
    return std::clamp(aspect * (width - 2 * border) + 2 * border + 24, 0.4 * width,
                      tallest * width);
}

QTransform MapFigure::fitInto(const QRectF& frame) const {
    const QRectF extent = positions_.boundingRect();
    const double scale =
        std::min((frame.width() - 2 * border) / std::max(extent.width(), 1e-3),
                 (frame.height() - 1.4 * border) / std::max(extent.height(), 1e-3));
    return QTransform::fromTranslate(frame.center().x(), frame.center().y())
        .scale(scale, scale)
        .translate(-extent.center().x(), -extent.center().y());
}

void MapFigure::drawLand(QPainter& painter, const QRectF& frame, const QTransform& view,
                         const Ink& ink) const {
    painter.setPen(QPen(QColor(0xc9d1d9), 0.6));
    painter.setBrush(QColor(0xfbfaf6));
    for (const double turns : {0, 1}) {
        const QTransform shifted =
            QTransform::fromTranslate(turns * 360 * Projection::unitsPerDegree, 0) * view;
        for (const LandOutline& outline : landOutlines()) {
            const QRectF bounds(pointOf(outline.topLeft), pointOf(outline.bottomRight));
            if (!shifted.mapRect(bounds).intersects(frame)) continue;
            QPolygonF shape;
            for (const CanvasPoint point : outline.points) shape << shifted.map(pointOf(point));
            painter.drawPolygon(clipped(shape, frame));
        }
    }
    painter.setFont(fontOfSize(8));
    drawLabel(painter, {frame.left(), frame.bottom() - 14, frame.width() - 5, 12},
              qtText(landCredit), ink.faint, Qt::AlignRight);
}

std::vector<QPainterPath> MapFigure::drawLinks(QPainter& painter, const QTransform& view) const {
    std::int64_t most = 1;
    for (const Stroke& stroke : strokes_) most = std::max(most, stroke.lambdas);
    const double widest = countOf(strokes_) > mostLabelledLinks ? 4 : 5.5;
    std::vector<QPainterPath> paths;
    painter.setBrush(Qt::NoBrush);
    for (const Stroke& stroke : strokes_) {
        const QLineF line(view.map(positions_[stroke.from]), view.map(positions_[stroke.to]));
        const QPointF aside = QPointF(-line.dy(), line.dx()) / std::max(line.length(), 1.0);
        const double share = static_cast<double>(stroke.lambdas) / static_cast<double>(most);
        QPainterPath path(line.p1());
        path.quadTo(line.center() + 44 * stroke.bend * aside, line.p2());
        painter.setPen(QPen(stroke.color, stroke.dashed ? 2.5 : 0.7 + share * widest,
                            stroke.dashed ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
        painter.drawPath(path);
        paths.push_back(path);
    }
    return paths;
}

std::vector<QPointF> MapFigure::labelSides(NodeIndex node) const {
    std::vector<QPointF> sides{{0, -1}, {0, 1},  {1, 0},   {-1, 0},
                               {1, -1}, {-1, 1}, {-1, -1}, {1, 1}};
    std::stable_partition(sides.begin(), sides.end(), [&](QPointF side) {
        return std::none_of(strokes_.begin(), strokes_.end(), [&](const Stroke& stroke) {
            if (stroke.from != node && stroke.to != node) return false;
            const QLineF link(positions_[node],
                              positions_[stroke.from == node ? stroke.to : stroke.from]);
            const double angle = link.angleTo(QLineF({}, side));
            return std::min(angle, 360 - angle) < 30;
        });
    });
    return sides;
}

std::vector<Hotspot> MapFigure::draw(QPainter& painter, const QRectF& box, const Ink& ink) const {
    const QRectF frame = box.adjusted(1, drawLegend(painter, box, legend_, ink) + 6, -1, -1);
    const QTransform view = fitInto(frame);
    painter.fillRect(frame, geographic_ ? QColor(0xe6eff6) : ink.tint);
    if (geographic_) drawLand(painter, frame, view, ink);
    painter.setPen(QPen(ink.rule, 1));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame);
    const std::vector<QPainterPath> paths = drawLinks(painter, view);

    const bool crowded = positions_.size() > 60;
    const double radius = crowded ? 2.8 : 5;
    const QPolygonF nodes = view.map(positions_);
    Labels labels(painter, frame);
    painter.setPen(QPen(ink.text, crowded ? 0.9 : 1.4));
    painter.setBrush(ink.paper);
    for (const QPointF node : nodes) {
        painter.drawEllipse(node, radius, radius);
        labels.keepClear({node - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)});
    }
    painter.setFont(fontOfSize(crowded ? 7 : (nodes.size() > 20 ? 9 : 11), !crowded));
    for (int node = 0; node < nodes.size(); ++node) {
        labels.place(names_[node], labelSides(node), nodes[node], radius + 1, ink.text,
                     QColor(255, 255, 255, 215));
    }
    if (countOf(strokes_) > mostLabelledLinks) return {};
    const bool figures = countOf(strokes_) <= mostLinksWithFigures;
    painter.setFont(fontOfSize(strokes_.size() > 30 ? 8 : 9));
    for (LinkIndex link = 0; link < countOf(strokes_); ++link) {
        const QString text = strokes_[link].label + (figures ? strokes_[link].figures : QString());
        for (const double along : {0.5, 0.36, 0.64, 0.25, 0.75}) {
            if (labels.place(text, {{0, 0}}, paths[link].pointAtPercent(along), 0, ink.text,
                             QColor(255, 255, 255, 235)))
                break;
        }
    }
    return {};
}

}  // namespace twinpath::report
