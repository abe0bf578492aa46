#include "ui/report/trade_off_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "core/io/text/numbers.h"

namespace twinpath::report {
namespace {

constexpr double markRadius = 8;

/// A range of values with some room at both ends, and round ticks.
struct ValueAxis {
    ValueAxis(double least, double most, double pixels, double pixelsPerTick) {
        const double spread = std::max({most - least, 2e-3 * most, 1e-12});
        const double room = spread * 2 * markRadius / std::max(pixels - 4 * markRadius, markRadius);
        low = (least + most - spread) / 2 - room;
        high = low + spread + 2 * room;
        step = roundStep((high - low) * pixelsPerTick / pixels, 1e-12);
    }

    [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
    [[nodiscard]] std::vector<double> ticks() const {
        std::vector<double> values;
        for (int tick = 0; (std::ceil(low / step) + tick) * step <= high; ++tick)
            values.push_back((std::ceil(low / step) + tick) * step);
        return values;
    }

    double low = 0, high = 0, step = 0;
};

void drawMark(QPainter& painter, QPointF centre, double radius, const QColor& colour,
              const Theme& theme) {
    painter.setPen(QPen(theme.canvas, 1));
    painter.setBrush(colour);
    painter.drawEllipse(centre, radius, radius);
}

}  // namespace

TradeOffFigure::TradeOffFigure(const TradeOff& points, std::optional<int> adopted)
    : adopted_(adopted) {
    for (int index = 0; index < countOf(points); ++index) {
        const TradeOffPoint& point = points[index];
        // A design that serves fewer circuits would pass for a bargain.
        if (!point.comparable || !point.backups.longest) continue;
        unit_ = point.backups.longestKm ? "km" : "hops";
        marks_.push_back(
            {index, point.cost, point.mean(), point.longest(),
             point.setting.empty()               ? &Theme::faintText
             : point.setting.starts_with("max_") ? &Theme::active
                                                 : &Theme::backup,
             qtText(fmt::format("{}. {}", index + 1, point.label())) + '\n' +
                 qtText(fmt::format("Cost {}; backups of {:.1f} {} on average, {:.0f} at most",
                                    roundedText(point.cost, decimalsFor(point.cost, 1)),
                                    point.mean(), unit_.toStdString(), point.longest()))});
    }
}

void TradeOffFigure::drawPanel(QPainter& painter, const QRectF& box, double Mark::*length,
                               const QString& title, const Theme& theme,
                               std::vector<Hotspot>& hotspots) const {
    const auto axisOf = [&](double Mark::*value, double pixels, double pixelsPerTick) {
        const auto [least, most] = std::ranges::minmax_element(marks_, {}, value);
        return ValueAxis(*least.*value, *most.*value, pixels, pixelsPerTick);
    };
    QRectF plot = box.adjusted(0, 0, -12, -32);
    if (plot.height() < 20) return;
    const ValueAxis costs = axisOf(&Mark::cost, plot.height(), 26);
    painter.setFont(fontOfSize(10));
    double labelWidth = 0;
    for (const double tick : costs.ticks())
        labelWidth = std::max(labelWidth, textWidth(painter.font(), qtText(numberText(tick))) + 6);
    plot.setLeft(plot.left() + labelWidth);
    if (plot.width() < 40) return;
    const ValueAxis lengths = axisOf(length, plot.width(), 48);
    const auto at = [&](double across, double up) {
        return QPointF(plot.left() + lengths.share(across) * plot.width(),
                       plot.bottom() - costs.share(up) * plot.height());
    };
    for (const double tick : costs.ticks()) {
        const double y = at(0, tick).y();
        painter.fillRect(QRectF(plot.left(), y - 0.4, plot.width(), 0.8), theme.rule);
        drawLabel(painter, {box.left(), y - 7, labelWidth - 4, 14}, qtText(numberText(tick)),
                  theme.faintText, Qt::AlignRight);
    }
    for (const double tick : lengths.ticks()) {
        const double x = at(tick, 0).x();
        painter.fillRect(QRectF(x - 0.4, plot.top(), 0.8, plot.height()), theme.rule);
        drawLabel(painter, {x - 30, plot.bottom() + 2, 60, 14}, qtText(numberText(tick)),
                  theme.faintText, Qt::AlignHCenter);
    }
    painter.setPen(QPen(theme.faintText, 0.75));
    painter.drawPolyline(QPolygonF({plot.topLeft(), plot.bottomLeft(), plot.bottomRight()}));
    painter.setFont(fontOfSize(11));
    drawLabel(painter, {box.left(), plot.bottom() + 17, box.width() + labelWidth - 12, 14}, title,
              theme.text, Qt::AlignHCenter);

    painter.setFont(fontOfSize(10, true));
    std::vector<Hotspot> drawn;
    for (const Mark& mark : marks_) {
        const QPointF centre = at(mark.*length, mark.cost);
        const QRectF area(centre - QPointF(markRadius, markRadius),
                          QSizeF(2 * markRadius, 2 * markRadius));
        if (mark.point == adopted_) drawMark(painter, centre, markRadius + 3.5, theme.text, theme);
        drawMark(painter, centre, markRadius, theme.*mark.colour, theme);
        drawLabel(painter, area.adjusted(-4, 0, 4, 0), QString::number(mark.point + 1),
                  theme.canvas, Qt::AlignHCenter);
        drawn.push_back({.area = area, .tooltip = mark.tooltip, .point = mark.point});
    }
    // Where points overlap, a click finds the one on top.
    hotspots.insert(hotspots.end(), drawn.rbegin(), drawn.rend());
}

std::vector<Hotspot> TradeOffFigure::draw(QPainter& painter, const QRectF& box,
                                          const Theme& theme) const {
    std::vector<Hotspot> hotspots;
    if (marks_.empty()) return hotspots;
    std::vector<LegendEntry> legend{{"Cost, at the project's weights:"}};
    for (const auto& [name, colour] : {std::pair("as it is", &Theme::faintText),
                                       {"with a limit", &Theme::active},
                                       {"with a price on km", &Theme::backup}}) {
        if (std::ranges::count(marks_, colour, &Mark::colour) == 0) continue;
        legend.push_back({name, [&theme, fill = theme.*colour](QPainter& on, QPointF at) {
                              drawMark(on, at, 5.5, fill, theme);
                          }});
    }
    QRectF panel =
        box.adjusted(0, drawLegend(painter, box, legend, theme) + 6, -box.width() / 2, 0);
    drawPanel(painter, panel, &Mark::mean, "Mean backup, " + unit_, theme, hotspots);
    panel.moveRight(box.right());
    drawPanel(painter, panel, &Mark::longest, "Longest backup, " + unit_, theme, hotspots);
    return hotspots;
}

Caption captionFor(const TradeOff& points) {
    return {projectTitle(points.front().problem->project()) + " · What shorter backups cost"};
}

}  // namespace twinpath::report
