#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/import/reading.h"
#include "core/io/import/tables/number_format.h"
#include "core/io/text/delimited.h"

namespace twinpath::importing {

/// The cells of a text file or of one sheet.
struct Table {
    std::string name;
    Place place;
    std::vector<TextRow> rows;
    char separator = 0;  ///< 0 for a sheet.
    bool lastLineEnded = true;
    bool oneOfSeveral = false;
    std::string workbook;           ///< The name of its file, for a sheet.
    std::optional<TableKind> kind;  ///< Where the format says.
    std::size_t margin = 0;         ///< Empty columns that were taken off the left.

    /// Cells of a sheet, by row and by column before the margin was taken off.
    using Addresses = std::set<std::pair<int, std::size_t>>;
    Addresses merged;  ///< They repeat the cell above, with which they are merged.
    Addresses dates;   ///< They hold a number that is shown as a date or a time.
    Addresses failed;  ///< They hold an error, or a formula that was never calculated.
    std::set<int> hiddenRows;
    /// For cells whose number format shows a word, such as 0 "mi": a position in `formats`.
    std::map<std::pair<int, std::size_t>, std::size_t> formatted;
    std::vector<NumberFormat> formats;

    [[nodiscard]] bool isIn(const Addresses& cells, const TextRow& row, std::size_t column) const {
        return cells.contains({row.line, column + margin});
    }

    /// Tells it from a sheet of the same name in another workbook.
    [[nodiscard]] std::string key() const {
        return workbook.empty() ? name : workbook + ":" + name;
    }
    [[nodiscard]] bool isSheet() const { return separator == 0; }
    [[nodiscard]] Place placeOf(const TextRow& row) const {
        return isSheet() ? place.row(row.line) : place.line(row.line);
    }
};

/// Empty past the end of the row.
inline const std::string& cellAt(const TextRow& row, std::size_t column) {
    static const std::string empty;
    return column < row.cells.size() ? row.cells[column] : empty;
}

/// How many of a row's cells are headers of a table that is sought; 0 if it is no header.
using HeaderScore = std::function<int(const Cells&)>;

/// Finds the separator, by `score` if that is given, and splits the text by it.
Table splitTextTable(std::string_view text, const Reading& reading, const HeaderScore& score = {});

/// The tables of a text file or a workbook. Throws InputError for any other kind of file.
std::vector<Table> splitTables(std::string bytes, const Reading& reading, const HeaderScore& score);

/// Absent unless the text is an edge list with a dictionary on each line.
std::optional<Table> splitNetworkxEdges(std::string_view text, const Reading& reading);

/// The visible sheets of an xlsx workbook.
std::vector<Table> unpackWorkbook(std::string_view bytes, const Reading& reading);

/// The same for an xls workbook.
std::vector<Table> unpackLegacyWorkbook(std::string_view bytes, const Reading& reading);

/// What the name of a file or sheet says that it holds. Many tables have two ends in each row, and
/// only some of those list links.
enum class Topic { Unknown, Risks, Demands, Equipment, Circuits, Links, Nodes };

Topic topicOf(std::string_view name);

/// Adds what the tables hold to the draft. The rules of table_rules.cpp say what each is.
void readTables(std::vector<Table> tables, const Reading& reading);

}  // namespace twinpath::importing
