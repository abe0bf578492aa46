#pragma once

#include <string>

#include "core/report/table.h"

namespace twinpath {

/// A list with an object for each row, under the keys of the CSV file. A blank cell is null, and so
/// is an infinite one.
std::string formatJson(const Table& table);

}  // namespace twinpath
