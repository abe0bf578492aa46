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
    Network
};

inline constexpr std::array selectableKinds{
    ItemKind::Node,   ItemKind::Link,    ItemKind::Conduit,      ItemKind::Event,
    ItemKind::Demand, ItemKind::Circuit, ItemKind::ConduitClass, ItemKind::FiberType};

struct ItemRef {
    ItemKind kind = ItemKind::Node;
    int index = 0;

    bool operator==(const ItemRef&) const = default;
};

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

}  // namespace twinpath::ui
