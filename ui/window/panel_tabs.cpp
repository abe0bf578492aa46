#include "ui/window/panel_tabs.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QPainter>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/document/document.h"

namespace twinpath::ui {
namespace {

/// A pill, so that a step is not taken for a tab.
class StepButton : public QToolButton {
public:
    StepButton() {
        setCheckable(true);
        setAttribute(Qt::WA_Hover);
        emphasise(*this);
    }

    [[nodiscard]] QSize sizeHint() const override {
        return {fontMetrics().horizontalAdvance(text()) + 18, fontMetrics().height() + 8};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& theme = Theme::current();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(hasFocus() ? QPen(theme.text) : QPen(Qt::NoPen));
        painter.setBrush(isChecked()    ? palette().highlight().color()
                         : underMouse() ? theme.faintLink
                                        : theme.free);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), height() / 2.0,
                                height() / 2.0);
        painter.setPen(isChecked() ? palette().highlightedText().color() : theme.text);
        painter.drawText(rect(), Qt::AlignCenter, text());
        if (isChecked() || !property("alert").toBool()) return;
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.backup);
        painter.drawEllipse(width() - 9, 0, 9, 9);
    }
};

/// A panel scrolls where the window is too small for it, and so never widens the window.
QWidget* scrolling(QWidget* panel) {
    auto* page = new QScrollArea;
    page->setFrameShape(QFrame::NoFrame);
    page->setFocusPolicy(Qt::NoFocus);
    page->setWidgetResizable(true);
    page->setWidget(panel);
    return page;
}

}  // namespace

PanelTabs::PanelTabs(const Document& document, QMenu& menu)
    : document_(document),
      menu_(menu),
      tabs_(named("panelTabs", new QTabBar)),
      pages_(new QStackedWidget) {
    const std::array<std::pair<QString, QString>, 3> texts{
        {{tr("Describe"), tr("Step 1: the network, its risks and its traffic")},
         {tr("Design"), tr("Step 2: the paths and the capacity that Solve finds")},
         {tr("Examine"), tr("Step 3: what a design does when things fail")}}};
    auto* group = new QButtonGroup(this);
    QHBoxLayout* row = hbox({}, 3);
    row->setContentsMargins(4, 0, 0, 0);
    for (int step = 0; step < countOf(steps_); ++step) {
        QToolButton* button = named("step" + QString::number(step), new StepButton);
        button->setText(texts[step].first);
        button->setToolTip(texts[step].second);
        group->addButton(button, step);
        row->addWidget(button);
        steps_[step] = {button, menu.addSeparator()};
    }
    tabs_->setDocumentMode(true);
    tabs_->setExpanding(false);
    tabs_->setAccessibleName(tr("Panels of this step"));
    row->addSpacing(8);
    row->addWidget(tabs_, 1);
    flush(this, vbox({row, {pages_, 1}}, 0));

    connect(group, &QButtonGroup::idClicked, this,
            [this](int step) { showStep(static_cast<PlanningStep>(step)); });
    connect(tabs_, &QTabBar::currentChanged, this,
            [this](int tab) { showPanel(tabs_->tabData(tab).toString()); });
    connect(&document, &Document::problemChanged, this, &PanelTabs::followProject);
}

void PanelTabs::add(QWidget* panel, const PanelSpec& spec) {
    panel->setObjectName(spec.name + "Panel");
    // The keys go to the first panels that every project has.
    const auto number =
        1 + std::ranges::count_if(entries_, [](const Entry& entry) { return !entry.spec.applies; });
    const QKeySequence key = number <= 9 && !spec.applies
                                 ? QKeySequence(QString("Ctrl+%1").arg(number))
                                 : QKeySequence();
    QAction* action =
        newAction(this, {"show:" + spec.name, spec.title, key}, [this, name = spec.name, panel] {
            emit asked();
            showPanel(name);
            panel->setFocus();
        });
    action->setVisible(!spec.applies || spec.applies(document_));

    const auto place =
        spec.after.isEmpty() ? entries_.end() : entries_.begin() + positionOf(spec.after) + 1;
    const auto next = std::find_if(
        place, entries_.end(), [&](const Entry& entry) { return entry.spec.step == spec.step; });
    menu_.insertAction(next == entries_.end() ? partsOf(spec.step).endOfMenu : next->action,
                       action);
    pages_->addWidget(entries_.insert(place, {spec, scrolling(panel), action})->page);
    showStep(step_);
}

int PanelTabs::positionOf(const QString& name) const {
    for (int position = 0; position < countOf(entries_); ++position) {
        if (entries_[position].spec.name == name) return position;
    }
    throw std::logic_error("no panel " + name.toStdString());
}

PlanningStep PanelTabs::stepOf(const QString& name) const {
    return entries_[positionOf(name)].spec.step;
}

bool PanelTabs::offers(const QString& name) const {
    return entries_[positionOf(name)].action->isVisible();
}

int PanelTabs::tabOf(const QString& name) const {
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        if (tabs_->tabData(tab) == name) return tab;
    }
    return -1;
}

void PanelTabs::showStep(PlanningStep step) {
    const QString last = partsOf(step).lastShown;
    if (!last.isEmpty() && offers(last)) return showPanel(last);
    for (const Entry& entry : entries_) {
        if (entry.spec.step == step && entry.action->isVisible()) return showPanel(entry.spec.name);
    }
}

void PanelTabs::showPanel(const QString& name) {
    const Entry& entry = entries_[positionOf(name)];
    step_ = entry.spec.step;
    partsOf(step_).lastShown = name;
    partsOf(step_).button->setChecked(true);
    layOutTabs();
    pages_->setCurrentWidget(entry.page);
}

void PanelTabs::followProject() {
    bool changed = false;
    for (const Entry& entry : entries_) {
        if (!entry.spec.applies || entry.spec.applies(document_) == entry.action->isVisible())
            continue;
        entry.action->setVisible(!entry.action->isVisible());
        changed = true;
    }
    if (changed) showStep(step_);
}

void PanelTabs::layOutTabs() {
    const QString& current = partsOf(step_).lastShown;
    QStringList wanted, present;
    for (const Entry& entry : entries_) {
        if (entry.spec.step == step_ && (entry.action->isVisible() || entry.spec.name == current))
            wanted << entry.spec.name;
    }
    for (int tab = 0; tab < tabs_->count(); ++tab) present << tabs_->tabData(tab).toString();
    const QSignalBlocker quiet(tabs_);
    if (wanted != present) {
        while (tabs_->count() > 0) tabs_->removeTab(0);
        for (const QString& name : wanted) tabs_->setTabData(tabs_->addTab({}), name);
        labelTabs();
    }
    tabs_->setCurrentIndex(tabOf(current));
}

void PanelTabs::setAlerts(const QString& name, int count) {
    Entry& entry = entries_[positionOf(name)];
    if (std::exchange(entry.alerts, count) == count) return;
    QToolButton& button = *partsOf(entry.spec.step).button;
    button.setProperty("alert", count > 0);
    button.update();
    labelTabs();
}

void PanelTabs::labelTabs() {
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        const Entry& entry = entries_[positionOf(tabs_->tabData(tab).toString())];
        const bool alert = entry.alerts > 0;
        tabs_->setTabText(tab, alert ? QString("%1 (%2)").arg(entry.spec.title).arg(entry.alerts)
                                     : entry.spec.title);
        tabs_->setTabIcon(tab, alert ? icon("warning", Theme::current().warning) : QIcon());
    }
}

}  // namespace twinpath::ui
