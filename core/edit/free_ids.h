#pragma once

#include <string>
#include <unordered_set>
#include <vector>

namespace twinpath {

/// Hands out ids that no item of a list has, each once.
class FreeIds {
public:
    template <typename Item>
    explicit FreeIds(const std::vector<Item>& items) {
        for (const Item& item : items) taken_.insert(item.id);
    }

    /// "N1", "N2" and so on, from one past the number of items.
    std::string numbered(const std::string& prefix) {
        std::size_t number = taken_.size() + 1;
        while (!taken_.insert(prefix + std::to_string(number)).second) ++number;
        return prefix + std::to_string(number);
    }

    /// `wanted` itself, or else "wanted-2" and so on.
    std::string like(const std::string& wanted) {
        std::string id = wanted;
        for (int number = 2; !taken_.insert(id).second; ++number) {
            id = wanted + "-" + std::to_string(number);
        }
        return id;
    }

private:
    std::unordered_set<std::string> taken_;
};

}  // namespace twinpath
