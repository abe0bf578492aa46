#include "ui/common/appearance.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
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

void setAppearance(Appearance appearance) {
    static const bool systemIsDark = &Theme::current() == &Theme::dark();
    const bool dark =
        appearance == Appearance::System ? systemIsDark : appearance == Appearance::Dark;
    QApplication::setPalette(dark ? paletteOf(Theme::dark(), 0x272e36, 0x323a44)
                                  : paletteOf(Theme::light(), 0xf3f5f7, 0xf3f5f7));
}

QIcon icon(const QString& name, const QColor& colour) {
    return QIcon(new TintedIcon(name, colour));
}

}  // namespace twinpath::ui
