#pragma once

#include "core/analysis/moves.h"
#include "ui/common/table_view.h"
#include "ui/document/document.h"

namespace twinpath::ui {

/// The circuits that move between two designs. Choosing a row shows the circuit on the map.
class MovesView : public TableView {
public:
    MovesView(Document& document, const QString& name);

    /// Both must be of the document's problem.
    void showMoves(const Assessment& before, const Assessment& after);
    [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }

private:
    std::vector<Move> moves_;
};

}  // namespace twinpath::ui
