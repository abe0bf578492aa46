#include "ui/analysis/figure_view.h"

#include <QAction>
#include <QHelpEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>
#include <cmath>

#include "ui/analysis/exports.h"
#include "ui/common/appearance.h"
#include "ui/common/text.h"

namespace twinpath::ui {

FigureView::FigureView(Document& document, Exports& exports, const QString& name)
    : saveAction(new QAction(icon("export"), tr("Chart as PNG or SVG…"), this)),
      document_(document) {
    setObjectName(name + "Figure");
    setMouseTracking(true);
    setMinimumSize(160, 60);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    saveAction->setObjectName("save:" + name);
    saveAction->setIconText(tr("Save Chart…"));
    addAction(saveAction);
    connect(saveAction, &QAction::triggered, this, [this, &exports, name] {
        // Copies, because a solver may end and replace the figure while the dialog is open.
        if (const auto figure = figure_)
            exports.saveFigure(name, *figure, report::Caption(caption_));
    });
    connect(&document, &Document::selectionChanged, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::problemChanged, this, [this] { hotspots_.clear(); });
}

void FigureView::setFigure(std::shared_ptr<report::Figure> figure, report::Caption caption) {
    figure_ = std::move(figure);
    caption_ = std::move(caption);
    hotspots_.clear();
    saveAction->setEnabled(figure_ != nullptr);
    update();
}

bool FigureView::selected(const report::Hotspot& hotspot) const {
    const Selection& selection = document_.selection();
    if (hotspot.point) return false;
    if (hotspot.fiber) return selection.contains({ItemKind::Link, linkOf(*hotspot.fiber)});
    return selection == Selection(ItemKind::Circuit, hotspot.circuits);
}

void FigureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme& theme = Theme::current();
    painter.fillRect(rect(), theme.canvas);
    if (!figure_) return;
    painter.setRenderHint(QPainter::Antialiasing);
    hotspots_ = figure_->draw(painter, QRectF(rect()).adjusted(8, 4, -8, -3), theme);
    painter.setPen(QPen(theme.selection, 1.5));
    painter.setBrush(withAlpha(theme.selection, 40));
    for (const report::Hotspot& hotspot : hotspots_) {
        if (selected(hotspot)) painter.drawRoundedRect(hotspot.area.adjusted(-1, -1, 1, 1), 3, 3);
    }
}

const report::Hotspot* FigureView::hotspotAt(QPointF point) const {
    for (const report::Hotspot& hotspot : hotspots_) {
        if (hotspot.area.contains(point)) return &hotspot;
    }
    return nullptr;
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    const report::Hotspot* hotspot = hotspotAt(event->position());
    if (!hotspot) return document_.select({});
    if (hotspot->point) return emit pointClicked(*hotspot->point);
    document_.reveal(hotspot->fiber ? Selection(ItemKind::Link, {linkOf(*hotspot->fiber)})
                                    : Selection(ItemKind::Circuit, hotspot->circuits));
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    setCursor(hotspotAt(event->position()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

void FigureView::wheelEvent(QWheelEvent* event) {
    if (!figure_) return;
    figure_->zoom(std::pow(1.4, event->angleDelta().y() / 120.0), event->position().x() / width());
    update();
}

bool FigureView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto& help = *static_cast<QHelpEvent*>(event);
    if (const report::Hotspot* hotspot = hotspotAt(help.pos())) {
        QToolTip::showText(help.globalPos(), plainTip(hotspot->tooltip), this,
                           hotspot->area.toAlignedRect());
    } else {
        QToolTip::hideText();
    }
    return true;
}

}  // namespace twinpath::ui
