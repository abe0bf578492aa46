#pragma once

#include <QTableView>

#include "core/report/table.h"

namespace twinpath::ui {

/// Shows a Table, which the user can sort and copy. Rows are numbered as in the Table throughout.
class ResultTable : public QTableView {
    Q_OBJECT

public:
    ResultTable(const QString& name, const QString& accessibleName);

    /// `alarming` picks the rows that are drawn in the colour of trouble.
    void setTable(Table table, const std::function<bool(int row)>& alarming = {});
    void setEmptyText(const QString& text);

    [[nodiscard]] std::vector<int> chosenRows() const;
    /// Emits nothing.
    void chooseRows(const std::vector<int>& rows);

signals:
    /// By the user.
    void rowsChosen(const std::vector<int>& rows);

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    void fitColumns();

    Model* model_;
    QString emptyText_;
    bool quiet_ = false;
};

}  // namespace twinpath::ui
