#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace twinpath {

enum class DecimalMark { Point, Comma };

/// A finite number as programs write it: 12, -0.5, 1e-3.
std::optional<double> parsePlainNumber(std::string_view text);

/// A finite number as people write it, perhaps with its thousands grouped: 1,234.5 or 1 234,5.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark);

/// The decimal mark that a number shows; absent for "12", for "1,234" and for what is no number.
std::optional<DecimalMark> decimalMarkOf(std::string_view text);

/// The number that the first so many characters make, if all are hexadecimal digits.
std::optional<unsigned> hexNumber(std::string_view text, std::size_t digits);

/// Up to 12 significant digits, so that 0.1 + 0.2 reads 0.3.
std::string numberText(double value);
/// `usual`, or as many more as a value below 1 needs for three significant digits.
int decimalsFor(double value, int usual);
/// A lower bound cut to decimalsFor() it, so that it claims no more than is proven.
double roundedDown(double bound, int usualDecimals);
/// At most `decimals` decimals, with no trailing zeros.
std::string roundedText(double value, int decimals);
/// A fraction of downtime as an availability, such as "99.9871%". It never rounds up to 100%.
std::string availabilityText(double downtime);

}  // namespace twinpath
