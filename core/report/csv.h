#pragma once

#include <string>

#include "core/report/table.h"

namespace twinpath {

enum class CsvStyle {
    DecimalPoint,  ///< Commas between cells.
    DecimalComma,  ///< Semicolons between cells, as spreadsheets expect in such locales.
};

/// RFC 4180, in UTF-8 with the byte order mark that Excel needs. Text that a spreadsheet would run
/// as a formula gets a leading apostrophe.
std::string formatCsv(const Table& table, CsvStyle style = CsvStyle::DecimalPoint);

}  // namespace twinpath
