#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/io/import/import_notes.h"

namespace twinpath::importing {

/// Notes the columns, attributes or keys that were not read: in a warning those whose names look
/// like a shared risk, a unit or a quantity, and the rest as left out. The names follow `lead`,
/// which is such as "Link attributes:" or "links.csv: the values under".
void noteLeftOut(std::string_view lead, const std::vector<std::string>& names, ImportNotes& notes);

/// Warns "lead: a, b.", if there are any names.
void warnOfAny(const std::vector<std::string>& names, std::string_view lead, ImportNotes& notes);

/// Notes "lead: item." for each item, and past a hundred, counts the rest.
void noteEach(ImportNote::Kind kind, std::string_view lead, const std::vector<std::string>& items,
              ImportNotes& notes);

bool looksLikeRisk(std::string_view name);

/// Whether noteLeftOut would warn of it.
bool looksImportant(std::string_view name);

}  // namespace twinpath::importing
