#pragma once

#include <string>
#include <vector>

#include "core/model/project.h"

namespace twinpath {

/// A sentence for each key of the project's file that has no effect, with its place and the known
/// key that it may be a misspelling of. A key that recurs in a list is named once.
std::vector<std::string> describeUnknownKeys(const Project& project);

}  // namespace twinpath
