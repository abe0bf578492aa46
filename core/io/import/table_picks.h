#pragma once

#include <set>

#include "core/io/import/importer.h"

namespace twinpath::importing {

/// The kinds of tables and the roles of columns that a user picks in a dialog, while the same files
/// are imported again and again. What was picked in earlier dialogs comes back for tables with the
/// same headers.
class TablePicks {
public:
    /// No more tables than this are remembered; the least recently imported go first.
    static constexpr std::size_t mostRemembered = 100;

    /// `memory` is from memoryAfter(). What cannot be read of it is passed over.
    explicit TablePicks(std::string_view memory = {});

    void applyTo(ImportOptions& options) const;
    /// Whether the user has overruled the table's kind.
    [[nodiscard]] bool hasKind(const std::string& table) const { return kinds_.contains(table); }

    // Each of these takes a table's key, and drops the roles that were picked under another kind.
    /// With no kind, the table is ignored.
    void pickKind(const std::string& table, std::optional<TableKind> kind);
    void guessKind(const std::string& table);
    /// Takes a column's key. Another column of its table that was given the role loses it, unless
    /// both can have it.
    void pickRole(const std::string& column, ColumnRole role);
    /// Goes back to the importer's guesses for all tables.
    void clear();
    /// Drops the picks for tables that the import did not meet. Returns whether there were any.
    bool forgetAllBut(const ImportChoices& found);

    /// Picks what is remembered for the tables that are met for the first time. Returns whether
    /// there was anything.
    bool recall(const ImportChoices& found);
    /// The names of the tables whose picks came from the memory.
    [[nodiscard]] std::vector<std::string> recalled(const ImportChoices& found) const;
    /// The memory, with the present picks in place of what it held for this import's tables.
    [[nodiscard]] std::string memoryAfter(const ImportChoices& found) const;

private:
    void restore(const std::string& line, const TableDecision& table);

    /// Newest first. A line is a digest of the headers, a kind, and roles such as "3=capacity".
    std::vector<std::string> memory_;
    std::map<std::string, std::optional<TableKind>> kinds_;
    std::map<std::string, ColumnRole> roles_;
    std::set<std::string> met_;
    std::set<std::string> recalled_;
};

}  // namespace twinpath::importing
