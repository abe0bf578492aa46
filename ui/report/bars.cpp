#include "ui/report/bars.h"

#include <fmt/core.h>

#include <QPainter>
#include <algorithm>

#include "core/analysis/link_table.h"
#include "core/io/text/strings.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::report {
namespace {

Bar barFor(const Problem& problem, FiberIndex fiber, const std::string& details) {
    const Fiber& ends = problem.fiber(fiber);
    const QString label = qtText(problem.fiberTitle(fiber));
    return {fiber,
            label,
            {qtText(problem.linkTag(linkOf(fiber))), qtText(problem.node(ends.tail).label()),
             (problem.bidirectional() ? "" : "→") + qtText(problem.node(ends.head).label())},
            "Link " + label + '\n' + qtText(details)};
}

Bars barsOf(const Problem& problem, std::vector<BarSeries> series, std::vector<Bar> bars,
            BarOrder order = BarOrder::HighestFirst) {
    if (order == BarOrder::HighestFirst) {
        std::ranges::stable_sort(bars, [](const Bar& a, const Bar& b) { return a.rank > b.rank; });
    }
    return {qtText(capitalized(problem.units()) +
                   (problem.bidirectional() ? " per link, each way:" : " per fiber:")),
            std::move(series), std::move(bars)};
}

double real(std::int64_t count) {
    return static_cast<double>(count);
}

}  // namespace

void BarSeries::paint(QPainter& painter, const QRectF& piece, const Theme& theme) const {
    painter.fillRect(piece, theme.*colour);
    if (!hatched || piece.width() < 4) return;
    // Lines on which x + y is constant, cut to size here because Qt's SVG has no clipping.
    QList<QLineF> lines;
    for (int line = static_cast<int>((piece.left() + piece.top()) / hatchPitch) + 1;
         line * hatchPitch < piece.right() + piece.bottom(); ++line) {
        const double sum = line * hatchPitch;
        const double from = std::max(piece.left(), sum - piece.bottom());
        const double to = std::min(piece.right(), sum - piece.top());
        lines << QLineF(from, sum - from, to, sum - to);
    }
    painter.setPen(QPen((theme.*colour).lighter(150), 0.8, Qt::SolidLine, Qt::FlatCap));
    painter.drawLines(lines);
}

bool Bars::uses(int seriesIndex) const {
    return std::ranges::any_of(bars, [&](const Bar& bar) { return bar.values[seriesIndex] != 0; });
}

Bars capacityBars(const Assessment& assessment, BarOrder order) {
    const Problem& problem = assessment.problem();
    std::vector<Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberUse& use = assessment.verdict().fibers[fiber];
        const std::optional<int> capacity = usableCapacity(problem, fiber);
        const std::int64_t spare = capacity ? *capacity - use.used() : 0;
        Bar bar = barFor(problem, fiber,
                         fmt::format("{} active, {} reserved, {}", use.active, use.reserved(),
                                     !capacity   ? "no limit"
                                     : spare < 0 ? fmt::format("{} over capacity", -spare)
                                                 : fmt::format("{} free", spare)));
        const std::int64_t over = std::max<std::int64_t>(-spare, 0);
        const std::int64_t active = std::min(use.active, use.used() - over);
        bar.values = {real(active), real(use.used() - over - active), real(spare + over),
                      real(over)};
        bar.rank = real(use.used());
        bars.push_back(std::move(bar));
    }
    return barsOf(problem,
                  {{"Active", &Theme::active},
                   {"Reserved", &Theme::backup, true},
                   {"Free", &Theme::free},
                   {"Over capacity", &Theme::overload}},
                  std::move(bars), order);
}

Bars differenceBars(const Assessment& baseline, const Assessment& design) {
    const Problem& problem = design.problem();
    std::vector<Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberUse& before = baseline.verdict().fibers[fiber];
        const FiberUse& now = design.verdict().fibers[fiber];
        Bar bar = barFor(
            problem, fiber,
            fmt::format("active {} → {}, reserved {} → {}, in all {:+}", before.active, now.active,
                        before.reserved(), now.reserved(), now.used() - before.used()));
        bar.rank = real(before.used() - now.used());
        bar.values = {std::max(bar.rank, 0.0), std::min(bar.rank, 0.0)};
        bars.push_back(std::move(bar));
    }
    return barsOf(problem, {{"Saved", &Theme::good}, {"Added", &Theme::failure}}, std::move(bars));
}

Bars cutLoadBars(const Assessment& assessment, const CutResult& cut) {
    const Problem& problem = assessment.problem();
    std::vector<Bar> bars;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const FiberLoad& load = cut.fibers[fiber];
        const FiberUse& use = assessment.verdict().fibers[fiber];
        const std::int64_t lacking = std::max<std::int64_t>(load.wanted - use.shared, 0);
        const std::int64_t idle = load.failed ? 0 : use.used() - load.carried();
        std::string details =
            fmt::format("{} working, {} switched here, {} idle", load.working, load.switched, idle);
        if (lacking > 0) details += fmt::format(", {} short of what backups want", lacking);
        Bar bar = barFor(problem, fiber, load.failed ? "failed" : details);
        bar.values = {real(load.working), real(load.switched), real(idle), real(lacking)};
        bar.rank = real(load.carried());
        bars.push_back(std::move(bar));
    }
    return barsOf(problem,
                  {{"Working", &Theme::active},
                   {"Switched", &Theme::backup, true},
                   {"Idle", &Theme::free},
                   {"Lacking", &Theme::failure}},
                  std::move(bars));
}

}  // namespace twinpath::report
