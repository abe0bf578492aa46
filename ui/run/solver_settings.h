#pragma once

#include "solver/solve.h"

class QWidget;

namespace twinpath::ui {

/// The options last stored, with no starting design.
SolveOptions storedSolveOptions();

/// Lets the user change the limits, the seed, the threads and DEH's options.
void editSolveOptions(QWidget* parent, SolveOptions& options);

}  // namespace twinpath::ui
