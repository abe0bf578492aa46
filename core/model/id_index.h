#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace twinpath {

/// Finds the position of an id in a list of items that have one.
///
/// A large design names millions of links, and each edit indexes every demand again. So this is a
/// flat table, which takes no allocation for each id as a std::unordered_map would.
class IdIndex {
public:
    IdIndex() = default;

    template <typename Item>
    explicit IdIndex(const std::vector<Item>& items) {
        starts_.reserve(items.size() + 1);
        for (const Item& item : items) {
            text_ += item.id;
            starts_.push_back(text_.size());
        }
        fillSlots();
    }

    /// The first item with this id.
    [[nodiscard]] std::optional<int> find(std::string_view id) const {
        const int position = slots_.empty() ? -1 : slots_[slotOf(id)];
        return position < 0 ? std::nullopt : std::optional(position);
    }
    /// Throws std::out_of_range if there is none.
    [[nodiscard]] int at(std::string_view id) const;
    [[nodiscard]] bool contains(std::string_view id) const { return find(id).has_value(); }

private:
    void fillSlots();
    [[nodiscard]] std::string_view idAt(std::size_t position) const;
    /// The slot that holds the id's position, or else the free one that would.
    [[nodiscard]] std::size_t slotOf(std::string_view id) const;

    std::string text_;  ///< All ids, one after another.
    std::vector<std::size_t> starts_{0};
    std::vector<int> slots_;
};

template <typename Container>
int countOf(const Container& items) {
    return static_cast<int>(items.size());
}

}  // namespace twinpath
