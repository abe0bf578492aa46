#pragma once

#include <QColor>
#include <QFont>
#include <QRectF>
#include <QString>
#include <functional>
#include <string_view>
#include <vector>

class QPainter;

// Lengths are in units of 1/96 inch on every device.
namespace twinpath::report {

/// Colours that depend on what is drawn on. The defaults are for paper.
struct Ink {
    QColor paper{0xffffff};
    QColor text{0x1f2933};
    QColor faint{0x616e7c};
    QColor rule{0xdde2e8};
    QColor tint{0xf3f5f8};
};

/// Colours with a meaning, which colour-blind readers can tell apart.
namespace colors {
inline constexpr QColor active{0x00, 0x72, 0xb2};
inline constexpr QColor reserved{0xe6, 0x9f, 0x00};
inline constexpr QColor good{0x00, 0x9e, 0x73};
inline constexpr QColor bad{0xc6, 0x28, 0x28};
inline constexpr QColor spare{0x87, 0x94, 0xa1, 70};
inline constexpr QColor idle{0xb4, 0xbe, 0xc9};
}  // namespace colors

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
    QColor color;
    /// Draws the symbol around a point; a square of `color` when absent.
    std::function<void(QPainter&, QPointF)> symbol;
};

/// Draws entries along the top of the box, on as many lines as needed. Returns the height used.
double drawLegend(QPainter& painter, const QRectF& box, const std::vector<LegendEntry>& entries,
                  const Ink& ink);

/// The least of 1, 2, 5, 10, 20 and so on that is at least `rough`.
double roundStep(double rough);

}  // namespace twinpath::report
