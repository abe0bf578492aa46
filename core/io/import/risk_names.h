#pragma once

#include <map>
#include <set>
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

/// Keeps apart the numbers that stand for groups of different kinds, such as duct 7 and SRLG 7.
class RiskNumbers {
public:
    /// `kind` is a literal, as riskKindOf() gives.
    void add(const std::string& number, std::string_view kind) {
        if (kinds_.emplace(number, kind).first->second != kind) clashing_.insert(number);
    }
    /// With its kind in front, where another kind has the name too.
    [[nodiscard]] std::string distinct(const std::string& name, std::string_view kind) const;
    /// `subject` opens the sentence.
    void warn(const std::string& subject, ImportNotes& notes) const;

private:
    std::map<std::string, std::string_view> kinds_;
    std::set<std::string> clashing_;
};

/// Watches columns of risks for one that counts a link's ducts instead of naming them. Nothing
/// tells the two apart for certain, so the numbers stay shared risks, and the user is warned.
class DuctCounts {
public:
    void add(const std::string& column, std::string_view text);
    void warn(std::size_t links, ImportNotes& notes) const;

private:
    struct Values {
        std::size_t count = 0;
        std::set<double> distinct;
        bool named = false;  ///< Some value is no small whole number.
    };
    std::map<std::string, Values> columns_;
};

/// Such as "n.a.", "unknown" or "-", which people write where they do not know a value.
bool isMissingValue(std::string_view text);

/// Such as "#N/A" or "#REF!", which a spreadsheet shows where a formula has failed.
bool isErrorValue(std::string_view text);

}  // namespace twinpath::importing
