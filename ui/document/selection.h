#pragma once

#include <QString>
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace twinpath {
class Problem;
}

namespace twinpath::ui {

/// Items are numbered as in the Problem. `Network` is the project itself, as item 0.
enum class ItemKind {
    Node,
    Link,
    Conduit,
    Event,
    Demand,
    Circuit,
    ConduitClass,
    FiberType,
    Mode,
    Network
};

inline constexpr std::array selectableKinds{
    ItemKind::Node,         ItemKind::Link,      ItemKind::Conduit,
    ItemKind::Event,        ItemKind::Demand,    ItemKind::Circuit,
    ItemKind::ConduitClass, ItemKind::FiberType, ItemKind::Mode};

struct ItemRef {
    ItemKind kind = ItemKind::Node;
    int index = 0;

    bool operator==(const ItemRef&) const = default;
};

/// Calls `use` with the project's list of that kind, which is not Circuit or Network. Of the
/// events, a project lists only the explicit ones.
auto withList(auto& project, ItemKind kind, const auto& use) {
    if (kind == ItemKind::Node) return use(project.nodes);
    if (kind == ItemKind::Link) return use(project.links);
    if (kind == ItemKind::Demand) return use(project.demands);
    if (kind == ItemKind::Conduit) return use(project.faults.conduits);
    if (kind == ItemKind::ConduitClass) return use(project.faults.conduitClasses);
    if (kind == ItemKind::FiberType) return use(project.faults.fiberTypes);
    if (kind == ItemKind::Mode) return use(project.optical.value().modes);
    return use(project.faults.events);
}

int itemCount(const Problem& problem, ItemKind kind);
std::string itemId(const Problem& problem, ItemRef item);
/// Such as "3 links".
QString countedItems(ItemKind kind, qint64 count);

/// A set of items of any kinds.
class Selection {
public:
    Selection() = default;
    Selection(ItemKind kind, std::vector<int> indices) { set(kind, std::move(indices)); }
    explicit Selection(ItemRef item) : Selection(item.kind, {item.index}) {}

    /// Ascending.
    [[nodiscard]] const std::vector<int>& of(ItemKind kind) const {
        return indices_[static_cast<int>(kind)];
    }
    [[nodiscard]] bool contains(ItemRef item) const;
    [[nodiscard]] bool empty() const { return size() == 0; }
    [[nodiscard]] int size() const;
    /// The item, if there is just one.
    [[nodiscard]] std::optional<ItemRef> only() const;

    void set(ItemKind kind, std::vector<int> indices);
    void toggle(ItemRef item);
    void add(const Selection& more);

    /// The same items in an edited problem, as far as they still exist.
    [[nodiscard]] Selection carried(const Problem& from, const Problem& to) const;

    bool operator==(const Selection&) const = default;

private:
    std::array<std::vector<int>, selectableKinds.size() + 1> indices_;
};

/// The circuits that are selected, or whose demands are; ascending.
std::vector<int> circuitsOf(const Problem& problem, const Selection& selection);

}  // namespace twinpath::ui
