#include <QPainter>
#include <QPixmapCache>

#include "ui/report/paint/layers.h"

namespace twinpath::report {
namespace {

void drawTag(QPainter& painter, const QRectF& box, const QString& text, const QColor& ink,
             const QColor& paper) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(paper);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(ink);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

QPixmap labelStamp(const MapLabel& label, const QFont& font, const QColor& ink, const QColor& paper,
                   double ratio) {
    const std::size_t style =
        qHashMulti(0, font.pointSizeF(), font.bold(), ink.rgba(), paper.rgba(), ratio);
    const QString key = QString::number(style, 36) + ' ' + label.text;
    QPixmap stamp;
    if (QPixmapCache::find(key, &stamp)) return stamp;
    stamp = QPixmap((label.box.size() * ratio).toSize());
    stamp.setDevicePixelRatio(ratio);
    stamp.fill(Qt::transparent);
    {
        QPainter painter(&stamp);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setFont(font);
        drawTag(painter, QRectF({}, label.box.size()), label.text, ink, paper);
    }
    QPixmapCache::insert(key, stamp);
    return stamp;
}

}  // namespace

void paintLabels(QPainter& painter, const MapFrame& frame) {
    const Theme& theme = frame.theme;
    const QColor ground = frame.geographic ? theme.land : theme.canvas;
    const QFont nodeFont = labelFont(frame, MapLabel::Item::Node);
    const QFont smallFont = labelFont(frame, MapLabel::Item::Link);
    const double ratio = painter.device()->devicePixelRatioF();
    for (const MapLabel& label : placeLabels(frame)) {
        const bool node = label.item.kind == MapLabel::Item::Node;
        QColor ink = node || !frame.onScreen ? theme.text : theme.faintText;
        if (label.item.kind == MapLabel::Item::Conduit) {
            ink = theme.sleeves[label.item.index % theme.sleeves.size()];
        }
        if (label.item.kind == MapLabel::Item::Event) ink = theme.failure;
        const QColor paper = withAlpha(ground, node ? 170 : 255);
        const QFont& font = node ? nodeFont : smallFont;
        if (label.leader) {
            painter.setPen(QPen(theme.text, 0.8));
            painter.drawLine(*label.leader);
        }
        if (frame.onScreen) {
            painter.drawPixmap(label.box.topLeft(), labelStamp(label, font, ink, paper, ratio));
        } else {
            painter.setFont(font);
            drawTag(painter, label.box, label.text, ink, paper);
        }
    }
}

}  // namespace twinpath::report
