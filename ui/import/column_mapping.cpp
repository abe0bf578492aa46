#include "ui/import/column_mapping.h"

#include <QApplication>
#include <QComboBox>
#include <QHeaderView>

#include "core/io/text/strings.h"
#include "core/model/field_table.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

QString titleOf(ColumnRole role) {
    using enum ColumnRole;
    const std::map<ColumnRole, QString> titles{
        {Ignore, ColumnMapping::tr("Leave out")},
        {Longitude, ColumnMapping::tr("Longitude")},
        {Latitude, ColumnMapping::tr("Latitude")},
        {CapacityReverse, ColumnMapping::tr("Reverse capacity")},
        {Length, ColumnMapping::tr("Length")},
        {Count, ColumnMapping::tr("Circuits")},

        {Alpha, ColumnMapping::tr("Cut probability (α)")},
        {Beta, ColumnMapping::tr("Fiber failure (β)")}};
    if (const FieldSpec* field = importedField(role)) return qt(field->title);
    if (titles.contains(role)) return titles.at(role);
    return qt(capitalized(std::string(nameOf(role))));
}

QString titleOf(std::optional<TableKind> kind) {
    return kind ? qt(capitalized(std::string(nameOf(*kind)))) : ColumnMapping::tr("Leave out");
}

}  // namespace

ColumnMapping::ColumnMapping(importing::TablePicks& picks) : picks_(picks) {
    setObjectName("importColumns");
    setAccessibleName(tr("Columns"));
    setHeaderLabels({tr("Column"), tr("Example"), tr("Holds")});
    setIndentation(10);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setSelectionMode(NoSelection);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(2, QHeaderView::Fixed);
    header()->resizeSection(2, 24 * fontMetrics().averageCharWidth());
}

QComboBox& ColumnMapping::addBox(QTreeWidgetItem& row, const QString& name) {
    for (const int cell : {0, 1}) row.setToolTip(cell, plainTip(row.text(cell)));
    QComboBox* box = comboBox(name, row.text(0));
    setItemWidget(&row, 2, box);
    boxes_.insert(name, box);
    return *box;
}

QTreeWidgetItem& ColumnMapping::addTable(const std::string& name) {
    auto* table = new QTreeWidgetItem(this, {qt(name)});
    QFont bold = font();
    bold.setBold(true);
    table->setFont(0, bold);
    return *table;
}

void ColumnMapping::addKind(QTreeWidgetItem& table, const TableDecision& decision) {
    QComboBox& box = addBox(table, "kind:" + qt(decision.key));
    box.addItem({});
    for (const TableKind kind : tableKinds()) box.addItem(titleOf(kind), static_cast<int>(kind));
    box.addItem(titleOf(std::nullopt));
    connect(&box, &QComboBox::activated, this, [this, &box, key = decision.key](int index) {
        const QVariant kind = box.currentData();
        if (index == 0) {
            picks_.guessKind(key);
        } else {
            picks_.pickKind(key, kind.isValid()
                                     ? std::optional(static_cast<TableKind>(kind.toInt()))
                                     : std::nullopt);
        }
        emit changed();
    });
}

void ColumnMapping::addColumn(QTreeWidgetItem& table, const TableLayout& layout, int position) {
    const TableLayout::Column& column = layout.columns[position];
    const QString name =
        column.header.empty() ? tr("Column %1").arg(position + 1) : qt(column.header);
    auto* item =
        new QTreeWidgetItem(&table, {name.simplified(), qt(column.example).left(200).simplified()});
    QComboBox& box = addBox(*item, "role:" + qt(column.key));
    for (const ColumnRole role : rolesOf(layout.kind.value_or(TableKind::Links)))
        box.addItem(titleOf(role), static_cast<int>(role));
    connect(&box, &QComboBox::activated, this, [this, &box, key = column.key] {
        picks_.pickRole(key, static_cast<ColumnRole>(box.currentData().toInt()));
        emit changed();
    });
}

void ColumnMapping::rebuild(const ImportChoices& found) {
    const QString inUse = boxes_.key(qobject_cast<QComboBox*>(QApplication::focusWidget()));
    clear();
    boxes_.clear();
    std::map<std::string, QTreeWidgetItem*> rows;
    for (const TableDecision& decision : found.decisions)
        addKind(*(rows[decision.key] = &addTable(decision.name)), decision);
    for (const TableLayout& layout : found.tables) {
        QTreeWidgetItem& table =
            rows.contains(layout.key) ? *rows[layout.key] : addTable(layout.name);
        for (int at = 0; at < std::ssize(layout.columns); ++at) addColumn(table, layout, at);
    }
    expandAll();
    if (boxes_.contains(inUse)) boxes_.value(inUse)->setFocus();
}

void ColumnMapping::showTables(const ImportChoices& found) {
    std::vector<std::string> content;
    for (const TableDecision& table : found.decisions) content.push_back(table.key);
    for (const TableLayout& table : found.tables) {
        content.emplace_back(nameOf(table.kind.value_or(TableKind::Links)));
        for (const TableLayout::Column& column : table.columns)
            content.push_back(column.key + column.header + column.example);
    }
    // Rebuilding would close the list of a box that the user has opened meanwhile.
    if (std::exchange(shown_, content) != content) rebuild(found);
    for (const TableDecision& table : found.decisions) {
        const bool picked = picks_.hasKind(table.key);
        for (QComboBox* box : boxes_.values("kind:" + qt(table.key))) {
            box->setItemText(
                0, picked
                       ? tr("Guess")
                       : tr("%1 (guess)").arg(table.kind ? titleOf(table.kind) : tr("Not read")));
            box->setCurrentIndex(picked ? box->findText(titleOf(table.kind)) : 0);
            box->setToolTip(plainTip(qt(asSentence(table.reason))));
        }
    }
    for (const TableLayout& table : found.tables) {
        for (const TableLayout::Column& column : table.columns) {
            for (QComboBox* box : boxes_.values("role:" + qt(column.key)))
                box->setCurrentIndex(std::max(0, box->findData(static_cast<int>(column.role))));
        }
    }
    setVisible(!content.empty());
}

}  // namespace twinpath::ui
