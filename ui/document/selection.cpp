#include "ui/document/selection.h"

#include <QObject>

#include "core/model/problem.h"
#include "core/model/sorted_set.h"
#include "ui/common/text.h"

namespace twinpath::ui {

int itemCount(const Problem& problem, ItemKind kind) {
    const Faults& faults = problem.project().faults;
    switch (kind) {
        case ItemKind::Node:
            return problem.nodeCount();
        case ItemKind::Link:
            return problem.linkCount();
        case ItemKind::Conduit:
            return countOf(faults.conduits);
        case ItemKind::Event:
            return problem.eventCount();
        case ItemKind::Demand:
            return problem.demandCount();
        case ItemKind::Circuit:
            return problem.circuitCount();
        case ItemKind::ConduitClass:
            return countOf(faults.conduitClasses);
        case ItemKind::FiberType:
            return countOf(faults.fiberTypes);
        case ItemKind::Network:
            break;
    }
    return 1;
}

std::string itemId(const Problem& problem, ItemRef item) {
    const Faults& faults = problem.project().faults;
    switch (item.kind) {
        case ItemKind::Node:
            return problem.node(item.index).id;
        case ItemKind::Link:
            return problem.link(item.index).id;
        case ItemKind::Conduit:
            return faults.conduits[item.index].id;
        case ItemKind::Event:
            return problem.event(item.index).id;
        case ItemKind::Demand:
            return problem.demand(item.index).id;
        case ItemKind::Circuit:
            return problem.circuitLabel(item.index);
        case ItemKind::ConduitClass:
            return faults.conduitClasses[item.index].id;
        case ItemKind::FiberType:
            return faults.fiberTypes[item.index].id;
        case ItemKind::Network:
            break;
    }
    return problem.project().name;
}

QString countedItems(ItemKind kind, qint64 count) {
    const std::array<std::pair<QString, QString>, selectableKinds.size() + 1> nouns{{
        {QObject::tr("node"), QObject::tr("nodes")},
        {QObject::tr("link"), QObject::tr("links")},
        {QObject::tr("conduit"), QObject::tr("conduits")},
        {QObject::tr("fault event"), QObject::tr("fault events")},
        {QObject::tr("demand"), QObject::tr("demands")},
        {QObject::tr("circuit"), QObject::tr("circuits")},
        {QObject::tr("conduit class"), QObject::tr("conduit classes")},
        {QObject::tr("fiber type"), QObject::tr("fiber types")},
        {QObject::tr("network"), QObject::tr("networks")},
    }};
    const auto& noun = nouns[static_cast<int>(kind)];
    return quantity(count, noun.first, noun.second);
}

bool Selection::contains(ItemRef item) const {
    return containsSorted(of(item.kind), item.index);
}

int Selection::size() const {
    int total = 0;
    for (const std::vector<int>& indices : indices_) total += countOf(indices);
    return total;
}

std::optional<ItemRef> Selection::only() const {
    if (size() != 1) return std::nullopt;
    for (const ItemKind kind : selectableKinds) {
        if (!of(kind).empty()) return ItemRef{kind, of(kind).front()};
    }
    return std::nullopt;
}

void Selection::set(ItemKind kind, std::vector<int> indices) {
    sortUnique(indices);
    indices_[static_cast<int>(kind)] = std::move(indices);
}

void Selection::toggle(ItemRef item) {
    std::vector<int> indices = of(item.kind);
    if (std::erase(indices, item.index) == 0) indices.push_back(item.index);
    set(item.kind, std::move(indices));
}

void Selection::add(const Selection& more) {
    for (const ItemKind kind : selectableKinds) {
        std::vector<int> indices = of(kind);
        indices.insert(indices.end(), more.of(kind).begin(), more.of(kind).end());
        set(kind, std::move(indices));
    }
}

Selection Selection::carried(const Problem& from, const Problem& to) const {
    Selection result;
    for (const ItemKind kind : selectableKinds) {
        if (of(kind).empty()) continue;
        std::unordered_map<std::string, int> positions;
        const int count = itemCount(to, kind);
        for (int index = 0; index < count; ++index) positions[itemId(to, {kind, index})] = index;
        // In a list of unchanged length, an id that is gone has been renamed.
        const bool sameLength = count == itemCount(from, kind);
        std::vector<int> kept;
        for (const int index : of(kind)) {
            const auto found = positions.find(itemId(from, {kind, index}));
            if (found != positions.end()) {
                kept.push_back(found->second);
            } else if (sameLength) {
                kept.push_back(index);
            }
        }
        result.set(kind, std::move(kept));
    }
    return result;
}

}  // namespace twinpath::ui
