#pragma once

#include <span>

#include "core/io/import/tables/table.h"

// What is checked of the rows of any table, whatever they list.
namespace twinpath::importing {

using DataRows = std::span<const TextRow* const>;

/// Throws InputError at a date, an error value or a formula that was never calculated.
void checkCell(const Table& table, const TextRow& row, std::size_t column,
               const std::string& header, const Reading& reading);

/// A row may be hidden because it no longer counts, or only by a filter. So it is read, with a
/// warning.
void noteHiddenRows(const Table& table, DataRows rows, ImportNotes& notes);

/// The same goes for a row whose status is such as "planned" or "decommissioned".
void noteRowsOutOfService(const Table& table, const Cells& headers, DataRows rows,
                          ImportNotes& notes);

}  // namespace twinpath::importing
