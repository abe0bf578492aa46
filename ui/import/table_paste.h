#pragma once

#include <QString>
#include <vector>

#include "core/io/text/delimited.h"
#include "ui/document/document.h"

// Each paste is one undo step, or is refused as a whole through Document::editRefused().
namespace twinpath::ui {

/// Where a block with no header row lands.
struct PasteAnchor {
    int column = 0;
    std::vector<int> itemsBelow;  ///< As shown, from the current row down.
    std::vector<int> selectedItems;
};

/// With a header row, columns go by name. Rows with an id change the item of that id or add it;
/// other rows fill the table from the anchor, and past its end add items. Returns a sentence on
/// what was done, or nothing if it was refused.
QString pasteItems(Document& document, ItemKind kind, std::vector<Cells> rows,
                   const PasteAnchor& anchor);

/// Circuit counts, by their labels if they have any, and otherwise from the given cell.
QString pasteMatrix(Document& document, const std::vector<Cells>& rows, NodeIndex top,
                    NodeIndex left);

}  // namespace twinpath::ui
