#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/io/import/import_notes.h"
#include "core/io/import/place.h"

namespace twinpath::importing {

/// The risk groups that a cell or an attribute names, such as `a; b`, `3 7`, `(3, 7)`, `{'a'}` or
/// `[{"id": 3}]`. Placeholders such as N/A name none. Warns once for each `column` and kind of
/// doubt, and throws InputError at `place` for text that names no groups for certain.
std::vector<std::string> riskNames(std::string_view text, std::string_view column,
                                   const Place& place, ImportNotes& notes);

/// Such as "#N/A" or "#REF!", which a spreadsheet shows where a formula has failed.
bool isErrorValue(std::string_view text);

}  // namespace twinpath::importing
