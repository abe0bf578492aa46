#include <QPainter>
#include <QPainterPath>

#include "core/model/sorted_set.h"
#include "ui/report/paint/layers.h"

namespace twinpath::report {
namespace {

/// Qt draws separate lines with flat ends far faster than paths or round ends.
QPen flatPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::FlatCap};
}

void drawLines(QPainter& painter, const QPen& pen, const std::vector<QLineF>& lines) {
    painter.setPen(pen);
    if (!lines.empty()) painter.drawLines(lines.data(), countOf(lines));
}

void drawLinks(QPainter& painter, const MapFrame& frame, const QPen& pen,
               const std::vector<LinkIndex>& links) {
    std::vector<QPolygonF> courses;
    for (const LinkIndex link : links) {
        const LinkShape& shape = frame.geometry.links()[link];
        if (shape.visible) courses.push_back(shape.course);
    }
    drawCourses(painter, frame, pen, courses);
}

void paintBaseLinks(QPainter& painter, const MapFrame& frame) {
    const double radius = frame.geometry.nodeRadius();
    const bool scaled = frame.colouring && !frame.colouring->values.empty();
    std::array<std::vector<LinkIndex>, scaleLevels> levels;
    for (LinkIndex link = 0; link < countOf(frame.geometry.links()); ++link) {
        levels[scaled ? frame.colouring->levelOf(link) : 0].push_back(link);
    }
    if (!scaled) {
        const QColor colour = frame.overlay.showsPaths() ? frame.theme.faintLink : frame.theme.link;
        return drawLinks(painter, frame, flatPen(colour, radius < 4 ? 1 : 2), levels[0]);
    }
    for (int level = 0; level < scaleLevels; ++level) {
        drawLinks(painter, frame, linkPen(frame.theme, level, radius), levels[level]);
    }
    drawLinks(painter, frame, overloadPen(frame.theme), frame.colouring->overloaded);
}

void paintPaths(QPainter& painter, const MapFrame& frame) {
    const MapOverlay& overlay = frame.overlay;
    drawLinks(painter, frame, activePen(frame.theme), overlay.activeLinks);
    std::vector<QPolygonF> courses;
    for (const LinkIndex link : overlay.backupLinks) {
        const LinkShape& shape = frame.geometry.links()[link];
        if (shape.visible)
            courses.push_back(containsSorted(overlay.activeLinks, link) ? shape.beside(6)
                                                                        : shape.course);
    }
    // A cut may switch backups onto most links. Thin lines leave the failure to stand out.
    QPen pen = backupPen(frame.theme);
    if (!overlay.failedLinks.empty() && courses.size() > 20)
        pen.setWidthF(std::max(1.5, frame.geometry.nodeRadius() / 4));
    drawCourses(painter, frame, pen, courses);
}

void paintArcs(QPainter& painter, const MapFrame& frame, const QPen& pen,
               const std::vector<std::pair<NodeIndex, NodeIndex>>& ends) {
    // Past this many, arcs would only blot out the map; their ends are still lit.
    constexpr std::size_t mostArcs = 200;
    if (ends.size() > mostArcs) return;
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    for (const auto& [source, target] : ends) {
        const QPointF from = frame.geometry.nodes()[source];
        const QPointF to = frame.geometry.nodes()[target];
        const QPointF along = to - from;
        QPainterPath arc(from);
        arc.quadTo((from + to) / 2 + 0.18 * QPointF(along.y(), -along.x()), to);
        painter.drawPath(arc);
    }
}

void paintLost(QPainter& painter, const MapFrame& frame) {
    const MapOverlay& overlay = frame.overlay;
    if (overlay.showsLostAsArcs())
        return paintArcs(painter, frame, lostPen(frame.theme), overlay.lost);
    std::vector<NodeIndex> ends;
    for (const auto& [source, target] : overlay.lost) ends.insert(ends.end(), {source, target});
    sortUnique(ends);
    for (const NodeIndex node : ends)
        drawLostEnd(painter, frame.geometry.nodes()[node], 1.3 * frame.geometry.nodeRadius() + 2.5,
                    frame.theme);
}

QPixmap nodeStamp(const QPainter& target, double radius, const QColor& fill, const QColor& line) {
    const double ratio = target.device()->devicePixelRatioF();
    const double side = 2 * radius + 4;
    QPixmap stamp((QSizeF(side, side) * ratio).toSize());
    stamp.setDevicePixelRatio(ratio);
    stamp.fill(Qt::transparent);
    QPainter painter(&stamp);
    painter.setRenderHint(QPainter::Antialiasing);
    drawNode(painter, {side / 2, side / 2}, radius, fill, line);
    return stamp;
}

void drawNodes(QPainter& painter, const MapFrame& frame, const std::vector<NodeIndex>& nodes,
               double radius, const QColor& fill, const QColor& line) {
    if (nodes.empty()) return;
    const QPixmap stamp = frame.onScreen ? nodeStamp(painter, radius, fill, line) : QPixmap();
    const QRectF view = frame.bounds().adjusted(-radius, -radius, radius, radius);
    for (const NodeIndex node : nodes) {
        const QPointF centre = frame.geometry.nodes()[node];
        if (!view.contains(centre)) continue;
        if (frame.onScreen) {
            painter.drawPixmap((centre - QPointF(radius + 2, radius + 2)).toPoint(), stamp);
        } else {
            drawNode(painter, centre, radius, fill, line);
        }
    }
}

void drawCross(QPainter& painter, QPointF centre, double radius, const Theme& theme) {
    for (const QPen& pen : {QPen(theme.canvas, 7, Qt::SolidLine, Qt::RoundCap),
                            QPen(theme.failure, 3.5, Qt::SolidLine, Qt::RoundCap)}) {
        painter.setPen(pen);
        painter.drawLine(centre + QPointF(-radius, -radius), centre + QPointF(radius, radius));
        painter.drawLine(centre + QPointF(-radius, radius), centre + QPointF(radius, -radius));
    }
}

}  // namespace

void drawCourses(QPainter& painter, const MapFrame& frame, QPen pen,
                 const std::vector<QPolygonF>& courses) {
    // Apart, the legs would restart their dashes and show their joints. But they are much quicker.
    constexpr qsizetype mostJoinedPoints = 2500;
    qsizetype points = 0;
    for (const QPolygonF& course : courses) points += course.size();
    const bool plain =
        pen.style() == Qt::SolidLine && pen.color().alpha() == 255 && pen.widthF() <= 2;
    const bool joined =
        !frame.onScreen || pen.widthF() <= 1 || (!plain && points <= mostJoinedPoints);
    pen.setJoinStyle(Qt::RoundJoin);
    painter.setPen(pen);
    const QRectF view = frame.bounds().adjusted(-10, -10, 10, 10);
    std::vector<QLineF> lines;
    for (const QPolygonF& course : courses) {
        if (joined && course.size() > 2) {
            painter.drawPolyline(course);
            continue;
        }
        for (int at = 1; at < course.size(); ++at) {
            if (view.intersects(
                    QRectF(course[at - 1], course[at]).normalized().adjusted(0, 0, 1, 1)))
                lines.emplace_back(course[at - 1], course[at]);
        }
    }
    drawLines(painter, pen, lines);
}

QPen linkPen(const Theme& theme, int level, double nodeRadius) {
    return flatPen(theme.scale[level], std::max(1.0, (2 + 0.75 * level) * nodeRadius / 10));
}

QPen overloadPen(const Theme& theme) {
    return flatPen(theme.overload, 6);
}

QPen activePen(const Theme& theme) {
    return flatPen(theme.active, 4.5);
}

QPen backupPen(const Theme& theme) {
    QPen pen = flatPen(theme.backup, 4);
    pen.setDashPattern({2.4, 1.4});
    return pen;
}

QPen lostPen(const Theme& theme) {
    return flatPen(withAlpha(theme.failure, 190), 1.2);
}

QPen failedPen(const Theme& theme) {
    return {theme.failure, 3, Qt::DotLine, Qt::FlatCap};
}

QPen glowPen(const QColor& colour, double width) {
    return flatPen(withAlpha(colour, 95), width);
}

void drawNode(QPainter& painter, QPointF centre, double radius, const QColor& fill,
              const QColor& line) {
    const QPointF corner(radius - 0.5, radius - 0.5);
    painter.setPen(QPen(line, radius < 5 ? 1 : 1.6, Qt::SolidLine, Qt::RoundCap));
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(centre - corner, centre + corner), radius / 2, radius / 2);
    if (radius < 7) return;
    // Two fibers that swap places; a plain cross would read as a failure.
    const double reach = radius * 0.56;
    QPainterPath fibers;
    for (const double rise : {-0.32 * radius, 0.32 * radius}) {
        fibers.moveTo(-reach, rise);
        fibers.cubicTo(0.2 * reach, rise, -0.2 * reach, -rise, reach, -rise);
    }
    painter.strokePath(fibers.translated(centre), QPen(line, 1.3, Qt::SolidLine, Qt::RoundCap));
}

void drawRegenerator(QPainter& painter, QPointF centre, double radius, const QColor& fill,
                     const Theme& theme) {
    painter.setPen(QPen(theme.nodeLine, 1.3));
    painter.setBrush(fill);
    painter.drawPolygon(QPolygonF({centre + QPointF(0, -radius), centre + QPointF(radius, 0),
                                   centre + QPointF(0, radius), centre + QPointF(-radius, 0)}));
}

void drawLostEnd(QPainter& painter, QPointF centre, double radius, const Theme& theme) {
    painter.setPen(lostPen(theme));
    painter.setBrush(withAlpha(theme.failure, 45));
    painter.drawEllipse(centre, radius, radius);
}

void paintLinks(QPainter& painter, const MapFrame& frame) {
    const MapOverlay& overlay = frame.overlay;
    const double glow = 4 + frame.geometry.nodeRadius();
    drawLinks(painter, frame, glowPen(frame.theme.selection, glow), overlay.litLinks);
    drawLinks(painter, frame, glowPen(frame.theme.sleeves[0], glow), overlay.shortLinks);
    drawLinks(painter, frame, glowPen(frame.theme.failure, glow), overlay.fullLinks);
    paintBaseLinks(painter, frame);
    paintPaths(painter, frame);
    paintLost(painter, frame);
    drawLinks(painter, frame, flatPen(frame.theme.canvas, 6), overlay.failedLinks);
    drawLinks(painter, frame, failedPen(frame.theme), overlay.failedLinks);

    paintArcs(painter, frame, QPen(frame.theme.selection, 2, Qt::DotLine, Qt::RoundCap),
              overlay.demands);
}

void paintSleeves(QPainter& painter, const MapFrame& frame) {
    const double width = frame.geometry.cuffWidth();
    const bool dense = frame.geometry.nodeRadius() < 5;
    for (const SleeveShape& sleeve : frame.geometry.sleeves()) {
        const bool selected = containsSorted(frame.overlay.litConduits, sleeve.conduit);
        QColor colour = frame.theme.sleeves[sleeve.conduit % frame.theme.sleeves.size()];
        if (frame.overlay.showsPaths()) colour.setAlpha(130);
        painter.setPen(flatPen(colour, selected ? 3 : dense ? 1 : 1.5));
        for (int next = 1; next < sleeve.tie.size(); ++next) {
            painter.drawLine(sleeve.tie[next - 1], sleeve.tie[next]);
        }
        if (dense && !sleeve.bands.empty()) continue;
        if (dense) {
            drawLines(painter, QPen(withAlpha(colour, 130), width), sleeve.cuffs);
            continue;
        }
        painter.setPen(QPen(colour, selected ? 2.5 : 1.3));
        painter.setBrush(withAlpha(colour, selected ? 130 : 70));
        for (const QLineF& cuff : sleeve.cuffs) {
            if (!frame.bounds().adjusted(-20, -20, 20, 20).contains(cuff.center())) continue;
            const QTransform before = painter.transform();
            painter.translate(cuff.center());
            painter.rotate(-cuff.angle());
            const double length = cuff.length() + width / 2;
            painter.drawRoundedRect(QRectF(-length / 2, -width / 2, length, width), 4, 4);
            painter.setTransform(before);
        }
    }
}

void paintNodes(QPainter& painter, const MapFrame& frame) {
    const Theme& theme = frame.theme;
    const double radius = frame.geometry.nodeRadius();
    std::vector<NodeIndex> plain;
    for (NodeIndex node = 0; node < countOf(frame.geometry.nodes()); ++node) {
        if (!containsSorted(frame.overlay.litNodes, node)) plain.push_back(node);
    }
    drawNodes(painter, frame, plain, radius, theme.nodeFill, theme.nodeLine);
    drawNodes(painter, frame, frame.overlay.litNodes, radius + 2, theme.active, theme.canvas);
    for (const auto& [site, role] : frame.overlay.regenerators)
        drawRegenerator(painter, frame.geometry.nodes()[site], 1.25 * radius + 4,
                        role == PathRole::Active ? theme.active : theme.backup, theme);
    for (const LinkIndex link : frame.overlay.failedLinks) {
        drawCross(painter, frame.geometry.links()[link].middle(), 6, theme);
    }
    for (const NodeIndex node : frame.overlay.failedNodes) {
        drawCross(painter, frame.geometry.nodes()[node], radius + 2, theme);
    }
}

}  // namespace twinpath::report
