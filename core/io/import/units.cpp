#include "core/io/import/units.h"

#include <map>
#include <vector>

#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using UnitNames = std::map<std::string, Unit, std::less<>>;

UnitNames listUnits() {
    UnitNames units;
    const auto add = [&](Unit unit, std::string_view names) {
        for (const std::string& name : splitList(names, " ")) units.emplace(name, unit);
    };
    add({Unit::Kind::Length, 1}, "km kms kilometers kilometres");
    add({Unit::Kind::Length, 1e-3}, "m meters metres");
    add({Unit::Kind::Length, 1.609344}, "mi mile miles");
    add({Unit::Kind::Length, 0.0003048}, "ft feet");
    add(lambdaUnit, "λ lambda lambdas wavelength wavelengths channels circuits lightpaths");
    add(slotUnit, "slots frequencyslots");
    add({Unit::Kind::BitRate, 1}, "g gb gbe");
    const std::map<std::string, double> prefixes{
        {"", 1e-9}, {"k", 1e-6}, {"m", 1e-3}, {"g", 1}, {"t", 1e3}};
    for (const auto& [prefix, scale] : prefixes) {
        for (const char* ending : {"bps", "bs", "bit", "bits", "bitps", "bitpersec"}) {
            units.emplace(prefix + ending, Unit{Unit::Kind::BitRate, scale});
        }
    }
    return units;
}

}  // namespace

std::optional<Unit> unitNamed(std::string_view name) {
    static const UnitNames units = listUnits();
    const auto found = units.find(keyword(name));
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

HeaderParts splitHeader(std::string_view header) {
    // Capitals part words too, as in lengthInKm.
    std::string spaced;
    for (const char letter : header.substr(0, 200)) {
        const bool afterSmall = !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z';
        if (afterSmall && letter >= 'A' && letter <= 'Z') spaced += ' ';
        spaced += letter;
    }
    std::vector<std::string> words = splitList(foldedName(spaced), " _-()[],.");
    HeaderParts parts;
    if (const auto unit = words.empty() ? std::nullopt : unitNamed(words.back())) {
        parts.unit = *unit;
        words.pop_back();
        if (!words.empty() && words.back() == "in") words.pop_back();
    }
    for (const std::string& word : words) parts.stem += keyword(word);
    return parts;
}

}  // namespace twinpath::importing
