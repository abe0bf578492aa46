#pragma once

#include <QRectF>
#include <QString>
#include <functional>
#include <string_view>
#include <vector>

#include "ui/report/paint/theme.h"

class QPainter;

// Lengths are in units of 1/96 inch on every device.
namespace twinpath::report {

/// Unhinted, so that text measures the same on every device, and with no ligatures, so that it
/// can be searched for in a PDF.
QFont fontOfSize(int size, bool bold = false);

/// One line of plain text.
QString qtText(std::string_view utf8);

/// Draws one line in the painter's font, shortened with an ellipsis if it is wider than the box.
void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& color,
               Qt::Alignment alignment = Qt::AlignLeft);

double textWidth(const QFont& font, const QString& text);

/// Lines no wider than `width`, broken between words where possible.
QStringList wrapText(const QFont& font, const QString& text, double width);

struct LegendEntry {
    QString text;
    /// Draws the symbol around a point; absent for a heading.
    std::function<void(QPainter&, QPointF)> symbol;
};

/// Draws entries along the top of the box, on as many lines as needed. Returns the height used.
double drawLegend(QPainter& painter, const QRectF& box, const std::vector<LegendEntry>& entries,
                  const Theme& theme);

/// The least of 1, 2 or 5 times a power of ten that is at least `rough` and `least`.
double roundStep(double rough, double least = 1);

}  // namespace twinpath::report
