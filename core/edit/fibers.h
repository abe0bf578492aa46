#pragma once

#include "core/model/project.h"

namespace twinpath {

/// Writes what each link's and span's type of fiber states into that link or span, which then names
/// no fiber. Their physics stay as they were, wherever the links go without the optical layer.
void inlineFibers(Project& project);

}  // namespace twinpath
