#include <QObject>
#include <QPainter>

#include "core/layout/land.h"
#include "ui/report/paint/layers.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::report {
namespace {

constexpr double margin = 8;

/// A line of some style with its meaning; with no pen, a heading.
struct Entry {
    QPen pen;
    QString text;
    enum Symbol { None, Regenerator, LostEnd } symbol = None;  ///< It stands on the line.
};

void drawCard(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.setPen(theme.border);
    painter.setBrush(withAlpha(theme.canvas, 235));
    painter.drawRoundedRect(QRectF(box.toRect()).translated(0.5, 0.5), 5, 5);
}

std::vector<Entry> entriesOf(const MapFrame& frame) {
    const Theme& theme = frame.theme;
    const MapOverlay& overlay = frame.overlay;
    std::vector<Entry> entries;
    if (!overlay.activeLinks.empty()) entries.push_back({activePen(theme), QObject::tr("Active")});
    if (!overlay.backupLinks.empty()) entries.push_back({backupPen(theme), QObject::tr("Backup")});
    if (!overlay.regenerators.empty())
        entries.push_back({QPen(theme.faintLink), QObject::tr("Regenerator"), Entry::Regenerator});
    if (overlay.proposedDucts)
        entries.push_back({glowPen(theme.backup, 10), QObject::tr("Found duct")});
    if (!overlay.failedLinks.empty()) entries.push_back({failedPen(theme), QObject::tr("Failed")});
    if (!overlay.showsLostAsArcs()) {
        entries.push_back(
            {QPen(Qt::transparent), QObject::tr("End of a lost circuit"), Entry::LostEnd});
    } else if (!overlay.lost.empty()) {
        entries.push_back({lostPen(theme), QObject::tr("Lost")});
    }
    if (!overlay.shortLinks.empty()) {
        entries.push_back({glowPen(theme.sleeves[0], 10), QObject::tr("Short of reserve")});
    }
    if (!overlay.fullLinks.empty()) {
        entries.push_back({glowPen(theme.failure, 10), QObject::tr("Full")});
    }
    if (const LinkColouring* colouring = frame.colouring) {
        entries.push_back({QPen(Qt::NoPen), colouring->title});
        for (int level = 0; level < scaleLevels && !colouring->values.empty(); ++level) {
            const double top = colouring->highest * (level + 1) / scaleLevels;
            entries.push_back(
                {linkPen(theme, level, 10), "≤ " + QString::number(top, 'g', 6) + colouring->unit});
        }
        if (!colouring->overloaded.empty())
            entries.push_back({overloadPen(theme), QObject::tr("Overloaded")});
    }
    return entries;
}

/// In rows along the bottom edge, where it hides least of a fitted network.
void paintEntries(QPainter& painter, const MapFrame& frame, const std::vector<Entry>& entries) {
    constexpr double sample = 22;
    const QFontMetricsF metrics(painter.font());
    const double height = metrics.height() + 8;
    std::vector<QRectF> boxes;
    QRectF card;
    QPointF at;
    for (const Entry& entry : entries) {
        const double lead = entry.pen.style() == Qt::NoPen ? 0 : sample + 4;
        const double width = lead + metrics.horizontalAdvance(entry.text) + margin;
        if (at.x() > 0 && at.x() + width > frame.bounds().width() - 3 * margin)
            at = {0, at.y() + height};
        boxes.emplace_back(at, QSizeF(width, height));
        card |= boxes.back();
        at.rx() += width;
    }
    painter.translate(2 * margin, frame.bounds().bottom() - margin - card.height());
    drawCard(painter, card.adjusted(-margin, 0, 0, 0), frame.theme);
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const QRectF& box = boxes[index];
        painter.setPen(entries[index].pen);
        painter.drawLine(
            QLineF(box.left(), box.center().y(), box.left() + sample, box.center().y()));
        if (entries[index].symbol == Entry::LostEnd)
            drawLostEnd(painter, {box.left() + sample / 2, box.center().y()}, 6, frame.theme);
        if (entries[index].symbol == Entry::Regenerator)
            drawRegenerator(painter, {box.left() + sample / 2, box.center().y()}, 6,
                            frame.theme.canvas, frame.theme);
        painter.setPen(frame.theme.text);
        painter.drawText(box.adjusted(0, 0, -margin, 0),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, entries[index].text);
    }
}

}  // namespace

void paintCaption(QPainter& painter, const MapFrame& frame, const QString& text) {
    constexpr int flags = Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap;
    const QRectF room = frame.bounds().adjusted(3 * margin, 1.5 * margin, -3 * margin, 0);
    painter.setFont(frame.font);
    const QRectF box = painter.boundingRect(room, flags, text);
    drawCard(painter, box.adjusted(-margin, -4, margin, 4), frame.theme);
    painter.setPen(frame.theme.text);
    painter.drawText(room, flags, text);
}

void paintLegend(QPainter& painter, const MapFrame& frame) {
    if (!frame.overlay.caption.isEmpty()) paintCaption(painter, frame, frame.overlay.caption);
    painter.setFont(scaled(frame.font, frame.legendScale));
    if (frame.geographic) {
        painter.setPen(withAlpha(frame.theme.faintText, 170));
        painter.drawText(frame.bounds().adjusted(0, 3, -6, 0), Qt::AlignRight, qtText(landCredit));
    }
    const std::vector<Entry> entries = entriesOf(frame);
    if (!entries.empty()) paintEntries(painter, frame, entries);
}

}  // namespace twinpath::report
