#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// An enum that counts from 0 is named by one switch, which gives an empty name past its last value.
// Lists and parsers are derived from that switch, so the compiler's check that it covers every
// value covers them too.
namespace twinpath {

template <typename Enum>
std::vector<Enum> valuesOf(std::string_view (*nameOf)(Enum)) {
    std::vector<Enum> values;
    while (!nameOf(static_cast<Enum>(values.size())).empty())
        values.push_back(static_cast<Enum>(values.size()));
    return values;
}

template <typename Text = std::string, typename Enum>
std::vector<Text> namesOf(std::string_view (*nameOf)(Enum)) {
    std::vector<Text> names;
    for (const Enum value : valuesOf(nameOf)) names.emplace_back(nameOf(value));
    return names;
}

template <typename Enum>
std::optional<Enum> valueNamed(std::string_view (*nameOf)(Enum), std::string_view name) {
    for (const Enum value : valuesOf(nameOf)) {
        if (nameOf(value) == name) return value;
    }
    return std::nullopt;
}

}  // namespace twinpath
