#pragma once

#include <string>
#include <utility>
#include <vector>

namespace twinpath {

/// Keys of a file's object that no field holds, as (key, JSON text), written back on saving.
using ExtraKeys = std::vector<std::pair<std::string, std::string>>;

}  // namespace twinpath
