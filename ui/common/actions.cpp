#include "ui/common/actions.h"

#include "ui/common/appearance.h"

namespace twinpath::ui {

QAction* newAction(QObject* owner, const ActionSpec& spec, const std::function<void()>& act) {
    auto* action = new QAction(spec.text, owner);
    action->setObjectName(spec.name);
    action->setShortcut(spec.key);
    if (!spec.icon.isEmpty()) action->setIcon(icon(spec.icon));
    if (!spec.key.isEmpty()) {
        action->setToolTip(action->toolTip() + " (" + spec.key.toString(QKeySequence::NativeText) +
                           ')');
    }
    QObject::connect(action, &QAction::triggered, owner, act);
    return action;
}

QAction* addMenuAction(QMenu& menu, const ActionSpec& spec, const std::function<void()>& act) {
    QAction* action = newAction(&menu, spec, act);
    menu.addAction(action);
    return action;
}

}  // namespace twinpath::ui
