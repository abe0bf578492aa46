#pragma once

#include <map>

#include "core/io/import/tables/table.h"

namespace twinpath::importing {

/// Turns the cells of a workbook, in either of Excel's formats, into tables within the limits.
class SheetBuilder {
public:
    /// Rows count from 1, and columns from 0. Both ends belong to it.
    struct Range {
        int top = 0;
        int bottom = 0;
        std::size_t left = 0;
        std::size_t right = 0;
    };

    explicit SheetBuilder(const Reading& reading) : reading_(reading) {}

    void defineFormat(int format, std::string_view code);
    /// Styles are numbered in the order of these calls.
    void addStyle(int format) { styles_.push_back(format); }

    void skipHiddenSheet(const std::string& name) { hidden_.push_back(name); }
    /// Gives the sheet's place.
    Place beginSheet(const std::string& name);
    void setText(int row, std::size_t column, std::string_view text);
    void setNumber(int row, std::size_t column, double value, std::size_t style);
    void setDate(int row, std::size_t column, std::string_view text);
    void hideRow(int row) { tables_.back().hiddenRows.insert(row); }
    /// For an error, or a formula that was never calculated: it must not pass for a name.
    void setFailure(int row, std::size_t column, std::string_view text);
    void endSheet(const std::vector<Range>& merged);

    std::vector<Table> finish();

private:
    void put(TextRow& row, std::size_t column, std::string text);
    void fill(const Range& merged);

    const Reading& reading_;
    std::map<int, NumberFormat> formats_;
    std::map<int, std::size_t> formatsInSheet_;  ///< Their positions in the table at hand.
    std::vector<int> styles_;
    std::vector<Table> tables_;
    std::vector<std::string> hidden_;
    std::map<int, TextRow> rows_;  ///< Of the sheet at hand.
    std::size_t values_ = 0;
    std::size_t textBytes_ = 0;
};

}  // namespace twinpath::importing
