#include "ui/report/spectrum_figure.h"

#include <fmt/core.h>

#include <QPainter>
#include <cmath>

#include "core/io/text/numbers.h"
#include "core/model/sorted_set.h"

namespace twinpath::report {
namespace {

constexpr double legendHeight = 18;
constexpr double axisHeight = 14;
constexpr int rowFontSize = 10;

QColor colourOf(SlotUse use, const Theme& theme) {
    return use == SlotUse::Active   ? theme.active
           : use == SlotUse::Shared ? theme.backup
                                    : theme.sleeves[0];
}

const std::vector<SlotRange>& takenOn(const Assessment& assessment, const FiberSpectrum& row) {
    return assessment.problem().optics()->taken(linkOf(row.fiber));
}

}  // namespace

SpectrumFigure::SpectrumFigure(const Assessment& assessment)
    : assessment_(&assessment),
      fibers_(std::make_shared<const std::vector<FiberSpectrum>>(spectrumMap(assessment))) {
    const Problem& problem = assessment.problem();
    shownRows.count = countOf(*fibers_);
    shownSlots.count = static_cast<int>(std::clamp<std::int64_t>(
        assessment.verdict().cost.slotsUsed.value_or(0), 1, problem.optics()->layer().slotCount));
    const QFont font = fontOfSize(rowFontSize);
    for (const FiberSpectrum& row : *fibers_) {
        labels_ << qtText(problem.fiberTitle(row.fiber));
        labelWidth_ = std::max(labelWidth_, textWidth(font, labels_.last()) + 8);
    }
}

double SpectrumFigure::heightFor(double /*width*/) const {
    return legendHeight + 2 * axisHeight + shownRows.count * rowHeight;
}

QRectF SpectrumFigure::plotIn(const QRectF& box) const {
    return box.adjusted(std::clamp(labelWidth_, 40.0, std::max(40.0, box.width() / 4.5)),
                        legendHeight + axisHeight, -4, -axisHeight);
}

std::optional<SpectrumFigure::Cell> SpectrumFigure::cellAt(const QRectF& box, QPointF point) const {
    const QRectF plot = plotIn(box);
    if (point.y() < plot.top() || point.y() >= plot.bottom() || point.x() >= plot.right() ||
        shownRows.count == 0)
        return std::nullopt;
    Cell cell{shownRows.first +
              static_cast<int>((point.y() - plot.top()) / plot.height() * shownRows.count)};
    if (point.x() >= plot.left())
        cell.slot = shownSlots.first +
                    static_cast<int>((point.x() - plot.left()) / plot.width() * shownSlots.count);
    return cell;
}

QString SpectrumFigure::describe(Cell cell) const {
    const Problem& problem = assessment_->problem();
    const FiberSpectrum& fiber = fibers()[cell.row];
    const FiberUse& use = assessment_->verdict().fibers[fiber.fiber];
    QStringList lines{labels_[cell.row]};
    const SlotRun* run = cell.slot ? fiber.runAt(*cell.slot) : nullptr;
    if (!cell.slot) {
        lines << qtText(fmt::format("{} active, {} reserved, of {} slots", use.active,
                                    use.reserved(), fiber.capacity));
        return lines.join('\n');
    }
    const bool taken =
        problem.optics()->takenWithin(linkOf(fiber.fiber), *cell.slot, *cell.slot + 1) > 0;
    const std::string_view state = run                           ? useName(run->use)
                                   : taken                       ? "taken by others"
                                   : *cell.slot < fiber.capacity ? "free"
                                                                 : "beyond the link's capacity";
    lines << qtText(fmt::format("Slot {}, {}: {}", *cell.slot,
                                frequencyText(problem.optics()->edgeThz(*cell.slot + 0.5)), state));
    constexpr int mostNamed = 8;
    for (int at = 0; run && at < std::min(countOf(run->circuits), mostNamed); ++at) {
        const CircuitIndex circuit = run->circuits[at];
        for (const Channel& channel :
             channelsOf(problem, circuit, assessment_->verdict().routing[circuit])) {
            const bool here = std::ranges::any_of(channel.fibers, [&](FiberIndex step) {
                return linkOf(step) == linkOf(fiber.fiber);
            });
            if (here && (channel.role == PathRole::Active) == (run->use == SlotUse::Active))
                lines << qtText(problem.circuitLabel(circuit) + ", " +
                                describeChannel(problem, channel));
        }
    }
    if (run && countOf(run->circuits) > mostNamed)
        lines << qtText(fmt::format("and {} more", countOf(run->circuits) - mostNamed));
    return lines.join('\n');
}

std::vector<LegendEntry> SpectrumFigure::legend(const Theme& theme) const {
    std::vector<LegendEntry> entries;
    const auto add = [&](const QString& text, const QColor& colour) {
        entries.push_back({text, [colour](QPainter& painter, QPointF at) {
                               painter.fillRect(QRectF(at - QPointF(5, 5), QSizeF(10, 10)), colour);
                           }});
    };
    const std::vector<FiberUse>& uses = assessment_->verdict().fibers;
    add("Active", colourOf(SlotUse::Active, theme));
    if (std::ranges::any_of(uses, &FiberUse::dedicated))
        add("Dedicated backup", colourOf(SlotUse::Dedicated, theme));
    if (std::ranges::any_of(uses, &FiberUse::shared))
        add("Shared backup", colourOf(SlotUse::Shared, theme));
    if (std::ranges::any_of(fibers(), [&](const FiberSpectrum& row) {
            return !takenOn(*assessment_, row).empty();
        }))
        add("Taken by others", theme.faintText);
    add("Free", theme.free);
    return entries;
}

void SpectrumFigure::drawAxes(QPainter& painter, const QRectF& box, const Theme& theme) const {
    const QRectF plot = plotIn(box);
    const Optics& optics = *assessment_->problem().optics();
    const double perSlot = plot.width() / shownSlots.count;
    const auto tick = [&](double slot, double y, const QString& text) {
        const double x = plot.left() + (slot - shownSlots.first) * perSlot;
        painter.fillRect(QRectF(x - 0.4, y < plot.top() ? plot.top() - 3 : plot.bottom(), 0.8, 3),
                         theme.faintText);
        const double half = textWidth(painter.font(), text) / 2 + 1;
        drawLabel(painter,
                  {std::min(x - half, box.right() - 2 * half), y, 2 * half, axisHeight - 2}, text,
                  theme.faintText, Qt::AlignHCenter);
    };
    painter.setFont(fontOfSize(9));
    const double above = plot.top() - axisHeight, below = plot.bottom() + 3;
    drawLabel(painter, {box.left(), above, plot.left() - box.left() - 18, axisHeight - 2}, "Slot",
              theme.faintText, Qt::AlignRight);
    drawLabel(painter, {box.left(), below, plot.left() - box.left() - 18, axisHeight - 2}, "THz",
              theme.faintText, Qt::AlignRight);
    const int end = shownSlots.first + shownSlots.count,
              step = static_cast<int>(roundStep(34 / perSlot));
    for (int slot = (shownSlots.first + step - 1) / step * step; slot < end; slot += step)
        tick(slot + 0.5, above, QString::number(slot));
    const double slotThz = optics.layer().slotGhz / 1000,
                 stepThz = roundStep(56 / perSlot * slotThz, 0.001);
    for (auto mark = std::llround(std::ceil(optics.edgeThz(shownSlots.first) / stepThz));
         static_cast<double>(mark) * stepThz <= optics.edgeThz(end); ++mark) {
        const double thz = static_cast<double>(mark) * stepThz;
        tick((thz - optics.edgeThz(0)) / slotThz, below,
             QString::number(thz, 'f',
                             stepThz < 0.01  ? 3
                             : stepThz < 0.1 ? 2
                                             : 1));
    }
}

void SpectrumFigure::drawRow(QPainter& painter, const QRectF& strip, const FiberSpectrum& fiber,
                             const Theme& theme) const {
    const double perSlot = strip.width() / shownSlots.count;
    const auto fill = [&](int first, int end, const QColor& colour, bool parted) {
        const double from = std::max(first - shownSlots.first, 0) * perSlot,
                     to = std::min(end - shownSlots.first, shownSlots.count) * perSlot;
        // Gaps between thin runs would only shimmer.
        if (from < to)
            painter.fillRect(QRectF(strip.left() + from, strip.top(),
                                    to - from - (parted && to - from >= 4 ? 1 : 0), strip.height()),
                             colour);
    };
    fill(0, fiber.capacity, withAlpha(theme.free, 150), false);
    for (const SlotRange& range : takenOn(*assessment_, fiber))
        fill(range.first, range.last + 1, theme.faintText, false);
    const auto isChosen = [&](CircuitIndex circuit) {
        return containsSorted(chosenCircuits, circuit);
    };
    for (const SlotRun& run : fiber.runs) {
        const bool faded = !chosenCircuits.empty() && std::ranges::none_of(run.circuits, isChosen);
        fill(run.first, run.end, withAlpha(colourOf(run.use, theme), faded ? 45 : 255), true);
    }
}

std::vector<Hotspot> SpectrumFigure::draw(QPainter& painter, const QRectF& box,
                                          const Theme& theme) const {
    const QRectF plot = plotIn(box);
    if (plot.isEmpty() || shownRows.count == 0) return {};
    drawLegend(painter, box, legend(theme), theme);
    drawAxes(painter, box, theme);
    const double pitch = plot.height() / shownRows.count;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setFont(fontOfSize(std::clamp(static_cast<int>(pitch) - 2, 6, rowFontSize)));
    const int every = static_cast<int>(std::ceil(7.5 / pitch));
    for (int position = 0; position < shownRows.count; ++position) {
        const FiberSpectrum& fiber = fibers()[shownRows.first + position];
        const QRectF line(box.left(), plot.top() + position * pitch, plot.right() - box.left(),
                          pitch);
        const bool chosen = containsSorted(chosenLinks, linkOf(fiber.fiber));
        if (chosen) painter.fillRect(line, withAlpha(theme.selection, 70));
        drawRow(painter, {plot.left(), line.top(), plot.width(), pitch - (pitch >= 5 ? 1 : 0)},
                fiber, theme);
        if (position % every == 0)
            drawLabel(painter,
                      {box.left(), line.center().y() - 7, plot.left() - box.left() - 5, 14},
                      labels_[shownRows.first + position], chosen ? theme.text : theme.faintText);
    }
    painter.restore();
    return {};
}

}  // namespace twinpath::report
