#include "ui/analysis/moves_view.h"

#include "core/report/comparison_tables.h"

namespace twinpath::ui {

MovesView::MovesView(Document& document, const QString& name)
    : TableView(name, tr("Circuits that move")) {
    setEmptyText(tr("No circuit moves."));
    connect(this, &TableView::rowsChosen, this, [this, &document](const std::vector<int>& rows) {
        std::vector<CircuitIndex> circuits;
        circuits.reserve(rows.size());
        for (const int row : rows) circuits.push_back(moves_[row].after);
        document.reveal(Selection(ItemKind::Circuit, circuits));
    });
}

void MovesView::showMoves(const Assessment& before, const Assessment& after) {
    moves_ = movesFrom(before, after);
    setTable(movesTable(before, after, moves_));
}

}  // namespace twinpath::ui
