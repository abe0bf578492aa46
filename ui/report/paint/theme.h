#pragma once

#include <QColor>
#include <QFont>
#include <array>

namespace twinpath::report {

inline constexpr int scaleLevels = 5;

/// The colours of maps, charts and reports. Hues are Okabe and Ito's, which colour-blind readers
/// tell apart, and the scale runs in lightness as well as in hue.
struct Theme {
    QColor canvas, sea, land, border, grid;
    QColor rule, tint;  ///< Lines and shaded areas of charts and tables.
    QColor text, faintText;
    QColor link, faintLink, nodeFill, nodeLine;
    QColor selection, active, backup, free;
    QColor good, warning, failure, overload;
    std::array<QColor, scaleLevels> scale;  ///< Low to high.
    std::array<QColor, 4> sleeves;

    /// Also for paper.
    static const Theme& light();
    static const Theme& dark();
    /// The one that suits the application's palette.
    static const Theme& current();
};

QColor withAlpha(QColor colour, int alpha);
/// For a font sized in points or in pixels.
QFont scaled(QFont font, double factor);

}  // namespace twinpath::report
