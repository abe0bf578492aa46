#include "ui/window/side_docks.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QTabWidget>
#include <utility>

namespace twinpath::ui {
namespace {

// In lines of text, so that they follow the font.
constexpr int leastWideWindow = 110;
constexpr int propertiesWidth = 21;
constexpr int designWidth = 21;

}  // namespace

SideDocks::SideDocks(QMainWindow& window, QDockWidget& properties, QDockWidget& design)
    : QObject(&window), window_(window), properties_(properties), design_(design) {
    window.setTabPosition(Qt::LeftDockWidgetArea | Qt::RightDockWidgetArea, QTabWidget::North);
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    window.addDockWidget(Qt::RightDockWidgetArea, &design);
    window.addDockWidget(Qt::LeftDockWidgetArea, &properties);
    connect(&properties, &QDockWidget::visibilityChanged, this,
            [this](bool inFront) { propertiesInFront_ = inFront; });
}

bool SideDocks::windowIsNarrow() const {
    return window_.width() < leastWideWindow * window_.fontMetrics().height();
}

void SideDocks::followWidth() {
    if (windowIsNarrow() != narrow_) arrange();
}

void SideDocks::arrange() {
    narrow_ = windowIsNarrow();
    borrowed_ = false;
    const int line = window_.fontMetrics().height();
    if (narrow_) {
        window_.tabifyDockWidget(&design_, &properties_);
        design_.raise();
    } else {
        window_.addDockWidget(Qt::LeftDockWidgetArea, &properties_);
        window_.resizeDocks({&properties_}, {propertiesWidth * line}, Qt::Horizontal);
    }
    window_.resizeDocks({&design_}, {designWidth * line}, Qt::Horizontal);
    assumeNarrow(narrow_);
}

void SideDocks::assumeNarrow(bool narrow) {
    narrow_ = narrow;
    // Their tabs name them already.
    for (QDockWidget* dock : {&properties_, &design_}) {
        const QWidget* before = dock->titleBarWidget();
        dock->setTitleBarWidget(narrow ? new QWidget : nullptr);
        delete before;
    }
}

void SideDocks::setEditing(bool editing) {
    if (!window_.tabifiedDockWidgets(&design_).contains(&properties_)) return;
    if (editing && !propertiesInFront_) {
        borrowed_ = true;
        properties_.raise();
    } else if (!editing && std::exchange(borrowed_, false)) {
        design_.raise();
    }
}

void SideDocks::showDesign() {
    borrowed_ = false;
    design_.show();
    design_.raise();
}

}  // namespace twinpath::ui
