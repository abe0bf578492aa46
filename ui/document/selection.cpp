#include "ui/document/selection.h"

#include <QObject>

#include "core/model/problem.h"
#include "core/model/sorted_set.h"
#include "ui/common/text.h"

namespace twinpath::ui {

int itemCount(const Problem& problem, ItemKind kind) {
    if (kind == ItemKind::Network) return 1;
    if (kind == ItemKind::Mode && !problem.optics()) return 0;
    if (kind == ItemKind::Event) return problem.eventCount();
    if (kind == ItemKind::Circuit) return problem.circuitCount();
    return withList(problem.project(), kind, [](const auto& list) { return countOf(list); });
}

std::string itemId(const Problem& problem, ItemRef item) {
    if (item.kind == ItemKind::Network) return problem.project().name;
    if (item.kind == ItemKind::Event) return problem.event(item.index).id;
    if (item.kind == ItemKind::Circuit) return problem.circuitLabel(item.index);
    return withList(problem.project(), item.kind,
                    [&](const auto& list) { return list[item.index].id; });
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
        {QObject::tr("mode"), QObject::tr("modes")},
        {QObject::tr("network"), QObject::tr("networks")},
    }};
    const auto& noun = nouns[static_cast<int>(kind)];
    return quantity(count, noun.first, noun.second);
}

std::vector<int> circuitsOf(const Problem& problem, const Selection& selection) {
    std::vector<CircuitIndex> circuits = selection.of(ItemKind::Circuit);
    for (const DemandIndex demand : selection.of(ItemKind::Demand)) {
        for (int circuit = 0; circuit < problem.demand(demand).count; ++circuit)
            circuits.push_back(problem.commodity(demand).firstCircuit + circuit);
    }
    sortUnique(circuits);
    return circuits;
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
