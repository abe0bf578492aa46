#include "core/io/import/units.h"

#include <cmath>
#include <map>
#include <vector>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"

namespace twinpath::importing {
namespace {

using UnitNames = std::map<std::string, Unit, std::less<>>;

UnitNames listUnits() {
    UnitNames units;
    const auto add = [&](Unit unit, std::string_view names) {
        for (const std::string& name : splitList(names, " ")) units.emplace(name, unit);
    };
    add({Unit::Kind::Length, 1}, "km kms kilometer kilometre kilometers kilometres");
    add({Unit::Kind::Length, 1e-3}, "m meter metre meters metres");
    add({Unit::Kind::Length, 1.609344}, "mi mile miles");
    add({Unit::Kind::Length, 0.0003048}, "ft foot feet");
    add({Unit::Kind::Length, 0.3048}, "kft kilofoot kilofeet");
    add({Unit::Kind::Length, 0.0009144}, "yd yard yards");
    add({Unit::Kind::Length, 1.852}, "nmi nauticalmiles");
    add(lambdaUnit, "λ lambda lambdas wavelength wavelengths channels circuits lightpaths");
    add(slotUnit, "slots frequencyslots");
    add({Unit::Kind::BitRate, 1}, "g gb gbe ge gig gige gigabit gigabits");
    add({Unit::Kind::BitRate, 1e3}, "tb tbe");
    const std::map<std::string, double> prefixes{
        {"", 1e-9}, {"k", 1e-6}, {"m", 1e-3}, {"g", 1}, {"t", 1e3}};
    for (const auto& [prefix, scale] : prefixes) {
        for (const char* ending :
             {"bps", "bs", "bit", "bits", "bitps", "bitpersec", "bitsec", "bsec"}) {
            units.emplace(prefix + ending, Unit{Unit::Kind::BitRate, scale});
        }
        for (const char* ending :
             {"bytes", "bytess", "byteps", "bytesec", "bytessec", "bytepersec"}) {
            units.emplace(prefix + ending, Unit{Unit::Kind::BitRate, 8 * scale});
        }
    }
    return units;
}

}  // namespace

std::optional<Unit> unitNamed(std::string_view name) {
    static const UnitNames units = listUnits();
    const auto found = units.find(keyword(name));
    if (found == units.end()) return std::nullopt;
    Unit unit = found->second;
    const std::size_t capital = name.find('B');
    if (capital == std::string_view::npos) return unit;
    const std::string_view rest = name.substr(capital + 1);
    if (rest.starts_with("/s") || rest.starts_with("ps")) unit.scale *= 8;
    unit.capitalB = keyword(rest).empty() || rest.starts_with('/') || rest.starts_with("ps");
    return unit;
}

std::optional<Unit> latencyUnitNamed(std::string_view name) {
    // The micro sign and the Greek letter look alike, and a keyword may drop either.
    const bool micro = name.find("\u00b5") != std::string_view::npos ||
                       name.find("\u03bc") != std::string_view::npos;
    const std::string word = keyword(name);
    const double ms =
        (micro && word.size() <= 5) || isAmong(word, "us usec microsecond microseconds") ? 1e-3
        : isAmong(word, "ms msec millisecond milliseconds")                              ? 1
        : isAmong(word, "s sec second seconds")                                          ? 1e3
                                                                                         : 0;
    return ms > 0 ? std::optional(Unit{Unit::Kind::Length, ms / latencyMsPerKm}) : std::nullopt;
}

std::optional<Unit> latencyUnitOfHeader(std::string_view header) {
    const std::vector<std::string> words = splitList(header, " _-()[],.\n");
    if (words.empty()) return std::nullopt;
    if (const std::optional<Unit> unit = latencyUnitNamed(words.back())) return unit;
    const std::vector<std::string> parts = keywordsIn(words.back());
    return parts.empty() ? std::nullopt : latencyUnitNamed(parts.back());
}

double limitInKm(const Amount& length) {
    return length.unit.scale == 1 ? length.value : std::round(length.scaled() * 1000) / 1000;
}

std::optional<double> parsePathLength(std::string_view text,
                                      std::optional<double> (*parse)(std::string_view)) {
    const std::size_t end = text.find_last_of("0123456789") + 1;
    const std::string_view name = trimmed(text.substr(end));
    std::optional<Unit> unit = name.empty() ? Unit{Unit::Kind::Length} : latencyUnitNamed(name);
    if (!unit) unit = unitNamed(name);
    const std::optional<double> value = parse(text.substr(0, end));
    if (!value || !unit || unit->kind != Unit::Kind::Length) return std::nullopt;
    return limitInKm({*value, *unit});
}

std::optional<Amount> signalRate(std::string_view name) {
    static const std::map<std::string, double> signals{
        {"ge", 1},       {"gbe", 1},     {"gige", 1},   {"odu0", 1.25}, {"odu1", 2.5},
        {"odu2", 10},    {"odu2e", 10},  {"odu3", 40},  {"odu4", 100},  {"otu1", 2.5},
        {"otu2", 10},    {"otu2e", 10},  {"otu3", 40},  {"otu4", 100},  {"stm1", 0.155},
        {"stm4", 0.622}, {"stm16", 2.5}, {"stm64", 10}, {"stm256", 40}, {"oc3", 0.155},
        {"oc12", 0.622}, {"oc48", 2.5},  {"oc192", 10}, {"oc768", 40}};
    constexpr Unit gbps{Unit::Kind::BitRate};
    std::string text = foldedName(name);
    double times = 1;
    for (const std::string_view sign : {"x", "×", "*"}) {
        const std::size_t at = text.find(sign);
        const auto factor =
            at == std::string::npos ? std::nullopt : parsePlainNumber(text.substr(0, at));
        if (!factor) continue;
        times *= *factor;
        text.erase(0, at + sign.size());
    }
    const std::string word = keyword(text);
    if (signals.contains(word)) return Amount{times * signals.at(word), gbps};
    if (word.starts_with("otuc") || word.starts_with("oduc")) {
        const std::optional<double> hundreds = parsePlainNumber(word.substr(4));
        return hundreds ? std::optional(Amount{times * 100 * *hundreds, gbps}) : std::nullopt;
    }
    const std::size_t end = std::min(text.find_first_not_of("0123456789. "), text.size());
    const std::optional<double> value = parsePlainNumber(text.substr(0, end));
    const std::string rest = keyword(text.substr(end));
    if (!value) return std::nullopt;
    if (rest.starts_with("gbase") || isAmong(rest, "g ge gbe gige gbps gbits gzr zr")) {
        return Amount{times * *value, gbps};
    }
    if (rest == "t" || rest == "m")
        return Amount{times * *value * (rest == "t" ? 1e3 : 1e-3), gbps};
    return std::nullopt;
}

HeaderParts splitHeader(std::string_view header) {
    std::vector<std::string> words = splitList(header.substr(0, 200), " _-()[],.\n");
    HeaderParts parts;
    for (std::size_t at = 0; !words.empty() && at < words.back().size(); ++at) {
        // Capitals part words too, as in lengthInKm.
        std::string& last = words.back();
        const bool starts = at == 0 || (last[at - 1] >= 'a' && last[at - 1] <= 'z' &&
                                        last[at] >= 'A' && last[at] <= 'Z');
        const std::optional<Unit> unit = starts ? unitNamed(last.substr(at)) : std::nullopt;
        if (!unit) continue;
        parts.unit = *unit;
        last.resize(at);
        if (last.ends_with("In")) last.resize(at - 2);
        if (last.empty()) words.pop_back();
        if (!words.empty() && keyword(words.back()) == "in") words.pop_back();
        break;
    }
    for (const std::string& word : words) parts.stem += keyword(word);
    return parts;
}

}  // namespace twinpath::importing
