#pragma once

#include <QColor>
#include <QIcon>
#include <QPalette>
#include <array>

namespace twinpath::ui {

inline constexpr int scaleLevels = 5;

/// The colours of maps and charts. Hues are Okabe and Ito's, which colour-blind readers tell
/// apart, and the scale runs in lightness as well as in hue.
struct Theme {
    QColor canvas, sea, land, border, grid;
    QColor text, faintText;
    QColor link, faintLink, nodeFill, nodeLine;
    QColor selection, active, backup, free;
    QColor good, warning, failure;
    std::array<QColor, scaleLevels> scale;  ///< Low to high.
    std::array<QColor, 4> sleeves;

    static const Theme& light();
    static const Theme& dark();
    /// The one that suits the application's palette.
    static const Theme& current();
};

enum class Appearance { System, Light, Dark };
void setAppearance(Appearance appearance);

QColor withAlpha(QColor colour, int alpha);

/// A drawing from resources/icons, sharp at any size. With no colour, it follows the palette.
QIcon icon(const QString& name, const QColor& colour = {});

}  // namespace twinpath::ui
