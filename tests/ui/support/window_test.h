#pragma once

#include <gmock/gmock.h>

#include <QTest>
#include <QTimer>
#include <deque>

#include "tests/support/test_files.h"
#include "ui/common/text.h"
#include "ui/document/document.h"
#include "ui/map/map_view.h"
#include "ui/window/main_window.h"

QT_BEGIN_NAMESPACE
inline void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}
QT_END_NAMESPACE

namespace twinpath::ui {

/// A main window of 1366 × 700, driven by mouse and key events as a user would drive it.
/// Points are global.
class WindowTest : public testing::Test {
protected:
    WindowTest();
    ~WindowTest() override;

    /// Destroys the window with no questions, and opens a new one.
    void restart();
    [[nodiscard]] MainWindow& window() const { return *window_; }
    [[nodiscard]] Document& document() const { return window_->document(); }
    [[nodiscard]] const Project& project() const { return document().project(); }
    [[nodiscard]] MapView& map() const { return window_->map(); }
    [[nodiscard]] QString scratchPath(const std::string& name) const {
        return pathText(scratch / name);
    }
    void load(const Project& project);

    /// The visible widget with this object name, or else a hidden one. Throws if there is none.
    template <typename Widget = QWidget>
    static Widget& child(const QObject& parent, const QString& name) {
        const QList<Widget*> found = parent.findChildren<Widget*>(name);
        if (found.isEmpty()) throw std::logic_error("no widget " + name.toStdString());
        for (Widget* widget : found) {
            if (widget->isVisible()) return *widget;
        }
        return *found.front();
    }
    template <typename Widget = QWidget>
    [[nodiscard]] Widget& widget(const QString& name) const {
        return child<Widget>(*window_, name);
    }

    static QPoint centreOf(const QWidget& widget);
    [[nodiscard]] QPoint onMap(int x, int y) const { return map().mapToGlobal(QPoint(x, y)); }
    [[nodiscard]] QPoint nodeAt(const std::string& id) const;
    [[nodiscard]] QPoint linkAt(const std::string& id) const;
    /// Scrolls the cell of an ItemTable into view.
    [[nodiscard]] QPoint cellAt(const QString& table, int item, const QString& field) const;

    // These go to the topmost window: a popup, a modal dialog, or the main window.
    void click(QPoint point, Qt::KeyboardModifiers modifiers = {},
               Qt::MouseButton button = Qt::LeftButton);
    void click(const QString& widgetName);
    void doubleClick(QPoint point);
    void press(QPoint point, Qt::MouseButton button = Qt::LeftButton);
    void moveTo(QPoint point);
    void release(QPoint point, Qt::MouseButton button = Qt::LeftButton);
    void drag(QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton);
    void key(QKeyCombination combination);
    void type(const QString& text);
    /// Clicks a line edit or a spin box, replaces its text, and leaves it by Tab.
    void fill(const QString& widgetName, const QString& text);
    /// Picks from a combo box.
    void pick(const QString& widgetName, const QString& text);
    /// Clicks through the menu bar to the action with this object name.
    void choose(const QString& actionName);
    /// Clicks an entry of the open menu, by its text less any "&".
    void chooseFromPopup(const QString& text);
    /// Clicks the step and the tab of a panel under the map.
    void showPanel(const QString& name);
    /// Clicks the tab of the side panel that holds the widget, and scrolls to it.
    void bringForward(QWidget& target);

    // Each of these deals with the next modal dialog, in the order of the calls. A dialog that
    // nothing waits for fails the test, and so does an answer that is never needed.
    void onDialog(std::function<void(QWidget&)> handle);
    /// Presses a message box's button, and keeps its text in `lastMessage`.
    void answer(const QString& buttonText);
    void answerFile(const QString& path);

    /// Runs the event loop until the condition holds; false after a minute.
    static bool waitFor(const std::function<bool()>& condition);
    /// Presses F5 and waits for the run to end.
    void solve();

    /// Saves a picture for the docs, if TWINPATH_PICTURES names a folder for them.
    void picture(const QString& name, const QWidget& subject) const;

    test::ScratchFolder scratch;
    QString lastMessage;

private:
    [[nodiscard]] QWidget& top() const;
    void watchDialogs();

    std::unique_ptr<MainWindow> window_;
    std::deque<std::function<void(QWidget&)>> answers_;
    QList<QWidget*> handling_;
    QObject watcher_;
};

}  // namespace twinpath::ui
