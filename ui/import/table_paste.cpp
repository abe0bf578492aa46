#include "ui/import/table_paste.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/edit/additions.h"
#include "core/io/import/name_finder.h"
#include "core/io/import/tables/pasted_block.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/unique_ids.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui {
namespace {

using importing::NameFinder;

using importing::nodeFinderFor;
using importing::PastedBlock;

bool isBlank(const Cells& row) {
    return std::ranges::all_of(row, [](const std::string& cell) { return cell.empty(); });
}

PastedBlock readBlock(const std::vector<Cells>& cells, ItemKind kind, int firstField) {
    const std::map<ItemKind, TableKind> tables{{ItemKind::Node, TableKind::Nodes},
                                               {ItemKind::Link, TableKind::Links},
                                               {ItemKind::Conduit, TableKind::Conduits},
                                               {ItemKind::Event, TableKind::Events},
                                               {ItemKind::Demand, TableKind::Demands}};
    std::vector<importing::TargetColumn> targets;
    for (const Field& field : fieldsOf(kind)) {
        targets.push_back({field.key.toStdString(), field.title.toStdString(),
                           field.type == Field::Type::Number && field.set});
    }
    return importing::readPastedBlock(
        cells, tables.contains(kind) ? std::optional(tables.at(kind)) : std::nullopt, targets,
        firstField);
}

std::optional<int> columnOf(const PastedBlock& block, ItemKind kind, const QString& key) {
    for (int column = 0; column < countOf(block.targets); ++column) {
        if (block.targets[column] && fieldsOf(kind)[*block.targets[column]].key == key)
            return column;
    }
    return std::nullopt;
}

class Paster {
public:
    Paster(const Document& document, Project& project, ItemKind kind, const PastedBlock& block)
        : document_(document),
          project_(project),
          kind_(kind),
          block_(block),
          nodes_(nodeFinderFor(project)),
          existing_(itemCount(document.problem(), kind)) {
        for (int item = 0; item < existing_; ++item) {
            const std::string id(itemId(document.problem(), {kind, item}));
            items_.emplace(ids_.claim(id), item);
        }
        // Made-up ids must not take one that a later row gives.
        if (const auto column = columnOf(block, kind, "id")) {
            for (const PastedBlock::Row& row : block.rows) ids_.claim(row.cells[*column]);
        }
        for (int at = 0; at < countOf(project.faults.conduits); ++at) {
            conduits_.emplace(foldedName(project.faults.conduits[at].id), at);
        }
    }

    /// `target` is the item to change if the row has no id. Gives the item.
    int paste(const PastedBlock::Row& pasted, std::optional<int> target) {
        const Cells& row = pasted.cells;
        std::optional<int> idColumn = columnOf(block_, kind_, "id");
        if (!idColumn && kind_ == ItemKind::Node && !target)
            idColumn = columnOf(block_, kind_, "name");
        const std::string id = idColumn ? row[*idColumn] : "";
        if (const auto known = items_.find(id); known != items_.end()) target = known->second;
        const int item = target ? *target : append(id);
        setEnds(row, item);
        for (int column = 0; column < countOf(row); ++column) {
            if (const std::optional<int> field = block_.targets[column])
                setCell(fieldsOf(kind_)[*field], item, qt(row[column]));
        }
        if (!pasted.risks.empty()) setConduits(pasted.risks, project_.links[item].id);
        return item;
    }

    int added = 0;

private:
    int append(const std::string& given) {
        static const std::map<ItemKind, const char*> prefixes{
            {ItemKind::Node, "N"},        {ItemKind::Link, "L"},  {ItemKind::Demand, "D"},
            {ItemKind::Conduit, "C"},     {ItemKind::Event, "E"}, {ItemKind::ConduitClass, "Class"},
            {ItemKind::FiberType, "Type"}};
        if (!prefixes.contains(kind_)) fields::refuse(QObject::tr("this table holds results"));
        const std::string id = given.empty() ? ids_.next(prefixes.at(kind_)) : given;
        items_.emplace(id, existing_ + added);
        withList(project_, kind_, [&](auto& list) { list.push_back({id}); });
        return existing_ + added++;
    }

    /// Links bring their nodes with them; demands must name existing ones.
    const std::string& nodeId(const std::string& name) {
        if (name.empty()) fields::refuse(QObject::tr("it needs both From and To"));
        if (kind_ == ItemKind::Link && !nodes_.knows(name)) {
            nodes_.addId(name, countOf(project_.nodes));
            project_.nodes.push_back({name});
        }
        return project_.nodes[nodes_.require(name, {})].id;
    }

    /// Both at once, since setting one end at a time could pass through a loop.
    void setEnds(const Cells& row, int item) {
        if (kind_ != ItemKind::Link && kind_ != ItemKind::Demand) return;
        const bool link = kind_ == ItemKind::Link;
        std::string& from = link ? project_.links[item].from : project_.demands[item].from;
        std::string& to = link ? project_.links[item].to : project_.demands[item].to;
        if (const auto column = columnOf(block_, kind_, "from")) from = nodeId(row[*column]);
        if (const auto column = columnOf(block_, kind_, "to")) to = nodeId(row[*column]);
        if (from.empty() || to.empty())
            fields::refuse(QObject::tr("a new row needs both From and To"));
        if (from == to) fields::refuse(QObject::tr("both ends are “%1”").arg(qt(from)));
    }

    void setCell(const Field& field, int item, QString text) {
        if (!field.set || field.type == Field::Type::Id || field.key == "from" || field.key == "to")
            return;
        if (item < existing_) {
            // A default that is pasted back stays a default.
            const FieldValue shown = field.get(document_, item);
            if (shown.locked || shown.whole() == text) return;
        }

        if (text.isEmpty() && item >= existing_) return;
        if (field.key == "protect" && text.compare("all", Qt::CaseInsensitive) == 0) {
            text = field.options(document_.problem()).front();
        }
        if (field.type == Field::Type::List && !text.contains('"')) text.replace(';', ',');
        try {
            field.set({project_, document_.problem(), item, text});
        } catch (const InputError& error) {
            throw error.inFile(field.title.toStdString());
        }
    }

    void setConduits(const std::vector<std::string>& names, const std::string& link) {
        std::vector<Conduit>& conduits = project_.faults.conduits;
        for (const std::string& name : names) {
            const auto [entry, fresh] = conduits_.emplace(foldedName(name), countOf(conduits));
            if (fresh) conduits.push_back({name});
            if (fresh && !project_.faults.alpha) conduits.back().alpha = defaultAlpha;
            std::vector<std::string>& members = conduits[entry->second].links;
            if (std::find(members.begin(), members.end(), link) == members.end())
                members.push_back(link);
        }
    }

    const Document& document_;
    Project& project_;
    ItemKind kind_;
    const PastedBlock& block_;
    NameFinder nodes_;
    int existing_;
    UniqueIds ids_;
    std::map<std::string, int> items_;
    std::map<std::string, int> conduits_;
};

/// Whether the rows say which items they are, rather than going where the cursor is.
bool standsAlone(const PastedBlock& block, ItemKind kind) {
    return columnOf(block, kind, "id") ||
           (columnOf(block, kind, "from") && columnOf(block, kind, "to")) ||
           (block.headed && kind == ItemKind::Node && columnOf(block, kind, "name"));
}

}  // namespace

QString pasteItems(Document& document, ItemKind kind, std::vector<Cells> rows,
                   const PasteAnchor& anchor) {
    const bool fillsSelection = rows.size() == 1 && rows.front().size() == 1 && anchor.column > 0 &&
                                anchor.selectedItems.size() > 1;
    const std::vector<int>& targets = fillsSelection ? anchor.selectedItems : anchor.itemsBelow;
    if (fillsSelection) rows.resize(targets.size(), Cells(rows.front()));
    QString outcome;
    const bool done = document.editAndSelect(QObject::tr("Paste"), [&](Project& project) {
        const PastedBlock block = readBlock(rows, kind, anchor.column);
        const bool alone = standsAlone(block, kind);
        const int nodes = countOf(project.nodes);
        Paster paster(document, project, kind, block);
        std::vector<int> items;
        for (int at = 0; at < countOf(block.rows); ++at) {
            const bool lands = !alone && at < countOf(targets);
            if (!lands && isBlank(block.rows[at].cells)) continue;
            try {
                items.push_back(paster.paste(block.rows[at],
                                             lands ? std::optional(targets[at]) : std::nullopt));
            } catch (const InputError& error) {
                throw error.inFile(
                    QObject::tr("Pasted row %1").arg(block.rows[at].line).toStdString());
            }
        }
        outcome = QObject::tr("Pasted %1, %2 new.")
                      .arg(quantity(countOf(items), QObject::tr("row"), QObject::tr("rows")))
                      .arg(paster.added);
        if (kind == ItemKind::Link && countOf(project.nodes) > nodes) {
            outcome += QObject::tr(" Added %1.")
                           .arg(countedItems(ItemKind::Node, countOf(project.nodes) - nodes));
        }
        if (!block.leftOut.empty())
            outcome += QObject::tr(" Left out: %1.").arg(qt(someOf(block.leftOut)));
        for (const ImportNote& note : block.notes.all()) {
            if (note.kind == ImportNote::Kind::Warning) outcome += ' ' + qt(note.text);
        }
        return Selection(kind, items);
    });
    return done ? outcome : QString();
}

QString pasteMatrix(Document& document, const std::vector<Cells>& rows, NodeIndex top,
                    NodeIndex left) {
    std::map<std::pair<NodeIndex, NodeIndex>, int> counts;
    const bool done = document.edit(QObject::tr("Paste"), [&](Project& project) {
        const NameFinder nodes = nodeFinderFor(project);
        const Cells& headers = rows.front();
        const auto isNode = [&](const std::string& name) { return nodes.knows(name); };
        // Numbered nodes make counts look like labels, but labels never repeat.
        const bool labelled =
            rows.size() > 1 && headers.size() > 1 && !parsePlainNumber(headers.front()) &&
            (!parsePlainNumber(headers[1]) ||
             std::set(headers.begin(), headers.end()).size() == headers.size()) &&
            std::all_of(headers.begin() + 1, headers.end(), isNode) && isNode(rows[1].front());
        const int first = labelled ? 1 : 0;
        for (int row = first; row < countOf(rows); ++row) {
            if (labelled && isBlank(rows[row])) continue;
            for (int column = first; column < countOf(headers); ++column) {
                NodeIndex from = labelled ? nodes.require(rows[row].front(), {}) : top + row;
                NodeIndex to = labelled ? nodes.require(headers[column], {}) : left + column;
                if (std::max(from, to) >= countOf(project.nodes)) {
                    fields::refuse(QObject::tr("The pasted cells go past the edge of the matrix."));
                }
                if (from == to) continue;
                if (project.bidirectional && to < from) std::swap(from, to);
                int& count = counts[{from, to}];
                count = std::max(count,
                                 fields::readOptionalInteger(qt(rows[row][column]), 0).value_or(0));
            }
        }
        for (const auto& [pair, count] : counts)
            setCircuitCount(project, pair.first, pair.second, count);
    });
    return done ? QObject::tr("Pasted the circuits of %1.")
                      .arg(quantity(countOf(counts), QObject::tr("pair"), QObject::tr("pairs")))
                : QString();
}

}  // namespace twinpath::ui
