#include "ui/report/bar_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <cmath>

#include "core/analysis/link_table.h"
#include "core/report/table.h"

namespace twinpath::report {
namespace {

constexpr double labelHeight = 14;

BarFigure::Bar barFor(const Problem& problem, FiberIndex fiber, const std::string& details) {
    const Fiber& ends = problem.fiber(fiber);
    const QString heading = qtText(fmt::format(
        "Link {}: {} {} {}", problem.link(linkOf(fiber)).id, problem.node(ends.tail).label(),
        problem.bidirectional() ? "–" : "→", problem.node(ends.head).label()));
    std::string label = problem.link(linkOf(fiber)).id;
    if (!problem.bidirectional()) label += fiber == forwardFiber(linkOf(fiber)) ? " →" : " ←";
    return {fiber, qtText(label), heading + '\n' + qtText(details)};
}

QString unitOf(const Problem& problem) {
    return problem.bidirectional() ? "Lambdas per link, each way:" : "Lambdas per fiber:";
}

double real(std::int64_t count) {
    return static_cast<double>(count);
}

}  // namespace

struct BarFigure::Frame {
    QRectF plot;
    double low = 0;
    double high = 1;
    double step = 1;
    double slot = 1;       ///< The width for each bar.
    double labelRoom = 0;  ///< Below the plot.
    bool upright = true;   ///< Labels fit without being turned.

    [[nodiscard]] double y(double value) const {
        return plot.bottom() - (value - low) / (high - low) * plot.height();
    }
};

BarFigure::BarFigure(QString unit, std::vector<LegendEntry> series, std::vector<Bar> bars)
    : unit_(std::move(unit)),
      series_(std::move(series)),
      bars_(std::move(bars)),
      shown_(countOf(bars_)) {
    std::stable_sort(bars_.begin(), bars_.end(),
                     [](const Bar& a, const Bar& b) { return a.rank > b.rank; });
}

void BarFigure::zoom(double factor, double around) {
    const int count = countOf(bars_);
    const double anchor = first_ + around * shown_;
    shown_ = std::clamp(static_cast<int>(std::lround(shown_ / factor)), std::min(count, 12), count);
    first_ = std::clamp(static_cast<int>(std::lround(anchor - around * shown_)), 0, count - shown_);
}

BarFigure::Frame BarFigure::frameIn(const QRectF& box) const {
    Frame frame;
    frame.high = 0;
    double widestLabel = 0;
    const QFont font = fontOfSize(10);
    for (int index = first_; index < first_ + shown_; ++index) {
        double above = 0;
        double below = 0;
        for (const double value : bars_[index].values) (value > 0 ? above : below) += value;
        frame.high = std::max(frame.high, above);
        frame.low = std::min(frame.low, below);
        widestLabel = std::max(widestLabel, textWidth(font, bars_[index].label));
    }
    if (frame.high == frame.low) frame.high = 1;
    frame.step = roundStep((frame.high - frame.low) / std::max(2.0, box.height() / 34));
    frame.high = std::ceil(frame.high / frame.step) * frame.step;
    frame.low = std::floor(frame.low / frame.step) * frame.step;

    const double axis = 8 + textWidth(font, qtText(numberText(-std::max(frame.high, -frame.low))));
    frame.slot = (box.width() - axis) / std::max(shown_, 1);
    frame.upright = widestLabel + 4 <= frame.slot;
    frame.labelRoom = frame.upright ? labelHeight : std::min(widestLabel, box.height() / 4);
    frame.plot = box.adjusted(axis, 8, 0, -frame.labelRoom - 4);
    return frame;
}

std::vector<LegendEntry> BarFigure::legend() const {
    std::vector<LegendEntry> entries{{unit_}};
    for (int series = 0; series < countOf(series_); ++series) {
        const auto used = [&](const Bar& bar) { return bar.values[series] != 0; };
        if (std::any_of(bars_.begin(), bars_.end(), used)) entries.push_back(series_[series]);
    }
    if (shown_ < countOf(bars_)) {
        entries.push_back(
            {qtText(fmt::format("({} to {} of {})", first_ + 1, first_ + shown_, bars_.size()))});
    }
    return entries;
}

void BarFigure::drawGrid(QPainter& painter, const Frame& frame, const Ink& ink) {
    const long steps = std::lround((frame.high - frame.low) / frame.step);
    for (long step = 0; step <= steps; ++step) {
        const double value = frame.low + real(step) * frame.step;
        const double y = frame.y(value);
        painter.setPen(QPen(value == 0 ? ink.faint : ink.rule, 0.75));
        painter.drawLine(QLineF(frame.plot.left(), y, frame.plot.right(), y));
        drawLabel(painter, {frame.plot.left() - 105, y - 7, 100, labelHeight},
                  qtText(numberText(value)), ink.faint, Qt::AlignRight);
    }
}

void BarFigure::drawLabels(QPainter& painter, const Frame& frame, const Ink& ink) const {
    const int every = frame.upright ? 1 : static_cast<int>(std::ceil(11 / frame.slot));
    for (int position = 0; position < shown_; position += std::max(every, 1)) {
        const QString& label = bars_[first_ + position].label;
        painter.save();
        painter.translate(frame.plot.left() + (position + 0.5) * frame.slot,
                          frame.plot.bottom() + 4);
        if (frame.upright) {
            drawLabel(painter, {-frame.slot / 2, 0, frame.slot, labelHeight}, label, ink.faint,
                      Qt::AlignHCenter);
        } else {
            painter.rotate(-90);
            drawLabel(painter, {-frame.labelRoom, -labelHeight / 2, frame.labelRoom, labelHeight},
                      label, ink.faint, Qt::AlignRight);
        }
        painter.restore();
    }
}

std::vector<Hotspot> BarFigure::draw(QPainter& painter, const QRectF& box, const Ink& ink) const {
    const Frame frame = frameIn(box.adjusted(0, drawLegend(painter, box, legend(), ink), 0, 0));
    if (frame.plot.isEmpty()) return {};
    painter.setFont(fontOfSize(10));
    drawGrid(painter, frame, ink);
    drawLabels(painter, frame, ink);

    // Gaps between thin bars would only shimmer.
    const double width = frame.slot < 4 ? frame.slot : std::min(0.78 * frame.slot, 48.0);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, frame.slot >= 4);
    std::vector<Hotspot> hotspots;
    for (int position = 0; position < shown_; ++position) {
        const Bar& bar = bars_[first_ + position];
        const QRectF column(frame.plot.left() + position * frame.slot, frame.plot.top(), frame.slot,
                            frame.plot.height());
        double above = 0;
        double below = 0;
        for (int series = 0; series < countOf(series_); ++series) {
            const double value = bar.values[series];
            if (value == 0) continue;
            double& base = value > 0 ? above : below;
            const QRectF piece(QPointF(column.center().x() - width / 2, frame.y(base + value)),
                               QPointF(column.center().x() + width / 2, frame.y(base)));
            painter.fillRect(piece.normalized(), series_[series].color);
            base += value;
        }
        hotspots.push_back({column, bar.tooltip, bar.fiber});
    }
    painter.restore();
    return hotspots;
}

BarFigure capacityFigure(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    std::vector<BarFigure::Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberUse& use = assessment.verdict().fibers[fiber];
        const std::optional<int> capacity = usableCapacity(problem, fiber);
        const std::int64_t spare = capacity ? *capacity - use.used() : 0;
        BarFigure::Bar bar =
            barFor(problem, fiber,
                   fmt::format("{} active, {} reserved, {}", use.active, use.reserved(),
                               capacity ? fmt::format("{} free", spare) : "no limit"));
        bar.values = {real(use.active), real(use.reserved()), std::max(0.0, real(spare))};
        bar.rank = real(use.used());
        bars.push_back(std::move(bar));
    }
    return {unitOf(problem),
            {{"active", colors::active}, {"reserved", colors::reserved}, {"free", colors::spare}},
            std::move(bars)};
}

BarFigure differenceFigure(const Assessment& baseline, const Assessment& design) {
    const Problem& problem = design.problem();
    std::vector<BarFigure::Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberUse& before = baseline.verdict().fibers[fiber];
        const FiberUse& now = design.verdict().fibers[fiber];
        BarFigure::Bar bar = barFor(
            problem, fiber,
            fmt::format("active {} → {}, reserved {} → {}, in all {:+}", before.active, now.active,
                        before.reserved(), now.reserved(), now.used() - before.used()));
        bar.rank = real(before.used() - now.used());
        bar.values = {std::max(bar.rank, 0.0), std::min(bar.rank, 0.0)};
        bars.push_back(std::move(bar));
    }
    return {unitOf(problem), {{"saved", colors::good}, {"added", colors::bad}}, std::move(bars)};
}

BarFigure cutLoadFigure(const Assessment& assessment, const CutResult& cut) {
    const Problem& problem = assessment.problem();
    std::vector<BarFigure::Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberLoad& load = cut.fibers[fiber];
        const FiberUse& use = assessment.verdict().fibers[fiber];
        const std::int64_t lacking = std::max<std::int64_t>(load.wanted - use.shared, 0);
        const std::int64_t idle = load.failed ? 0 : use.used() - load.carried();
        std::string details =
            fmt::format("{} working, {} switched here, {} idle", load.working, load.switched, idle);
        if (lacking > 0) details += fmt::format(", {} short of what backups want", lacking);
        BarFigure::Bar bar = barFor(problem, fiber, load.failed ? "failed" : details);
        bar.values = {real(load.working), real(load.switched), real(idle), real(lacking)};
        bar.rank = real(load.carried());
        bars.push_back(std::move(bar));
    }
    return {unitOf(problem),
            {{"working", colors::active},
             {"switched", colors::reserved},
             {"idle", colors::spare},
             {"lacking", colors::bad}},
            std::move(bars)};
}

}  // namespace twinpath::report
