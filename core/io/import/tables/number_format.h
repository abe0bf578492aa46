#pragma once

#include <string>
#include <string_view>

namespace twinpath::importing {

/// What a spreadsheet's number format tells of a cell's meaning.
struct NumberFormat {
    bool date = false;  ///< Or a time.
    std::string word;   ///< Shown beside the number, such as "mi".
    double scale = 1;   ///< The number that is shown, over the one that is stored.
};

/// Reads a code such as `#,##0.0 "km"`.
NumberFormat numberFormatOf(std::string_view code);

/// One of the formats that a file uses by number, without defining it.
NumberFormat builtInFormat(int number);

}  // namespace twinpath::importing
