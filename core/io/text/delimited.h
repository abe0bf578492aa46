#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace twinpath {

using Cells = std::vector<std::string>;

struct TextRow {
    int line = 0;  ///< Where the row starts, from 1.
    Cells cells;
    std::size_t width = 0;  ///< Counts the empty cells at the end too.
    bool comment = false;   ///< It starts with a "#" or a code fence, not in quotes.
};

/// Splits UTF-8 text into rows of trimmed cells, with quotes as in RFC 4180. A space as the
/// separator stands for any run of spaces and tabs. Blank rows and empty cells at the end of a row
/// are dropped. Throws InputError at a quote that is never closed, or past the limit on values.
std::vector<TextRow> splitDelimited(std::string_view text, char separator);

/// One row and its line end. Text that a spreadsheet would run as a formula gets an apostrophe in
/// front, which splitDelimited takes off again.
std::string joinDelimited(const Cells& cells, char separator);

/// Cells copied from a spreadsheet, padded to a rectangle. Blank rows inside the block are kept.
std::vector<Cells> parseClipboardTable(std::string_view text);

/// Text that a spreadsheet pastes as these cells.
std::string formatClipboardTable(const std::vector<Cells>& rows);

}  // namespace twinpath
