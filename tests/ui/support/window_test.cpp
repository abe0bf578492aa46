#include "tests/ui/support/window_test.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDir>
#include <QDockWidget>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QScrollArea>
#include <QSettings>
#include <QTabBar>
#include <QWindow>

#include "ui/document/recovery.h"
#include "ui/panels/item_table.h"
#include "ui/run/solve_run.h"
#include "ui/window/panel_tabs.h"

namespace twinpath::ui {
namespace {

/// The actions that lead from a menu or menu bar to the named one.
QList<QAction*> pathTo(const QWidget& menu, const QString& name) {
    for (QAction* action : menu.actions()) {
        if (action->objectName() == name) return {action};
        if (!action->menu()) continue;
        emit action->menu()->aboutToShow();
        const QList<QAction*> rest = pathTo(*action->menu(), name);
        if (!rest.isEmpty()) return QList{action} + rest;
    }
    return {};
}

void settle() {
    // Layouts and queued signals lead to further events.
    for (int round = 0; round < 3; ++round) QCoreApplication::processEvents();
}

}  // namespace

WindowTest::WindowTest() {
    QSettings().clear();
    QDir(Recovery::folder()).removeRecursively();
    restart();
    watchDialogs();
}

WindowTest::~WindowTest() {
    EXPECT_TRUE(answers_.empty()) << "an expected dialog never opened";
}

void WindowTest::restart() {
    window_.reset();
    window_ = std::make_unique<MainWindow>();
    window_->resize(1366, 700);
    window_->show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(window_.get()));
}

void WindowTest::load(const Project& project) {
    document().reset(project);
    settle();
}

QPoint WindowTest::centreOf(const QWidget& widget) {
    return widget.mapToGlobal(widget.rect().center());
}

QPoint WindowTest::nodeAt(const std::string& id) const {
    const ItemRef node{ItemKind::Node, document().problem().nodeIds().at(id)};
    return map().mapToGlobal(map().shapes().anchorOf(node).toPoint());
}

QPoint WindowTest::linkAt(const std::string& id) const {
    const ItemRef link{ItemKind::Link, document().problem().linkIds().at(id)};
    return map().mapToGlobal(map().shapes().anchorOf(link).toPoint());
}

QPoint WindowTest::cellAt(const QString& table, int item, const QString& field) const {
    auto& view = widget<ItemTable>(table);
    const QModelIndex cell = view.cellOf(item, field);
    view.scrollTo(cell);
    return view.viewport()->mapToGlobal(view.visualRect(cell).center());
}

QWidget& WindowTest::top() const {
    if (QWidget* popup = QApplication::activePopupWidget()) return *popup;
    QWidget* modal = QApplication::activeModalWidget();
    QWidget& target = modal ? *modal : *window_;
    // With no window manager, nothing gives the focus back after a dialog.
    if (QGuiApplication::focusWindow() != target.windowHandle() && target.isVisible()) {
        target.windowHandle()->requestActivate();
        settle();
    }
    return target;
}

void WindowTest::click(QPoint point, Qt::KeyboardModifiers modifiers, Qt::MouseButton button) {
    moveTo(point);
    QTest::mouseClick(top().windowHandle(), button, modifiers, top().mapFromGlobal(point));
    settle();
}

void WindowTest::click(const QString& widgetName) {
    QWidget& target = child(top(), widgetName);
    bringForward(target);
    ASSERT_TRUE(target.isVisible() && target.isEnabled()) << widgetName.toStdString();
    // A check box answers only on its box and its text.
    click(target.inherits("QCheckBox") ? target.mapToGlobal(QPoint(8, target.height() / 2))
                                       : centreOf(target));
}

void WindowTest::doubleClick(QPoint point) {
    moveTo(point);
    QTest::mouseDClick(top().windowHandle(), Qt::LeftButton, {}, top().mapFromGlobal(point));
    settle();
}

void WindowTest::press(QPoint point, Qt::MouseButton button) {
    moveTo(point);
    QTest::mousePress(top().windowHandle(), button, {}, top().mapFromGlobal(point));
}

void WindowTest::moveTo(QPoint point) {
    QTest::mouseMove(top().windowHandle(), top().mapFromGlobal(point));
}

void WindowTest::release(QPoint point, Qt::MouseButton button) {
    QTest::mouseRelease(top().windowHandle(), button, {}, top().mapFromGlobal(point));
    settle();
}

void WindowTest::drag(QPoint from, QPoint to, Qt::MouseButton button) {
    press(from, button);
    moveTo((from + to) / 2);
    moveTo(to);
    release(to, button);
}

void WindowTest::key(QKeyCombination combination) {
    QTest::keyClick(top().windowHandle(), combination.key(), combination.keyboardModifiers());
    settle();
}

void WindowTest::type(const QString& text) {
    for (const QChar letter : text) {
        const auto code = static_cast<Qt::Key>(letter.toUpper().unicode());
        QTest::sendKeyEvent(QTest::Click, top().windowHandle(), code, QString(letter), {});
    }
    settle();
}

void WindowTest::fill(const QString& widgetName, const QString& text) {
    click(widgetName);
    key(Qt::CTRL | Qt::Key_A);
    key(Qt::Key_Backspace);
    type(text);
    key(Qt::Key_Tab);
}

void WindowTest::pick(const QString& widgetName, const QString& text) {
    auto& box = child<QComboBox>(top(), widgetName);
    const int row = box.findText(text);
    ASSERT_GE(row, 0) << text.toStdString();
    click(widgetName);
    key(Qt::Key_Home);
    for (int step = 0; step < row; ++step) key(Qt::Key_Down);
    key(Qt::Key_Return);
}

void WindowTest::choose(const QString& actionName) {
    QMenuBar* bar = window_->menuBar();
    QList<QAction*> path = pathTo(*bar, actionName);
    ASSERT_FALSE(path.isEmpty()) << actionName.toStdString();
    ASSERT_TRUE(path.last()->isEnabled()) << actionName.toStdString();
    click(bar->mapToGlobal(bar->actionGeometry(path.takeFirst()).center()));
    for (const QAction* step : path) chooseFromPopup(step->text().remove('&'));
}

void WindowTest::chooseFromPopup(const QString& text) {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_TRUE(menu) << "no menu is open";
    for (QAction* action : menu->actions()) {
        if (action->text().remove('&') != text) continue;
        return click(menu->mapToGlobal(menu->actionGeometry(action).center()));
    }
    menu->close();
    FAIL() << "the menu has no " << text.toStdString();
}

void WindowTest::showPanel(const QString& name) {
    const auto& panels = widget<PanelTabs>("panels");
    if (panels.step() != panels.stepOf(name))
        click("step" + QString::number(static_cast<int>(panels.stepOf(name))));
    const auto& tabs = widget<QTabBar>("panelTabs");
    click(tabs.mapToGlobal(tabs.tabRect(panels.tabOf(name)).center()));
}

void WindowTest::bringForward(QWidget& target) {
    for (const QTabBar* tabs : window_->findChildren<QTabBar*>(Qt::FindDirectChildrenOnly)) {
        for (const QDockWidget* dock : window_->findChildren<QDockWidget*>()) {
            for (int tab = 0; tab < tabs->count() && tabs->isVisible(); ++tab) {
                if (dock->isAncestorOf(&target) && tabs->tabText(tab) == dock->windowTitle() &&
                    tab != tabs->currentIndex())
                    click(tabs->mapToGlobal(tabs->tabRect(tab).center()));
            }
        }
    }
    for (QScrollArea* area : window_->findChildren<QScrollArea*>()) {
        if (area->widget()->isAncestorOf(&target)) area->ensureWidgetVisible(&target, 0, 0);
    }
}

void WindowTest::onDialog(std::function<void(QWidget&)> handle) {
    answers_.push_back(std::move(handle));
}

void WindowTest::answer(const QString& buttonText) {
    onDialog([this, buttonText](QWidget& dialog) {
        if (const auto* box = qobject_cast<QMessageBox*>(&dialog)) lastMessage = box->text();
        for (const QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->text().remove('&') == buttonText) return click(centreOf(*button));
        }
        ADD_FAILURE() << "no " << buttonText.toStdString() << " in " << lastMessage.toStdString();
        dialog.close();
    });
}

void WindowTest::answerFile(const QString& path) {
    onDialog([path](QWidget& dialog) {
        auto& name = child<QLineEdit>(dialog, "fileNameEdit");
        name.selectAll();
        QTest::sendKeyEvent(QTest::Click, &name, Qt::Key_A, path, {});
        if (QWidget* completions = QApplication::activePopupWidget()) completions->close();
        QTest::keyClick(&name, Qt::Key_Return);
    });
}

void WindowTest::watchDialogs() {
    // A new timer each time, since one timer cannot fire again while an answer opens a dialog.
    QTimer::singleShot(5, &watcher_, [this] {
        watchDialogs();
        QWidget* dialog = QApplication::activeModalWidget();
        if (!dialog || handling_.contains(dialog) || dialog->inherits("QProgressDialog")) return;
        if (answers_.empty()) {
            const auto* box = qobject_cast<QMessageBox*>(dialog);
            ADD_FAILURE() << "unexpected dialog: "
                          << (box ? box->text() : dialog->windowTitle()).toStdString();
            dialog->close();
            return;
        }
        const std::function<void(QWidget&)> handle = std::move(answers_.front());
        answers_.pop_front();
        handling_ << dialog;
        handle(*dialog);
        handling_.removeLast();
    });
}

void WindowTest::picture(const QString& name, const QWidget& subject) const {
    const QString folder = qEnvironmentVariable("TWINPATH_PICTURES");
    if (folder.isEmpty()) return;
    QTest::qWait(500);  // For the check before solving, and for charts to settle.
    const QRect area(subject.mapTo(window_.get(), QPoint()), subject.size());
    EXPECT_TRUE(window_->grab(area).save(folder + '/' + name + ".png", nullptr, 0));
}

bool WindowTest::waitFor(const std::function<bool()>& condition) {
    const bool met = QTest::qWaitFor(condition, 60'000);
    settle();
    return met;
}

void WindowTest::solve() {
    key(Qt::Key_F5);
    ASSERT_TRUE(waitFor([this] { return !window_->run().running(); }));
    settle();
}

}  // namespace twinpath::ui
