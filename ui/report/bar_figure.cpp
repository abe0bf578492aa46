#include "ui/report/bar_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <cmath>

#include "core/report/table.h"

namespace twinpath::report {
namespace {

constexpr double labelHeight = 14;
constexpr double lineHeight = 11;

}  // namespace

struct BarFigure::Frame {
    QRectF plot;
    double low = 0;
    double high = 1;
    double step = 1;
    double slot = 1;       ///< The width for each bar.
    double labelRoom = 0;  ///< Below the plot.
    /// Side by side in three lines; or turned on end, whole or else without the link's ends.
    enum class Labels { Upright, Turned, Short } labels = Labels::Upright;

    [[nodiscard]] double y(double value) const {
        return plot.bottom() - (value - low) / (high - low) * plot.height();
    }
};

BarFigure::BarFigure(Bars bars) : data_(std::move(bars)), shown_(countOf(data_.bars)) {}

void BarFigure::zoom(double factor, double around) {
    const int count = countOf(data_.bars);
    const double anchor = first_ + around * shown_;
    shown_ = std::clamp(static_cast<int>(std::lround(shown_ / factor)), std::min(count, 12), count);
    first_ = std::clamp(static_cast<int>(std::lround(anchor - around * shown_)), 0, count - shown_);
}

BarFigure::Frame BarFigure::frameIn(const QRectF& box) const {
    Frame frame;
    frame.high = 0;
    double widestLabel = 0;
    double widestLine = 0;
    double widestTag = 0;
    const QFont font = fontOfSize(10);
    for (int index = first_; index < first_ + shown_; ++index) {
        double above = 0;
        double below = 0;
        for (const double value : data_.bars[index].values) (value > 0 ? above : below) += value;
        frame.high = std::max(frame.high, above);
        frame.low = std::min(frame.low, below);
        widestLabel = std::max(widestLabel, textWidth(font, data_.bars[index].label));
        widestTag = std::max(widestTag, textWidth(font, data_.bars[index].lines.front()));
        for (const QString& line : data_.bars[index].lines)
            widestLine = std::max(widestLine, textWidth(font, line));
    }
    if (frame.high == frame.low) frame.high = 1;
    frame.step = roundStep((frame.high - frame.low) / std::max(2.0, box.height() / 34));
    frame.high = std::ceil(frame.high / frame.step) * frame.step;
    frame.low = std::floor(frame.low / frame.step) * frame.step;

    const double axis = 8 + textWidth(font, qtText(numberText(-std::max(frame.high, -frame.low))));
    frame.slot = (box.width() - axis) / std::max(shown_, 1);
    constexpr double readableWidth = 48;
    const double room = 0.42 * box.height();
    if (std::min(widestLine + 4, readableWidth) <= frame.slot) {
        frame.labelRoom = 3 * lineHeight;
    } else {
        const bool whole = room >= std::min(widestLabel, 2 * readableWidth);
        frame.labels = whole ? Frame::Labels::Turned : Frame::Labels::Short;
        frame.labelRoom = std::min(whole ? widestLabel : widestTag, room) + 1;
    }
    frame.plot = box.adjusted(axis, 8, 0, -frame.labelRoom - 4);
    return frame;
}

std::vector<LegendEntry> BarFigure::legend(const Theme& theme) const {
    std::vector<LegendEntry> entries{{data_.unit}};
    for (int index = 0; index < countOf(data_.series); ++index) {
        if (!data_.uses(index)) continue;
        const BarSeries& series = data_.series[index];
        entries.push_back({series.name, [&](QPainter& painter, QPointF at) {
                               series.paint(painter, {at - QPointF(5, 5), QSizeF(10, 10)}, theme);
                           }});
    }
    if (shown_ < countOf(data_.bars)) {
        entries.push_back({qtText(
            fmt::format("({} to {} of {})", first_ + 1, first_ + shown_, data_.bars.size()))});
    }
    return entries;
}

void BarFigure::drawGrid(QPainter& painter, const Frame& frame, const Theme& theme) {
    const long steps = std::lround((frame.high - frame.low) / frame.step);
    for (long step = 0; step <= steps; ++step) {
        const double value = frame.low + static_cast<double>(step) * frame.step;
        const double y = frame.y(value);
        painter.setPen(QPen(value == 0 ? theme.faintText : theme.rule, 0.75));
        painter.drawLine(QLineF(frame.plot.left(), y, frame.plot.right(), y));
        drawLabel(painter, {frame.plot.left() - 105, y - 7, 100, labelHeight},
                  qtText(numberText(value)), theme.faintText, Qt::AlignRight);
    }
}

void BarFigure::drawLabels(QPainter& painter, const Frame& frame, const Theme& theme) const {
    const bool upright = frame.labels == Frame::Labels::Upright;
    const int every = upright ? 1 : static_cast<int>(std::ceil(11 / frame.slot));
    for (int position = 0; position < shown_; position += std::max(every, 1)) {
        const Bar& bar = data_.bars[first_ + position];
        painter.save();
        painter.translate(frame.plot.left() + (position + 0.5) * frame.slot,
                          frame.plot.bottom() + 4);
        if (upright) {
            for (int line = 0; line < bar.lines.size(); ++line)
                drawLabel(painter,
                          {1 - frame.slot / 2, line * lineHeight - 2, frame.slot - 2, labelHeight},
                          bar.lines[line], theme.faintText, Qt::AlignHCenter);
        } else {
            painter.rotate(-90);
            drawLabel(painter, {-frame.labelRoom, -labelHeight / 2, frame.labelRoom, labelHeight},
                      frame.labels == Frame::Labels::Turned ? bar.label : bar.lines.front(),
                      theme.faintText, Qt::AlignRight);
        }
        painter.restore();
    }
}

std::vector<Hotspot> BarFigure::draw(QPainter& painter, const QRectF& box,
                                     const Theme& theme) const {
    const Frame frame =
        frameIn(box.adjusted(0, drawLegend(painter, box, legend(theme), theme), 0, 0));
    if (frame.plot.isEmpty()) return {};
    painter.setFont(fontOfSize(10));
    drawGrid(painter, frame, theme);
    drawLabels(painter, frame, theme);
    if (frame.labels == Frame::Labels::Short && shown_ > 0) {
        drawLabel(
            painter, {frame.plot.topLeft(), QSizeF(frame.plot.width(), labelHeight)},
            QString("First: %1. Point at a bar, or scroll to zoom.").arg(data_.bars[first_].label),
            theme.faintText, Qt::AlignRight);
    }

    // Gaps between thin bars would only shimmer.
    const double width = frame.slot < 4 ? frame.slot : std::min(0.78 * frame.slot, 48.0);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, frame.slot >= 4);
    std::vector<Hotspot> hotspots;
    for (int position = 0; position < shown_; ++position) {
        const Bar& bar = data_.bars[first_ + position];
        const QRectF column(frame.plot.left() + position * frame.slot, frame.plot.top(), frame.slot,
                            frame.plot.height());
        double above = 0;
        double below = 0;
        for (int series = 0; series < countOf(data_.series); ++series) {
            const double value = bar.values[series];
            if (value == 0) continue;
            double& base = value > 0 ? above : below;
            const QRectF piece(QPointF(column.center().x() - width / 2, frame.y(base + value)),
                               QPointF(column.center().x() + width / 2, frame.y(base)));
            data_.series[series].paint(painter, piece.normalized(), theme);
            base += value;
        }
        hotspots.push_back({column, bar.tooltip, bar.fiber});
    }
    painter.restore();
    return hotspots;
}

}  // namespace twinpath::report
