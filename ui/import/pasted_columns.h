#pragma once

#include <vector>

#include "core/io/text/delimited.h"
#include "ui/fields/field.h"

namespace twinpath::ui {

/// A block from a spreadsheet, with its columns matched to a table's fields.
struct PastedColumns {
    /// Titles and the header are taken off, and numbers get a decimal point and lose their unit.
    /// With no header, the columns are the fields from `firstField` on. Throws InputError.
    PastedColumns(ItemKind kind, std::vector<Cells> block, int firstField);

    [[nodiscard]] std::optional<int> columnOf(const QString& key) const;

    std::vector<Cells> rows;
    std::vector<const Field*> fields;  ///< Null for a column that is not used.
    std::optional<int> conduits;       ///< The column that names a link's conduits.
    QStringList leftOut;
    bool headed = false;

private:
    void takeHeader(ItemKind kind, const Cells& headers);
    void readNumbers();

    std::vector<double> scales_;
};

}  // namespace twinpath::ui
