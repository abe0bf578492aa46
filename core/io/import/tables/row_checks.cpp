#include "core/io/import/tables/row_checks.h"

#include "core/io/import/risk_names.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// Such as "C2".
std::string cellName(int row, std::size_t column) {
    std::string name = std::to_string(row);
    for (++column; column > 0; column = (column - 1) / 26)
        name.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
    return name;
}

}  // namespace

void checkCell(const Table& table, const TextRow& row, std::size_t column,
               const std::string& header, const Reading& reading) {
    const bool date = table.isIn(table.dates, row, column);
    if (!date && !table.isIn(table.failed, row, column) &&
        (reading.draft.exact || !isErrorValue(cellAt(row, column))))
        return;
    const std::string cell =
        table.isSheet() ? "cell " + cellName(row.line, column + table.margin) : "the cell";
    table.placeOf(row).fail(
        "{} in column {} {}", quote(cellAt(row, column)),
        header.empty() ? std::to_string(column + 1) : quote(header),
        date
            ? fmt::format("is a date, which Excel makes of entries such as 3-7: format {} as text, "
                          "and type it again",
                          cell)
            : fmt::format("is an error or an uncalculated formula: mend or clear {}, or have a "
                          "spreadsheet program calculate and save the file",
                          cell));
}

void noteHiddenRows(const Table& table, DataRows rows, ImportNotes& notes) {
    std::vector<std::string> hidden;
    for (const TextRow* row : rows) {
        if (table.hiddenRows.contains(row->line)) hidden.push_back(std::to_string(row->line));
    }
    if (hidden.empty()) return;
    notes.warn("{}: hidden rows are read like the others: row {}. Delete those that do not count.",
               table.name, someOf(hidden));
}

void noteRowsOutOfService(const Table& table, const Cells& headers, DataRows rows,
                          ImportNotes& notes) {
    for (std::size_t column = 0; column < headers.size(); ++column) {
        const std::string& header = headers[column];
        const bool flag = isAmong(keyword(header), "active enabled inservice lit");
        if (!flag && !mentions(header, "status state lifecycle")) continue;
        std::set<std::string> states;
        for (const TextRow* row : rows) {
            const std::string& cell = cellAt(*row, column);
            if (flag ? isAmong(keyword(cell), "no n false 0")
                     : mentions(cell,
                                "decommissioned decommissioning deprovisioning retired removed "
                                "deleted abandoned cancelled canceled ceased terminated "
                                "disconnected planned proposed future inactive disabled offline "
                                "down out")) {
                states.insert(cell);
            }
        }
        if (states.empty()) continue;
        notes.warn(
            "{}: rows are read whatever their {}, also those marked {}. Delete the rows that do "
            "not count.",
            table.name, quote(header), someOf({states.begin(), states.end()}));
    }
}

}  // namespace twinpath::importing
