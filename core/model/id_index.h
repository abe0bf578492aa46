#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace twinpath {

/// Finds the position of an id in a list of items that have one.
class IdIndex {
public:
    IdIndex() = default;

    template <typename Item>
    explicit IdIndex(const std::vector<Item>& items) {
        positions_.reserve(items.size());
        int position = 0;
        for (const Item& item : items) positions_.emplace(item.id, position++);
    }

    /// The first item with this id.
    [[nodiscard]] std::optional<int> find(const std::string& id) const {
        const auto found = positions_.find(id);
        return found == positions_.end() ? std::nullopt : std::optional(found->second);
    }
    [[nodiscard]] int at(const std::string& id) const { return positions_.at(id); }
    [[nodiscard]] bool contains(const std::string& id) const { return positions_.contains(id); }

private:
    std::unordered_map<std::string, int> positions_;
};

template <typename Container>
int countOf(const Container& items) {
    return static_cast<int>(items.size());
}

}  // namespace twinpath
