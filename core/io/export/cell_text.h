#pragma once

#include <fmt/core.h>

#include <optional>
#include <string>

#include "core/io/text/delimited.h"

namespace twinpath::exporting {

/// The shortest text that reads back as the same number; empty for none.
template <typename Number>
std::string cellText(const std::optional<Number>& value) {
    return value ? fmt::format("{}", *value) : std::string();
}

inline std::string cellText(double value) {
    return fmt::format("{}", value);
}

/// A row with no line end.
inline std::string joined(const Cells& cells, char separator) {
    std::string row = joinDelimited(cells, separator);
    row.pop_back();
    return row;
}

}  // namespace twinpath::exporting
