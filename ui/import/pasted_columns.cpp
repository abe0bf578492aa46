#include "ui/import/pasted_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/io/import/column_roles.h"
#include "core/io/import/units.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui {
namespace {

using importing::Unit;

ColumnRole roleOf(const std::string& header, ItemKind kind) {
    const std::map<ItemKind, TableKind> tables{{ItemKind::Node, TableKind::Nodes},
                                               {ItemKind::Link, TableKind::Links},
                                               {ItemKind::Conduit, TableKind::Conduits},
                                               {ItemKind::Event, TableKind::Events},
                                               {ItemKind::Demand, TableKind::Demands}};
    // "A" and "B" head columns too, but are far more often nodes.
    if (!tables.contains(kind) || header.size() < 2) return ColumnRole::Ignore;
    return guessRole(header, tables.at(kind)).role;
}

const Field* fieldFor(const std::string& header, ItemKind kind) {
    if (keyword(header).empty()) return nullptr;
    const std::vector<Field>& all = fieldsOf(kind);
    auto found = std::find_if(all.begin(), all.end(), [&](const Field& field) {
        return keyword(field.title.toStdString()) == keyword(header);
    });
    if (found != all.end()) return &*found;
    const QString key = qt(nameOf(roleOf(header, kind)));
    found =
        std::find_if(all.begin(), all.end(), [&](const Field& field) { return field.key == key; });
    return found == all.end() ? nullptr : &*found;
}

bool isHeader(const Cells& cells, ItemKind kind) {
    const auto known = std::count_if(cells.begin(), cells.end(), [&](const std::string& cell) {
        return fieldFor(cell, kind) != nullptr;
    });
    return known >= std::min<std::ptrdiff_t>(2, countOf(cells)) &&
           std::none_of(cells.begin(), cells.end(),
                        [](const std::string& cell) { return parsePlainNumber(cell); });
}

/// An edge list has no ids: its first column holds the same names as its second.
bool startsWithEnds(const std::vector<Cells>& rows, ItemKind kind) {
    if ((kind != ItemKind::Link && kind != ItemKind::Demand) || rows.front().size() < 2)
        return false;
    if (rows.front().size() == 2) return true;
    std::array<std::set<std::string>, 3> names;
    for (const Cells& row : rows) {
        for (int column = 0; column < 3; ++column) names[column].insert(row[column]);
    }
    const auto shared = [&](int other) {
        return std::count_if(names[1].begin(), names[1].end(), [&](const std::string& name) {
            return !name.empty() && names[other].contains(name);
        });
    };
    const bool thirdIsNumbers = std::all_of(rows.begin(), rows.end(), [](const Cells& row) {
        return row[2].empty() || (parsePlainNumber(row[2]) && !parsePlainNumber(row[1]));
    });
    return thirdIsNumbers || shared(0) > shared(2);
}

}  // namespace

PastedColumns::PastedColumns(ItemKind kind, std::vector<Cells> block, int firstField)
    : rows(std::move(block)), fields(rows.front().size()), scales_(fields.size(), 1) {
    constexpr int mostTitleRows = 10;
    for (int row = 0; row < std::min(countOf(rows) - 1, mostTitleRows) && !headed; ++row) {
        if (!isHeader(rows[row], kind) || (row > 0 && fields.size() == 1)) continue;
        takeHeader(kind, rows[row]);
        headed = true;
        rows.erase(rows.begin(), rows.begin() + row + 1);
    }
    if (!headed) {
        const std::vector<Field>& all = fieldsOf(kind);
        if (firstField == 0 && startsWithEnds(rows, kind)) firstField = 1;
        if (firstField + fields.size() > all.size()) {
            fields::refuse(
                QObject::tr("The pasted cells go past the last column. Start further left, or "
                            "include a header row."));
        }
        for (int column = 0; column < countOf(fields); ++column)
            fields[column] = &all[firstField + column];
    }
    readNumbers();
}

void PastedColumns::takeHeader(ItemKind kind, const Cells& headers) {
    for (int column = 0; column < countOf(headers); ++column) {
        const std::string& header = headers[column];
        const Unit unit = importing::splitHeader(header).unit;
        const ColumnRole role = roleOf(header, kind);
        const Field* field = fieldFor(header, kind);
        if (role == ColumnRole::Traffic || (field && unit.kind == Unit::Kind::BitRate)) {
            fields::refuse(
                QObject::tr(
                    "“%1” is not in lambdas. Save the table and import it from the File menu, "
                    "where a rate per lambda converts it.")
                    .arg(qt(header)));
        }
        if (field && !columnOf(field->key)) {
            fields[column] = field;
            scales_[column] = unit.scale;
        } else if (role == ColumnRole::Conduits) {
            conduits = column;
        } else if (!header.empty()) {
            leftOut << qt(header);
        }
    }
}

std::optional<int> PastedColumns::columnOf(const QString& key) const {
    for (int column = 0; column < countOf(fields); ++column) {
        if (fields[column] && fields[column]->key == key) return column;
    }
    return std::nullopt;
}

/// One "12,5" shows that "1.234" elsewhere in the block is over a thousand.
void PastedColumns::readNumbers() {
    const auto eachNumber = [this](auto visit) {
        for (int column = 0; column < countOf(fields); ++column) {
            if (!fields[column] || fields[column]->type != Field::Type::Number) continue;
            for (Cells& row : rows) visit(row[column], scales_[column]);
        }
    };
    std::set<DecimalMark> marks;
    eachNumber([&](const std::string& cell, double) {
        if (const auto mark = decimalMarkOf(cell)) marks.insert(*mark);
    });
    eachNumber([&](std::string& cell, double scale) {
        const std::optional<double> value = marks.size() == 1 ? parseNumber(cell, *marks.begin())
                                            : decimalMarkOf(cell)
                                                ? parseNumber(cell, *decimalMarkOf(cell))
                                                : parsePlainNumber(cell);
        if (value && (scale != 1 || value != parsePlainNumber(cell)))
            cell = fmt::format("{}", *value * scale);
    });
}

}  // namespace twinpath::ui
