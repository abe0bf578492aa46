#include "core/io/text/numbers.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

#include "core/io/text/strings.h"

namespace twinpath {
namespace {

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

bool take(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

bool takeGroupMark(std::string_view& text, DecimalMark mark) {
    for (const std::string_view other : {" ", "'", "’", "\u00a0", "\u2009", "\u202f"}) {
        if (take(text, other)) return true;
    }
    return take(text, mark == DecimalMark::Point ? "," : ".");
}

}  // namespace

std::optional<double> parsePlainNumber(std::string_view text) {
    text = trimmed(text);
    if (take(text, "+") && text.starts_with('-')) return std::nullopt;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
    text = trimmed(text);
    std::string plain = take(text, "-") || take(text, "−") ? "-" : "";
    if (plain.empty()) take(text, "+");
    const std::string_view lead = takeDigits(text);
    plain += lead;
    const bool mayGroup = !lead.empty() && lead.size() <= 3 && lead.front() != '0';
    while (mayGroup && takeGroupMark(text, mark)) {
        const std::string_view group = takeDigits(text);
        if (group.size() != 3) return std::nullopt;
        plain += group;
    }
    if (take(text, mark == DecimalMark::Point ? "." : ",")) {
        plain += '.';
        plain += takeDigits(text);
    }
    if (!text.empty() && text.front() != 'e' && text.front() != 'E') return std::nullopt;
    return parsePlainNumber(plain.append(text));
}

std::optional<unsigned> hexNumber(std::string_view text, std::size_t digits) {
    unsigned value = 0;
    if (text.size() < digits) return std::nullopt;
    const char* const end = text.data() + digits;
    return std::from_chars(text.data(), end, value, 16).ptr == end ? std::optional(value)
                                                                   : std::nullopt;
}

std::string numberText(double value) {
    return fmt::format("{:.12g}", value + 0.0);
}

int decimalsFor(double value, int usual) {
    if (value == 0 || std::abs(value) >= 1 || !std::isfinite(value)) return usual;
    return std::max(usual, 2 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
}

double roundedDown(double bound, int usualDecimals) {
    const double scale = std::pow(10.0, decimalsFor(bound, usualDecimals));
    return std::floor(bound * scale * (1 + 1e-12)) / scale;
}

std::string roundedText(double value, int decimals) {
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string availabilityText(double downtime) {
    if (downtime <= 0) return "100%";
    if (downtime >= 1 - 1e-9) return "0%";
    // Enough decimals for two digits of the downtime.
    const int decimals = std::clamp(static_cast<int>(-std::floor(std::log10(downtime))) - 1, 4, 12);
    return fmt::format("{:.{}f}%", 100 * (1 - std::max(downtime, 1e-14)), decimals);
}

std::optional<DecimalMark> decimalMarkOf(std::string_view text) {
    if (text.find_first_of(".,") == std::string_view::npos) return std::nullopt;
    const bool point = parseNumber(text, DecimalMark::Point).has_value();
    if (point == parseNumber(text, DecimalMark::Comma).has_value()) return std::nullopt;
    return point ? DecimalMark::Point : DecimalMark::Comma;
}

}  // namespace twinpath
