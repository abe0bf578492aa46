#pragma once

#include <QString>

namespace twinpath::ui {

class Document;

/// What a planner does, in order. Each step has its own tabs under the map.
enum class PlanningStep { Describe, Design, Examine };

struct PanelSpec {
    QString name;
    QString title;
    PlanningStep step;
    QString after = {};  ///< The name of the tab that it follows; by default, the step's last.
    /// For a tab that only some projects have.
    bool (*applies)(const Document&) = nullptr;
};

}  // namespace twinpath::ui
