#include "ui/analysis/analysis_panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QSplitter>
#include <QStackedWidget>
#include <QToolButton>

#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/report/paint/lettering.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

/// Gives way to its neighbours: first by taking two smaller lines, and then with an ellipsis.
class ElidedLabel : public QLabel {
public:
    ElidedLabel() {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        setMinimumHeight(fontMetrics().height() * 7 / 4);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const QRect box = rect().adjusted(4, 0, 0, 0);
        QPainter painter(this);
        if (fontMetrics().horizontalAdvance(text()) <= box.width()) {
            painter.drawText(box, Qt::AlignVCenter | Qt::TextSingleLine, text());
            return;
        }
        painter.setFont(scaled(font(), 0.88));
        const QStringList lines = report::wrapText(painter.font(), text(), box.width());
        QRectF line(box);
        if (lines.size() > 1) line.setHeight(box.height() / 2.0);
        for (const QString& part : {lines.value(0), lines.mid(1).join(' ')}) {
            painter.drawText(line, Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip,
                             painter.fontMetrics().elidedText(part, Qt::ElideRight, box.width()));
            line.translate(0, line.height());
        }
    }
};

}  // namespace

AnalysisPanel::AnalysisPanel(Workbench& window, Exports& exports, QString invitation)
    : window_(window),
      exports_(exports),
      invitation_(std::move(invitation)),
      pages_(new QStackedWidget),
      bar_(new QHBoxLayout),
      headline_(new ElidedLabel),
      warning_(plainLabel()),
      placeholder_(faintLabel()),
      exportButton_(new QToolButton) {
    headline_->setObjectName("headline");
    warning_->setObjectName("warning");
    warning_->setStyleSheet(
        "background: #b0401c; color: white; border-radius: 3px; padding: 1px 6px");
    placeholder_->setAlignment(Qt::AlignCenter);
    placeholder_->setWordWrap(true);
    placeholder_->setBackgroundRole(QPalette::Base);
    placeholder_->setAutoFillBackground(true);
    pages_->addWidget(placeholder_);
    exportButton_->setText(tr("Export"));
    exportButton_->setIcon(icon("export"));
    exportButton_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    exportButton_->setAutoRaise(true);
    exportButton_->setPopupMode(QToolButton::InstantPopup);
    exportButton_->setMenu(new QMenu(this));

    bar_->addWidget(headline_, 1);
    bar_->addWidget(warning_, 0, Qt::AlignVCenter);
    bar_->addWidget(exportButton_);
    stackUnderBar(*this, bar_, pages_);

    // The old design's indices mean nothing in a new problem.
    connect(&document(), &Document::problemChanged, this, [this] { design_.reset(); });
    connect(&document(), &Document::designChanged, this, &AnalysisPanel::refresh);
}

void AnalysisPanel::setContent(const std::vector<std::pair<QWidget*, int>>& widgetsAndShares) {
    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const auto& [widget, share] : widgetsAndShares) {
        splitter->addWidget(widget);
        sizes << 100 * share;
    }
    splitter->setSizes(sizes);
    pages_->addWidget(splitter);
    setFocusProxy(widgetsAndShares.front().first);
}

void AnalysisPanel::setHeadline(const QString& text) {
    headline_->setText(text);
    headline_->setToolTip(text.isEmpty() ? text : plainTip(text));
}

void AnalysisPanel::warnOf(const QString& role, const Assessment& side) {
    if (side.warning().empty()) return;
    const bool second = !warning_->isHidden();
    const QString text = role + ' ' + qt(side.standing());
    warning_->setText(second ? warning_->text() + " · " + text : text);
    if (!second) warning_->setToolTip(plainTip(qt(side.warning())));
    warning_->show();
}

void AnalysisPanel::addControls(std::initializer_list<QWidget*> controls) {
    for (QWidget* control : controls) bar_->insertWidget(bar_->indexOf(headline_), control);
}

void AnalysisPanel::addTrailing(std::initializer_list<QWidget*> controls) {
    for (QWidget* control : controls) bar_->insertWidget(bar_->indexOf(exportButton_), control);
}

void AnalysisPanel::keepUpdated(const std::function<void()>& update) {
    connect(&document(), &Document::problemChanged, this, update);
    connect(&window_.run(), &SolveRun::started, this, update);
    connect(&window_.run(), &SolveRun::ended, this, update);
    update();
}

void AnalysisPanel::addExport(QAction* action) {
    exportButton_->menu()->addAction(action);
}

void AnalysisPanel::addTableExport(const QString& name, const QString& text,
                                   const std::function<std::shared_ptr<const Table>()>& get) {
    addMenuAction(*exportButton_->menu(), {"export:" + name, text}, [this, name, get] {
        const std::shared_ptr<const Table> table = get();
        if (!table) return window_.notify(tr("There is nothing to export yet."));
        exports_.saveTable(name, [table](const WorkControl&) { return *table; });
    });
}

void AnalysisPanel::addTableExport(const QString& name, const QString& text,
                                   const TableView* view) {
    addTableExport(name, text, [view] { return view->table(); });
}

void AnalysisPanel::selectCircuits(const std::vector<CircuitIndex>& circuits) {
    if (design_) document().select(Selection(ItemKind::Circuit, circuits));
}

void AnalysisPanel::refresh() {
    design_.reset();
    if (!isVisible()) return;
    // Tables that changed ten times a second could not be read.
    const bool solving = document().showsLiveDesign();
    if (!solving) design_ = document().assessment();
    pages_->setCurrentIndex(design_ || !needsDesign_ ? 1 : 0);
    exportButton_->setEnabled(design_ || !needsDesign_);
    warning_->hide();
    setHeadline({});
    if (design_) warnOf(tr("Design"), *design_);
    if (design_ || !needsDesign_) return showDesign();
    const QString fault = document().designFault();
    placeholder_->setText(solving                    ? tr("Waiting for the solver…")
                          : document().isVerifying() ? tr("Verifying the design…")
                          : fault.isEmpty()          ? invitation_
                                                     : fault);
    showNothing();
}

void AnalysisPanel::showEvent(QShowEvent* /*event*/) {
    if (!design_) refresh();
}

}  // namespace twinpath::ui
