#include "ui/import/column_mapping.h"

#include <QComboBox>
#include <QHeaderView>
#include <set>

#include "core/model/field_table.h"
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
    const QString name = qt(nameOf(role));
    return name.left(1).toUpper() + name.mid(1);
}

}  // namespace

ColumnMapping::ColumnMapping() {
    setObjectName("importColumns");
    setAccessibleName(tr("Columns"));
    setHeaderLabels({tr("Column"), tr("Example"), tr("Holds")});
    setIndentation(10);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setSelectionMode(NoSelection);
    header()->setSectionResizeMode(QHeaderView::Stretch);
}

void ColumnMapping::addColumn(QTreeWidgetItem& table, const TableLayout& layout, int position) {
    const TableLayout::Column& column = layout.columns[position];
    const QString name =
        column.header.empty() ? tr("Column %1").arg(position + 1) : qt(column.header);
    auto* item =
        new QTreeWidgetItem(&table, {name.simplified(), qt(column.example).left(200).simplified()});
    for (const int cell : {0, 1}) item->setToolTip(cell, plainTip(item->text(cell)));
    auto* role = new QComboBox;
    role->setObjectName("role:" + qt(column.key));
    role->setAccessibleName(name);
    for (const ColumnRole each : rolesOf(layout.kind.value_or(TableKind::Links))) {
        role->addItem(titleOf(each), static_cast<int>(each));
    }
    connect(role, &QComboBox::activated, this, [this, role, key = column.key, group = &table] {
        const auto chosen = static_cast<ColumnRole>(role->currentData().toInt());
        // Another column of this table that was given the role loses it, unless both can have it.
        const bool repeats = chosen == ColumnRole::Conduits || chosen == ColumnRole::Links ||
                             chosen == ColumnRole::Units;
        for (int row = 0; !repeats && row < group->childCount(); ++row) {
            const QString other = itemWidget(group->child(row), 2)->objectName().section(':', 1);
            const auto held = picked_.find(other.toStdString());
            if (held != picked_.end() && held->second == chosen) held->second = ColumnRole::Ignore;
        }
        picked_[key] = chosen;
        emit changed();
    });
    setItemWidget(item, 2, role);
    roles_ << role;
}

void ColumnMapping::showTables(const std::vector<TableLayout>& tables) {
    std::vector<std::string> content;
    for (const TableLayout& table : tables) {
        for (const TableLayout::Column& column : table.columns) {
            content.push_back(column.key + column.header + column.example);
        }
    }
    // Rebuilding would take the focus from the box in use.
    if (content != shown_) {
        shown_ = std::move(content);
        clear();
        roles_.clear();
        for (const TableLayout& table : tables) {
            const QString kind = qt(nameOf(table.kind.value_or(TableKind::Links)));
            auto* group = new QTreeWidgetItem(
                this,
                {qt(table.name) == kind ? kind : QString("%1 (%2)").arg(qt(table.name), kind)});
            QFont bold = font();
            bold.setBold(true);
            group->setFont(0, bold);
            group->setFirstColumnSpanned(true);
            for (int at = 0; at < static_cast<int>(table.columns.size()); ++at)
                addColumn(*group, table, at);
        }
        expandAll();
    }
    auto role = roles_.begin();
    for (const TableLayout& table : tables) {
        for (const TableLayout::Column& column : table.columns) {
            (*role)->setCurrentIndex(std::max(0, (*role)->findData(static_cast<int>(column.role))));
            ++role;
        }
    }
}

bool ColumnMapping::forgetAllBut(const std::vector<TableLayout>& tables) {
    std::set<std::string> keys;
    for (const TableLayout& table : tables) {
        for (const TableLayout::Column& column : table.columns) keys.insert(column.key);
    }
    return std::erase_if(picked_, [&](const auto& pick) { return !keys.contains(pick.first); }) > 0;
}

}  // namespace twinpath::ui
