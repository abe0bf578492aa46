#include "ui/common/actions.h"

#include "ui/common/appearance.h"

namespace twinpath::ui {

QAction* addMenuAction(QMenu& menu, const ActionSpec& spec, const std::function<void()>& act) {
    QAction* action = menu.addAction(spec.text);
    action->setObjectName(spec.name);
    action->setShortcut(spec.key);
    if (!spec.icon.isEmpty()) action->setIcon(icon(spec.icon));
    if (!spec.key.isEmpty()) {
        action->setToolTip(action->toolTip() + " (" + spec.key.toString(QKeySequence::NativeText) +
                           ')');
    }
    QObject::connect(action, &QAction::triggered, &menu, act);
    return action;
}

}  // namespace twinpath::ui
