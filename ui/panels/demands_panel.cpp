#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QStackedWidget>
#include <map>

#include "core/edit/additions.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/fields/field_parts.h"
#include "ui/panels/item_table.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {
namespace {

/// Circuits from each row's node to each column's.
class MatrixModel : public QAbstractTableModel {
public:
    MatrixModel(Document& document, QObject* parent)
        : QAbstractTableModel(parent), document_(document), problem_(document.sharedProblem()) {}

    void refresh() {
        const bool resized = problem_->nodeCount() != document_.problem().nodeCount();
        if (resized) beginResetModel();
        problem_ = document_.sharedProblem();
        demands_.clear();
        for (DemandIndex demand = 0; demand < problem_->demandCount(); ++demand) {
            const Commodity& ends = problem_->commodity(demand);
            demands_[{ends.source, ends.target}].push_back(demand);
            if (problem_->bidirectional()) demands_[{ends.target, ends.source}].push_back(demand);
        }
        if (resized) return endResetModel();
        if (rowCount({}) == 0) return;
        const int last = rowCount({}) - 1;
        emit dataChanged(index(0, 0), index(last, last));
        emit headerDataChanged(Qt::Horizontal, 0, last);
        emit headerDataChanged(Qt::Vertical, 0, last);
    }

    [[nodiscard]] std::vector<DemandIndex> demandsAt(const QModelIndex& cell) const {
        const auto found = demands_.find({cell.row(), cell.column()});
        return found == demands_.end() ? std::vector<DemandIndex>() : found->second;
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : problem_->nodeCount();
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return rowCount(parent);
    }

    [[nodiscard]] QVariant headerData(int node, Qt::Orientation, int role) const override {
        if (node >= problem_->nodeCount()) return {};
        const QString label = qt(problem_->node(node).label());
        if (role == Qt::ToolTipRole) return plainTip(label);
        return role == Qt::DisplayRole ? label : QVariant();
    }

    [[nodiscard]] QVariant data(const QModelIndex& cell, int role) const override {
        if (role == Qt::TextAlignmentRole) return Qt::AlignCenter;
        if (role == Qt::BackgroundRole && cell.row() == cell.column()) return Theme::current().free;
        int circuits = 0;
        for (const DemandIndex demand : demandsAt(cell)) circuits += problem_->demand(demand).count;
        if (circuits == 0) return role == Qt::EditRole ? QString("") : QVariant();
        if (role == Qt::BackgroundRole) {
            return withAlpha(Theme::current().selection, 20 + 15 * std::min(circuits, 8));
        }
        return role == Qt::DisplayRole || role == Qt::EditRole ? QString::number(circuits)
                                                               : QVariant();
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& cell) const override {
        return QAbstractTableModel::flags(cell).setFlag(Qt::ItemIsEditable,
                                                        cell.row() != cell.column());
    }

    bool setData(const QModelIndex& cell, const QVariant& value, int) override {
        const bool done = document_.edit(QObject::tr("Change Circuits"), [&](Project& project) {
            const auto count = fields::readOptionalInteger(value.toString().trimmed(), 0);
            setCircuitCount(project, cell.row(), cell.column(), count.value_or(0));
        });
        document_.select(Selection(ItemKind::Demand, demandsAt(cell)));
        return done;
    }

private:
    Document& document_;
    std::shared_ptr<const Problem> problem_;
    std::map<std::pair<NodeIndex, NodeIndex>, std::vector<DemandIndex>> demands_;
};

class MatrixView : public QTableView {
public:
    explicit MatrixView(Document& document)
        : document_(document), model_(new MatrixModel(document, this)) {
        setObjectName("demandMatrix");
        setAccessibleName(QObject::tr("Demand matrix"));
        setModel(model_);
        styleTable(*this);
        setAlternatingRowColors(false);
        setShowGrid(true);
        setSelectionMode(SingleSelection);
        horizontalHeader()->setDefaultSectionSize(58);
        horizontalHeader()->setTextElideMode(Qt::ElideRight);
        verticalHeader()->setMaximumWidth(160);
        connect(&document, &Document::problemChanged, this, [this] {
            if (isVisible()) model_->refresh();
        });
        connect(&document, &Document::selectionChanged, this, [this] { followSelection(); });
    }

protected:
    void showEvent(QShowEvent* event) override {
        model_->refresh();
        followSelection();
        QTableView::showEvent(event);
    }

    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override {
        QTableView::currentChanged(current, previous);
        if (current.isValid() && hasFocus()) {
            document_.reveal(Selection(ItemKind::Demand, model_->demandsAt(current)));
        }
    }

private:
    void followSelection() {
        const std::vector<int>& demands = document_.selection().of(ItemKind::Demand);
        if (!isVisible() || hasFocus() || state() == EditingState) return;
        if (demands.size() != 1) return clearSelection();
        const Commodity& ends = document_.problem().commodity(demands.front());
        if (model_->demandsAt(currentIndex()) != demands) {
            setCurrentIndex(model_->index(ends.source, ends.target));
        }
    }

    Document& document_;
    MatrixModel* model_;
};

}  // namespace

QWidget* demandsPanel(Document& document, const QList<QAction*>& actions) {
    auto* table = new ItemTable(document, ItemKind::Demand, "demandTable",
                                QObject::tr("No demands yet. Pick two nodes with the Demand tool, "
                                            "or generate a set."));

    auto* pages = new QStackedWidget;
    pages->addWidget(table);
    pages->addWidget(new MatrixView(document));
    pages->setFocusProxy(table);

    auto* matrix = named("showMatrix", new QAction(icon("table"), QObject::tr("Matrix"), pages));
    matrix->setCheckable(true);
    matrix->setToolTip(QObject::tr("Show the number of circuits between each pair of nodes"));
    const PanelFrame frame = panelFrame(pages, actions + QList{matrix});
    QLineEdit* filter = addFilterBox(*frame.bar);
    QObject::connect(filter, &QLineEdit::textChanged, table, &ItemTable::setFilter);
    QObject::connect(matrix, &QAction::toggled, pages, [pages, filter](bool shown) {
        pages->setCurrentIndex(shown ? 1 : 0);
        pages->setFocusProxy(pages->currentWidget());
        filter->setEnabled(!shown);
    });
    return frame.panel;
}

}  // namespace twinpath::ui
