#pragma once

#include <QPen>

#include "ui/report/paint/map_painter.h"

// The parts of paintMap().

namespace twinpath::report {

// From the bottom up.
void paintBackdrop(QPainter& painter, const MapFrame& frame);
void paintRisks(QPainter& painter, const MapFrame& frame);
void paintLinks(QPainter& painter, const MapFrame& frame);
void paintSleeves(QPainter& painter, const MapFrame& frame);
void paintNodes(QPainter& painter, const MapFrame& frame);
void paintLabels(QPainter& painter, const MapFrame& frame);
void paintLegend(QPainter& painter, const MapFrame& frame);

void drawCourses(QPainter& painter, const MapFrame& frame, QPen pen,
                 const std::vector<QPolygonF>& courses);

// The legend shows these too.
QPen linkPen(const Theme& theme, int level, double nodeRadius);
QPen overloadPen(const Theme& theme);
QPen activePen(const Theme& theme);
QPen backupPen(const Theme& theme);
QPen failedPen(const Theme& theme);
QPen lostPen(const Theme& theme);
QPen glowPen(const QColor& colour, double width);
void drawLostEnd(QPainter& painter, QPointF centre, double radius, const Theme& theme);
void drawRegenerator(QPainter& painter, QPointF centre, double radius, const QColor& fill,
                     const Theme& theme);

QFont labelFont(const MapFrame& frame, MapLabel::Item::Kind kind);

}  // namespace twinpath::report
