#include "ui/common/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace twinpath::ui {
namespace {

class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, const QColor& colour) : name_(std::move(name)), colour_(colour) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State state) override {
        const QSize pixels = rect.size() * painter->device()->devicePixelRatioF();
        painter->drawPixmap(rect, pixmap(pixels, mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
        const QByteArray colour = colourFor(mode).name().toLatin1();
        const QString key = QString("%1 %2 %3").arg(name_, colour).arg(size.width());
        QPixmap drawn;
        if (size.isEmpty() || QPixmapCache::find(key, &drawn)) return drawn;
        drawn = QPixmap(size);
        drawn.fill(Qt::transparent);
        if (QFile file(":/icons/" + name_ + ".svg"); file.open(QIODevice::ReadOnly)) {
            QPainter painter(&drawn);
            QSvgRenderer(file.readAll().replace("currentColor", colour)).render(&painter);
        }
        QPixmapCache::insert(key, drawn);
        return drawn;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(name_, colour_); }

private:
    [[nodiscard]] QColor colourFor(QIcon::Mode mode) const {
        const QPalette palette = QApplication::palette();
        if (mode == QIcon::Disabled) return palette.color(QPalette::Disabled, QPalette::WindowText);
        if (mode == QIcon::Selected) return palette.color(QPalette::HighlightedText);
        return colour_.isValid() ? colour_ : palette.color(QPalette::WindowText);
    }

    QString name_;
    QColor colour_;
};

QPalette paletteOf(const Theme& theme, const QColor& window, const QColor& button) {
    QPalette palette(button, window);
    palette.setColor(QPalette::Base, theme.canvas);
    palette.setColor(QPalette::AlternateBase, theme.canvas.lightness() > 128
                                                  ? theme.canvas.darker(103)
                                                  : theme.canvas.lighter(118));
    palette.setColor(QPalette::Highlight, QColor(0x1f6fb5));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, theme.faintText);
    palette.setColor(QPalette::Link, theme.active);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, theme.link);
    }
    return palette;
}

}  // namespace

const Theme& Theme::light() {
    static const Theme theme{.canvas = 0xffffff,
                             .sea = 0xe4eef6,
                             .land = 0xfcfbf7,
                             .border = 0xcdd3d6,
                             .grid = 0xeef1f4,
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
                             .scale = {0x5c5fa8, 0x3585a5, 0x27ad8a, 0x85d055, 0xfbe735},
                             .sleeves = {0xdd8fbb, 0x3cc79c, 0xd8c84a, 0xa995ee}};
    return theme;
}

const Theme& Theme::current() {
    return QApplication::palette().color(QPalette::Base).lightness() < 128 ? dark() : light();
}

void setAppearance(Appearance appearance) {
    static const bool systemIsDark = &Theme::current() == &Theme::dark();
    const bool dark =
        appearance == Appearance::System ? systemIsDark : appearance == Appearance::Dark;
    QApplication::setPalette(dark ? paletteOf(Theme::dark(), 0x272e36, 0x323a44)
                                  : paletteOf(Theme::light(), 0xf3f5f7, 0xf3f5f7));
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

QIcon icon(const QString& name, const QColor& colour) {
    return QIcon(new TintedIcon(name, colour));
}

}  // namespace twinpath::ui
