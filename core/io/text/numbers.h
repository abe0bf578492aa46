#pragma once

#include <optional>
#include <string_view>

namespace twinpath {

enum class DecimalMark { Point, Comma };

/// A finite number as programs write it: 12, -0.5, 1e-3.
std::optional<double> parsePlainNumber(std::string_view text);

/// A finite number as people write it, perhaps with its thousands grouped: 1,234.5 or 1 234,5.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark);

/// The decimal mark that a number shows; absent for "12", for "1,234" and for what is no number.
std::optional<DecimalMark> decimalMarkOf(std::string_view text);

}  // namespace twinpath
