#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/import/column_roles.h"
#include "core/io/import/import_notes.h"
#include "core/io/text/delimited.h"

namespace twinpath::importing {

/// A column of the table that is pasted into.
struct TargetColumn {
    std::string key;
    std::string title;
    bool numeric = false;
};

/// Cells from a spreadsheet, read as the same table would be from a file.
struct PastedBlock {
    struct Row {
        int line = 0;  ///< In the block, from 1.
        Cells cells;   ///< Numbers have a decimal point, and are in the project's units.
        std::vector<std::string> risks;
    };

    std::vector<std::optional<int>> targets;  ///< For each of its columns.
    std::vector<Row> rows;                    ///< Blank ones too.
    bool headed = false;
    std::vector<std::string> leftOut;  ///< Headers.
    ImportNotes notes;
};

/// With no header row, the block's columns are the targets from `firstTarget` on. `kind` is absent
/// for a table that is never imported. Throws InputError.
PastedBlock readPastedBlock(const std::vector<Cells>& cells, std::optional<TableKind> kind,
                            const std::vector<TargetColumn>& targets, int firstTarget);

}  // namespace twinpath::importing
