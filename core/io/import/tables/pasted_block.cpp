#include "core/io/import/tables/pasted_block.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

/// An edge list has no ids: its first column holds the same names as its second.
bool startsWithEnds(const std::vector<Cells>& rows, std::optional<TableKind> kind) {
    if ((kind != TableKind::Links && kind != TableKind::Demands) || rows.front().size() < 2)
        return false;
    if (rows.front().size() == 2) return true;
    std::array<std::set<std::string>, 3> names;
    for (const Cells& row : rows) {
        for (int column = 0; column < 3; ++column) names[column].insert(row[column]);
    }
    const auto shared = [&](int other) {
        return std::count_if(names[1].begin(), names[1].end(), [&](const std::string& name) {
            return !name.empty() && names[other].contains(name);
        });
    };
    const bool thirdIsNumbers = std::all_of(rows.begin(), rows.end(), [](const Cells& row) {
        return row[2].empty() || (parsePlainNumber(row[2]) && !parsePlainNumber(row[1]));
    });
    return thirdIsNumbers || shared(0) > shared(2);
}

class BlockReader {
public:
    BlockReader(std::optional<TableKind> kind, const std::vector<TargetColumn>& targets)
        : kind_(kind), targets_(targets), shape_{kind.value_or(TableKind::Links)} {}

    PastedBlock read(const std::vector<Cells>& cells, int firstTarget) {
        constexpr int mostTitleRows = 10;
        const int width = countOf(cells.front());
        int header = 0;
        const int lastHeader =
            std::min({countOf(cells) - 1, mostTitleRows, width == 1 ? 1 : mostTitleRows});
        while (header < lastHeader && !isHeader(cells[header])) ++header;
        block_.headed = header < lastHeader;
        if (block_.headed) {
            for (const std::string& name : cells[header]) addColumn(name, targetOf(name));
        } else {
            if (firstTarget == 0 && startsWithEnds(cells, kind_)) firstTarget = 1;
            if (firstTarget + width > countOf(targets_)) {
                throw InputError("",
                                 "The pasted cells go past the last column. Start further left, or "
                                 "include a header row.");
            }
            for (int at = firstTarget; at < firstTarget + width; ++at)
                addColumn(targets_[at].title, at);
        }
        readRows(cells, block_.headed ? header : 0);
        return std::move(block_);
    }

private:
    [[nodiscard]] ColumnRole roleOf(const std::string& header) const {
        // "A" and "B" head columns too, but are far more often nodes.
        return kind_ && header.size() > 1 ? guessRole(header, *kind_).role : ColumnRole::Ignore;
    }

    [[nodiscard]] std::optional<int> targetOf(const std::string& header) const {
        if (keyword(header).empty()) return std::nullopt;
        auto found = std::ranges::find(targets_, keyword(header), [](const TargetColumn& target) {
            return keyword(target.title);
        });
        const ColumnRole role = roleOf(header);
        const std::string_view key = role == ColumnRole::MaxActiveLatency   ? "max_active_km"
                                     : role == ColumnRole::MaxBackupLatency ? "max_backup_km"
                                                                            : nameOf(role);
        if (found == targets_.end()) found = std::ranges::find(targets_, key, &TargetColumn::key);
        return found == targets_.end() ? std::nullopt
                                       : std::optional(static_cast<int>(found - targets_.begin()));
    }

    [[nodiscard]] bool isHeader(const Cells& cells) const {
        const auto known = std::ranges::count_if(
            cells, [&](const std::string& cell) { return targetOf(cell).has_value(); });
        return known >= std::min(2, countOf(cells)) &&
               std::ranges::none_of(cells, [](const std::string& cell) {
                   return parsePlainNumber(cell).has_value();
               });
    }

    void addColumn(const std::string& header, std::optional<int> target) {
        if (std::ranges::count(block_.targets, target) > 0) target.reset();
        ColumnRole role = roleOf(header);
        if (!target && role == ColumnRole::Traffic) refuseBitRate(header);
        if (target && !isLatency(role)) {
            // A number that no file has is read as plainly as a cost.
            role = roleNamed(targets_[*target].key)
                       .value_or(targets_[*target].numeric ? ColumnRole::Cost : ColumnRole::Ignore);
        } else if (!target && role != ColumnRole::Conduits) {
            role = ColumnRole::Ignore;
        }
        block_.targets.push_back(target);
        shape_.columns.push_back({header, {role}, splitHeader(header).unit});
    }

    [[noreturn]] static void refuseBitRate(const std::string& header) {
        throw InputError("", quote(header) +
                                 " is not in lambdas. Save the table and import it from the File "
                                 "menu, where a rate per lambda converts it.");
    }

    [[nodiscard]] bool isNumberColumn(std::size_t column) const {
        return block_.targets[column] && targets_[*block_.targets[column]].numeric;
    }

    [[nodiscard]] std::string numberIn(const TableCells& cells, const TextRow& row,
                                       std::size_t column) const {
        const ColumnRole role = shape_.columns[column].guess.role;
        std::optional<double> value;
        if (!takesUnit(role) || isLength(role)) {
            value = cells.numberAt(row, column, -HUGE_VAL, HUGE_VAL);
        } else if (const std::optional<Amount> lambdas = cells.amountAt(row, column)) {
            if (lambdas->unit.kind == Unit::Kind::BitRate)
                refuseBitRate(shape_.columns[column].header);
            value = lambdas->scaled();
        }
        if (!value) return "";
        return value == parsePlainNumber(row.cells[column]) ? row.cells[column]
                                                            : fmt::format("{}", *value);
    }

    void readRows(const std::vector<Cells>& cells, int first) {
        Table table{.name = "The pasted cells", .place = Place("Paste"), .separator = '\t'};
        std::map<int, PastedBlock::Row> rows;
        for (int line = first + 1; line <= countOf(cells); ++line) {
            TextRow row{line, cells[line - 1], cells[line - 1].size()};
            for (std::size_t column = 0; column < row.width; ++column) {
                // What a table shows in an empty cell.
                if (isNumberColumn(column) &&
                    isAmong(keyword(row.cells[column]), "unlimited none any"))
                    row.cells[column].clear();
            }
            if (std::ranges::count(row.cells, "") == countOf(row.cells)) {
                rows[line] = {line, row.cells};
            } else {
                table.rows.push_back(std::move(row));
            }
        }
        const ImportOptions options;
        Import import{options};
        Draft draft;
        const Reading reading{import, draft, Purpose::Network, table.place, table.name};
        if (block_.headed) {
            shape_.headerRow = 0;
            shape_.firstRow = 1;
            findUnitColumns(shape_, table);
            checkHeaderUnits(shape_, table, table.place, import.notes);
        }
        const TableCells read(table, shape_, reading);
        for (const TextRow* row : read.rows()) {
            Cells& values = (rows[row->line] = {row->line, row->cells, read.risks(*row)}).cells;
            for (std::size_t column = 0; column < values.size(); ++column) {
                if (isNumberColumn(column)) values[column] = numberIn(read, *row, column);
            }
        }
        for (auto& [line, row] : rows) block_.rows.push_back(std::move(row));
        for (std::size_t column = 0; column < shape_.columns.size(); ++column) {
            const TableShape::Column& each = shape_.columns[column];
            if (!block_.targets[column] && each.guess.role == ColumnRole::Ignore &&
                !each.header.empty())
                block_.leftOut.push_back(each.header);
        }
        block_.notes = import.notes;
    }

    std::optional<TableKind> kind_;
    const std::vector<TargetColumn>& targets_;
    TableShape shape_;
    PastedBlock block_;
};

}  // namespace

PastedBlock readPastedBlock(const std::vector<Cells>& cells, std::optional<TableKind> kind,
                            const std::vector<TargetColumn>& targets, int firstTarget) {
    return BlockReader(kind, targets).read(cells, firstTarget);
}

}  // namespace twinpath::importing
