#pragma once

#include <string>
#include <unordered_map>

namespace twinpath {

/// Hands out ids that differ from each other.
class UniqueIds {
public:
    /// `wanted` itself if it is free, or else "wanted_2", "wanted_3" and so on.
    std::string claim(const std::string& wanted) {
        if (lastSuffix_.emplace(wanted, 1).second) return wanted;
        while (true) {
            std::string id = wanted + "_" + std::to_string(++lastSuffix_[wanted]);
            if (lastSuffix_.emplace(id, 1).second) return id;
        }
    }

    /// The next free id of the series "prefix1", "prefix2" and so on.
    std::string next(const std::string& prefix) {
        while (true) {
            std::string id = prefix + std::to_string(++lastNumber_);
            if (lastSuffix_.emplace(id, 1).second) return id;
        }
    }

    [[nodiscard]] bool taken(const std::string& id) const { return lastSuffix_.contains(id); }

private:
    std::unordered_map<std::string, int> lastSuffix_;
    int lastNumber_ = 0;
};

}  // namespace twinpath
