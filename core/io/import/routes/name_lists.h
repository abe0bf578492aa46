#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace twinpath::importing {

struct Named {
    std::vector<int> items;
    std::vector<std::string> unknown;
};

using NameLookup = std::function<std::optional<int>(const std::string&)>;

/// Splits a list of names at whichever separator leaves the fewest of them unknown.
Named splitNames(std::string_view text, const NameLookup& find);

}  // namespace twinpath::importing
