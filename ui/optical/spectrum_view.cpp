#include "ui/optical/spectrum_view.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <cmath>

#include "core/model/sorted_set.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

constexpr double readableRow = 13;
constexpr double tallestRow = 24;
constexpr int fewestSlotsShown = 16;

}  // namespace

SpectrumView::SpectrumView(Document& document) : document_(document) {
    setObjectName("spectrumView");
    setAccessibleName(tr("Spectrum of each link"));
    setFrameShape(QFrame::NoFrame);
    setMinimumSize(240, 90);
    connect(&document, &Document::selectionChanged, this, &SpectrumView::followSelection);
    connect(&document, &Document::problemChanged, this, [this] { showDesign(nullptr); });
}

void SpectrumView::showDesign(std::shared_ptr<const Assessment> design) {
    figure_.reset();
    design_ = std::move(design);
    if (design_ && design_->verdict().lit()) figure_.emplace(*design_);
    layOut();
    followSelection();
}

void SpectrumView::showAllLinks(bool all) {
    allLinks_ = all;
    layOut();
}

void SpectrumView::showWholeBand(bool whole) {
    wholeBand_ = whole;
    zoom_ = 1;
    layOut();
}

QRectF SpectrumView::box() const {
    QRectF box = QRectF(viewport()->rect()).adjusted(6, 3, -4, -2);
    box.setHeight(box.height() - std::max(0.0, figure_->plotIn(box).height() -
                                                   tallestRow * countOf(figure_->fibers())));
    return box;
}

int SpectrumView::bandSlots() const {
    const int all = design_->problem().optics()->layer().slotCount;
    return wholeBand_ ? all
                      : static_cast<int>(std::min<std::int64_t>(
                            all, std::max<std::int64_t>(*design_->verdict().cost.slotsUsed,
                                                        fewestSlotsShown)));
}

void SpectrumView::layOut() {
    viewport()->update();
    if (!figure_) return;
    const auto fit = [](QScrollBar& bar, report::SpectrumFigure::Range& shown, int all,
                        double wanted) {
        shown.count = std::min(std::max(static_cast<int>(wanted), 1), all);
        bar.setPageStep(shown.count);
        bar.setRange(0, all - shown.count);
        shown.first = bar.value();
    };
    const int rows = countOf(figure_->fibers());
    fit(*verticalScrollBar(), figure_->shownRows, rows,
        allLinks_ ? rows : figure_->plotIn(box()).height() / readableRow);
    fit(*horizontalScrollBar(), figure_->shownSlots, bandSlots(), bandSlots() / zoom_);
}

void SpectrumView::followSelection() {
    if (!figure_) return;
    figure_->chosenCircuits = circuitsOf(design_->problem(), document_.selection());
    figure_->chosenLinks = document_.selection().of(ItemKind::Link);
    viewport()->update();
    const auto isChosen = [&](CircuitIndex circuit) {
        return containsSorted(figure_->chosenCircuits, circuit);
    };
    const auto isWanted = [&](const FiberSpectrum& fiber) {
        return containsSorted(figure_->chosenLinks, linkOf(fiber.fiber)) ||
               std::ranges::any_of(fiber.runs, [&](const SlotRun& run) {
                   return std::ranges::any_of(run.circuits, isChosen);
               });
    };
    const std::vector<FiberSpectrum>& fibers = figure_->fibers();
    const auto inView = fibers.begin() + figure_->shownRows.first;
    if (std::any_of(inView, inView + figure_->shownRows.count, isWanted)) return;
    if (const auto first = std::ranges::find_if(fibers, isWanted); first != fibers.end())
        verticalScrollBar()->setValue(static_cast<int>(first - fibers.begin()) - 1);
}

QPoint SpectrumView::centreOf(int row, int slot) const {
    const QRectF plot = figure_->plotIn(box());
    const auto share = [](int index, report::SpectrumFigure::Range shown) {
        return (index - shown.first + 0.5) / shown.count;
    };
    return QPointF(plot.left() + share(slot, figure_->shownSlots) * plot.width(),
                   plot.top() + share(row, figure_->shownRows) * plot.height())
        .toPoint();
}

void SpectrumView::paintEvent(QPaintEvent* /*event*/) {
    if (!figure_)
        return paintEmptyState(*viewport(),
                               tr("These routes have no spectrum. Solve to light them."));
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), Theme::current().canvas);
    figure_->draw(painter, box(), Theme::current());
}

void SpectrumView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void SpectrumView::scrollContentsBy(int /*across*/, int /*down*/) {
    layOut();
}

void SpectrumView::mousePressEvent(QMouseEvent* event) {
    if (!figure_ || event->button() != Qt::LeftButton) return;
    const auto cell = figure_->cellAt(box(), event->position());
    if (!cell) return document_.select({});
    const FiberSpectrum& fiber = figure_->fibers()[cell->row];
    const SlotRun* run = cell->slot ? fiber.runAt(*cell->slot) : nullptr;
    document_.reveal(run ? Selection(ItemKind::Circuit, run->circuits)
                         : Selection(ItemKind::Link, {linkOf(fiber.fiber)}));
}

void SpectrumView::wheelEvent(QWheelEvent* event) {
    if (!figure_ || !event->modifiers().testFlag(Qt::ControlModifier))
        return QAbstractScrollArea::wheelEvent(event);
    const QRectF plot = figure_->plotIn(box());
    const double around =
        std::clamp((event->position().x() - plot.left()) / plot.width(), 0.0, 1.0);
    const double anchor = figure_->shownSlots.first + around * figure_->shownSlots.count;
    zoom_ = std::max(1.0, std::min(zoom_ * std::pow(1.4, event->angleDelta().y() / 120.0),
                                   1.0 * bandSlots() / fewestSlotsShown));
    layOut();
    horizontalScrollBar()->setValue(
        static_cast<int>(std::lround(anchor - around * figure_->shownSlots.count)));
}

bool SpectrumView::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip || !figure_)
        return QAbstractScrollArea::viewportEvent(event);
    const auto& help = *static_cast<QHelpEvent*>(event);
    const auto cell = figure_->cellAt(box(), help.pos());
    QToolTip::showText(help.globalPos(), cell ? plainTip(figure_->describe(*cell)) : QString(),
                       viewport(), QRect(help.pos() - QPoint(2, 2), QSize(5, 5)));
    return true;
}

}  // namespace twinpath::ui
