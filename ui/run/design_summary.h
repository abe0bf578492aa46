#pragma once

#include "ui/run/solve_run.h"

class QWidget;

namespace twinpath::ui {

/// Which design is on show, whether it can be trusted, what it costs, and what it falls short of.
QWidget* designSummary(Document& document, SolveRun& run);

}  // namespace twinpath::ui
