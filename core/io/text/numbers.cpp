#include "core/io/text/numbers.h"

#include <array>
#include <charconv>
#include <cmath>
#include <string>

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
    constexpr std::array<std::string_view, 6> marks{" ", "'", "’", "\u00a0", "\u2009", "\u202f"};
    for (const std::string_view other : marks) {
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

std::optional<DecimalMark> decimalMarkOf(std::string_view text) {
    if (text.find_first_of(".,") == std::string_view::npos) return std::nullopt;
    const bool point = parseNumber(text, DecimalMark::Point).has_value();
    if (point == parseNumber(text, DecimalMark::Comma).has_value()) return std::nullopt;
    return point ? DecimalMark::Point : DecimalMark::Comma;
}

}  // namespace twinpath
