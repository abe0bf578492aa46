#include "ui/report/hops_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <array>
#include <cmath>

#include "core/io/text/strings.h"

namespace twinpath::report {
namespace {

constexpr double leftAxis = 38;
constexpr double bottomAxis = 32;
constexpr double leastSymbol = 15;

std::vector<std::vector<HopGroup>> pointsOf(const Assessment& assessment) {
    std::vector<std::vector<HopGroup>> points;
    for (HopGroup& group : hopGroups(assessment)) {
        if (points.empty() || points.back().front().activeHops != group.activeHops ||
            points.back().front().backupHops != group.backupHops) {
            points.emplace_back();
        }
        points.back().push_back(std::move(group));
    }
    return points;
}

int circuitsIn(const std::vector<HopGroup>& point) {
    int circuits = 0;
    for (const HopGroup& group : point) circuits += countOf(group.circuits);
    return circuits;
}

/// The shape repeats what the colour says, for black-and-white prints.
void drawShape(QPainter& painter, QPointF centre, double size, int distance, const QColor& color) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    const double radius = size / 2;
    const auto polygon = [&](int corners, double reach, double turn) {
        QPolygonF shape;
        for (int corner = 0; corner < corners; ++corner) {
            shape << centre + QLineF::fromPolar(reach, turn + 360.0 * corner / corners).p2();
        }
        painter.drawPolygon(shape);
    };
    switch (distance % 4) {
        case 1:
            return painter.drawEllipse(centre, radius, radius);
        case 2:
            return polygon(4, 1.27 * radius, 45);
        case 3:
            return polygon(6, 1.1 * radius, 90);
        default:
            return polygon(5, 1.12 * radius, 90);
    }
}

QString heading(const HopGroup& group) {
    return qtText(fmt::format("Active path {}, backup {}", counted(group.activeHops, "hop"),
                              counted(group.backupHops, "hop")));
}

QString detail(const HopGroup& group) {
    return '\n' +
           qtText(fmt::format("{} with ends {} apart", counted(countOf(group.circuits), "circuit"),
                              counted(group.distance, "hop")));
}

}  // namespace

struct HopsFigure::Grid {
    QRectF plot;
    QSizeF cell;
    double symbol = 0;

    [[nodiscard]] QPointF at(double backup, double active) const {
        return {plot.left() + (backup - 0.5) * cell.width(),
                plot.bottom() - (active - 0.5) * cell.height()};
    }
};

HopsFigure::HopsFigure(const Assessment& assessment, const Assessment* other)
    : points_(pointsOf(assessment)) {
    coverRangeOf(points_);
    if (!other) return;
    coverRangeOf(pointsOf(*other));
    title_ = qtText(assessment.design().name);
    if (!assessment.warning().empty()) title_ += " (" + qtText(assessment.standing()) + ")";
}

void HopsFigure::coverRangeOf(const std::vector<Point>& points) {
    for (const Point& point : points) {
        mostActive_ = std::max(mostActive_, point.back().activeHops);
        mostBackup_ = std::max(mostBackup_, point.back().backupHops);
        mostDistance_ = std::max(mostDistance_, point.back().distance);
        mostGroups_ = std::max(mostGroups_, countOf(point));
        mostCircuits_ = std::max(mostCircuits_, circuitsIn(point));
    }
}

double HopsFigure::heightFor(double width) const {
    return std::min(0.55 * width, 70 + 40.0 * mostActive_);
}

QColor HopsFigure::colorOf(int distance) const {
    constexpr std::array<QRgb, 4> stops{0x0072b2, 0x00876c, 0xc26a00, 0x9c2f7f};
    const double along = 3.0 * (distance - 1) / std::max(mostDistance_ - 1, 3);
    const int stop = std::min(static_cast<int>(along), 2);
    const auto mix = [&](int (*channel)(QRgb)) {
        return qRound(std::lerp(channel(stops[stop]), channel(stops[stop + 1]), along - stop));
    };
    return {mix(qRed), mix(qGreen), mix(qBlue)};
}

std::vector<LegendEntry> HopsFigure::legend(bool pies) const {
    std::vector<LegendEntry> entries{
        {title_.isEmpty() ? "Shortest distance:" : title_ + ", by shortest distance:"}};
    const int every = static_cast<int>(roundStep(mostDistance_ / 9.0));
    for (int distance = 1; distance <= mostDistance_; distance += every) {
        const QColor color = colorOf(distance);
        entries.push_back({QString::number(distance), [=](QPainter& painter, QPointF at) {
                               drawShape(painter, at, 11, pies ? 1 : distance, color);
                           }});
    }
    return entries;
}

void HopsFigure::drawAxes(QPainter& painter, const Grid& grid, const Theme& theme) const {
    const QRectF& plot = grid.plot;
    painter.setFont(fontOfSize(10));
    const int across = static_cast<int>(roundStep(20 / grid.cell.width()));
    for (int hops = across; hops <= mostBackup_; hops += across) {
        const double x = grid.at(hops, 0).x();
        painter.setPen(QPen(theme.rule, 0.75));
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
        drawLabel(painter, {x - 20, plot.bottom() + 2, 40, 14}, QString::number(hops),
                  theme.faintText, Qt::AlignHCenter);
    }
    const int up = static_cast<int>(roundStep(13 / grid.cell.height()));
    for (int hops = up; hops <= mostActive_; hops += up) {
        const double y = grid.at(0, hops).y();
        painter.setPen(QPen(theme.rule, 0.75));
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
        drawLabel(painter, {plot.left() - 30, y - 7, 26, 14}, QString::number(hops),
                  theme.faintText, Qt::AlignRight);
    }
    const double equal = std::min(mostActive_, mostBackup_) + 0.5;
    painter.setPen(QPen(theme.faintText, 1, Qt::DashLine, Qt::FlatCap));
    painter.drawLine(grid.at(0.5, 0.5), grid.at(equal, equal));
    painter.setPen(QPen(theme.faintText, 0.75));
    painter.drawPolyline(QPolygonF({plot.topLeft(), plot.bottomLeft(), plot.bottomRight()}));

    painter.setFont(fontOfSize(11));
    drawLabel(painter, {plot.left(), plot.bottom() + 17, plot.width(), 14}, "Backup hops",
              theme.text, Qt::AlignHCenter);
    painter.save();
    painter.translate(plot.left() - leftAxis, plot.center().y());
    painter.rotate(-90);
    drawLabel(painter, {-50, 0, 100, 14}, "Active hops", theme.text, Qt::AlignHCenter);
    painter.restore();
}

void HopsFigure::drawSymbols(QPainter& painter, const Grid& grid, const Point& point,
                             std::vector<Hotspot>& hotspots) const {
    QPointF centre = grid.at(point.front().backupHops, point.front().activeHops);
    centre.rx() -= (countOf(point) - 1) * (grid.symbol + 1) / 2;
    for (const HopGroup& group : point) {
        const QRectF area(centre - QPointF(grid.symbol, grid.symbol) / 2,
                          QSizeF(grid.symbol, grid.symbol));
        const QString count = QString::number(group.circuits.size());
        drawShape(painter, centre, grid.symbol, group.distance, colorOf(group.distance));
        painter.setFont(fontOfSize(grid.symbol < 20 || count.size() > 2 ? 9 : 11, true));
        drawLabel(painter, area.adjusted(-9, 0, 9, 0), count, Qt::white, Qt::AlignHCenter);
        hotspots.push_back({area, heading(group) + detail(group), {}, group.circuits});
        centre.rx() += grid.symbol + 1;
    }
}

Hotspot HopsFigure::drawPie(QPainter& painter, const Grid& grid, const Point& point) const {
    const QPointF centre = grid.at(point.front().backupHops, point.front().activeHops);
    const double all = circuitsIn(point);
    const double largest = std::min(0.6 * std::min(grid.cell.width(), grid.cell.height()), 18.0);
    const double radius = std::max(1.8, largest * std::sqrt(all / mostCircuits_));
    const QRectF disc(centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
    Hotspot hotspot{QRectF({}, grid.cell), heading(point.front())};
    hotspot.area.moveCenter(centre);
    painter.setPen(Qt::NoPen);
    for (const HopGroup& group : point) {
        // Qt measures angles in sixteenths of a degree.
        const auto angle = [&](int circuits) { return qRound(5760 * circuits / all); };
        painter.setBrush(colorOf(group.distance));
        painter.drawPie(disc, angle(countOf(hotspot.circuits)), angle(countOf(group.circuits)));
        hotspot.tooltip += detail(group);
        hotspot.circuits.insert(hotspot.circuits.end(), group.circuits.begin(),
                                group.circuits.end());
    }
    return hotspot;
}

std::vector<Hotspot> HopsFigure::draw(QPainter& painter, const QRectF& box,
                                      const Theme& theme) const {
    if (points_.empty()) {
        painter.setFont(fontOfSize(11));
        drawLabel(painter, box, "No circuit has a backup.", theme.faintText, Qt::AlignHCenter);
        return {};
    }
    const auto gridBelow = [&](double legendHeight) {
        Grid grid{box.adjusted(leftAxis, legendHeight + 4, -4, -bottomAxis)};
        grid.cell = {grid.plot.width() / mostBackup_, grid.plot.height() / mostActive_};
        grid.symbol = std::min({grid.cell.height() - 1, grid.cell.width() / mostGroups_ - 1, 24.0});
        return grid;
    };
    const bool pies = gridBelow(18).symbol < leastSymbol + (mostCircuits_ > 99 ? 7 : 0);
    const Grid grid = gridBelow(drawLegend(painter, box, legend(pies), theme));
    if (grid.plot.isEmpty()) return {};
    drawAxes(painter, grid, theme);
    std::vector<Hotspot> hotspots;
    for (const Point& point : points_) {
        if (pies) {
            hotspots.push_back(drawPie(painter, grid, point));
        } else {
            drawSymbols(painter, grid, point, hotspots);
        }
    }
    return hotspots;
}

}  // namespace twinpath::report
