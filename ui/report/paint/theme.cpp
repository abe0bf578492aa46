#include "ui/report/paint/theme.h"

#include <QGuiApplication>
#include <QPalette>

namespace twinpath::report {

const Theme& Theme::light() {
    static const Theme theme{.canvas = 0xffffff,
                             .sea = 0xe4eef6,
                             .land = 0xfcfbf7,
                             .border = 0xcdd3d6,
                             .grid = 0xeef1f4,
                             .rule = 0xdde2e8,
                             .tint = 0xf3f5f8,
                             .text = 0x1f2a35,
                             .faintText = 0x66727e,
                             .link = 0x8794a1,
                             .faintLink = 0xbcc5ce,
                             .nodeFill = 0xffffff,
                             .nodeLine = 0x2c3e50,
                             .selection = 0x2f8fe0,
                             .active = 0x0072b2,
                             .backup = 0xdd8800,
                             .free = 0xdde3e9,
                             .good = 0x00805d,
                             .warning = 0xa86400,
                             .failure = 0xc8401a,
                             .overload = 0xe0148c,
                             .scale = {0xa5cf6e, 0x4db38a, 0x268a94, 0x3a5a9c, 0x5e2a84},
                             .sleeves = {0xb8558f, 0x00916a, 0x9a7b00, 0x7a62c9}};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{.canvas = 0x1b2027,
                             .sea = 0x151b23,
                             .land = 0x252c34,
                             .border = 0x3b4550,
                             .grid = 0x242b33,
                             .rule = 0x2e363f,
                             .tint = 0x242b33,
                             .text = 0xe4e9ee,
                             .faintText = 0x9aa6b2,
                             .link = 0x7a8794,
                             .faintLink = 0x4a5561,
                             .nodeFill = 0x2b3540,
                             .nodeLine = 0xd5dde5,
                             .selection = 0x4aa3f0,
                             .active = 0x56b4e9,
                             .backup = 0xf0a830,
                             .free = 0x3a444f,
                             .good = 0x3cc79c,
                             .warning = 0xf0b040,
                             .failure = 0xff7a50,
                             .overload = 0xff5cc0,
                             .scale = {0x5c5fa8, 0x3585a5, 0x27ad8a, 0x85d055, 0xfbe735},
                             .sleeves = {0xdd8fbb, 0x3cc79c, 0xd8c84a, 0xa995ee}};
    return theme;
}

const Theme& Theme::current() {
    return QGuiApplication::palette().color(QPalette::Base).lightness() < 128 ? dark() : light();
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

QFont scaled(QFont font, double factor) {
    if (font.pixelSize() > 0) {
        font.setPixelSize(qRound(font.pixelSize() * factor));
    } else {
        font.setPointSizeF(font.pointSizeF() * factor);
    }
    return font;
}

}  // namespace twinpath::report
