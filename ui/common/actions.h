#pragma once

#include <QAction>
#include <QMenu>
#include <functional>

namespace twinpath::ui {

struct ActionSpec {
    QString name;  ///< The object name.
    QString text;
    QKeySequence key = {};
    QString icon = {};
};

QAction* newAction(QObject* owner, const ActionSpec& spec, const std::function<void()>& act);
/// Appends an action to a menu, which owns it.
QAction* addMenuAction(QMenu& menu, const ActionSpec& spec, const std::function<void()>& act);

}  // namespace twinpath::ui
