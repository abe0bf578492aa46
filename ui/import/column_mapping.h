#pragma once

#include <QTreeWidget>
#include <map>

#include "core/io/import/importer.h"

class QComboBox;

namespace twinpath::ui {

/// Each table's columns, with an example and a choice of what the column holds.
class ColumnMapping : public QTreeWidget {
    Q_OBJECT

public:
    ColumnMapping();

    void showTables(const std::vector<TableLayout>& tables);
    /// The roles that the user picked, by column key.
    [[nodiscard]] const std::map<std::string, ColumnRole>& picked() const { return picked_; }
    /// Drops the picks for tables that were not read this time. Returns whether there were any.
    bool forgetAllBut(const std::vector<TableLayout>& tables);

signals:
    void changed();

private:
    void addColumn(QTreeWidgetItem& table, const TableLayout& layout, int position);

    std::map<std::string, ColumnRole> picked_;
    std::vector<std::string> shown_;
    QList<QComboBox*> roles_;
};

}  // namespace twinpath::ui
