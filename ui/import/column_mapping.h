#pragma once

#include <QTreeWidget>

#include "core/io/import/table_picks.h"

class QComboBox;

namespace twinpath::ui {

/// Each table with a choice of its kind, and its columns with an example and a choice of what each
/// holds.
class ColumnMapping : public QTreeWidget {
    Q_OBJECT

public:
    /// What the user chooses goes into `picks`, which must outlive it.
    explicit ColumnMapping(importing::TablePicks& picks);

    void showTables(const ImportChoices& found);

signals:
    void changed();

private:
    void rebuild(const ImportChoices& found);
    QTreeWidgetItem& addTable(const std::string& name);
    void addKind(QTreeWidgetItem& table, const TableDecision& decision);
    void addColumn(QTreeWidgetItem& table, const TableLayout& layout, int position);
    QComboBox& addBox(QTreeWidgetItem& row, const QString& name);

    importing::TablePicks& picks_;
    std::vector<std::string> shown_;
    QMultiMap<QString, QComboBox*> boxes_;  ///< By object name.
};

}  // namespace twinpath::ui
