#include "core/io/import/risk_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/io/import/column_roles.h"
#include "core/io/import/left_out.h"
#include "core/io/text/literals.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view unknownWords =
    "na nd tbd tba tbc unknown unk notapplicable notavailable notknown notset nodata unassigned "
    "undefined missing pending unbekannt";

bool isWhole(std::string_view text) {
    return !text.empty() && text.find_first_not_of(digits) == std::string_view::npos;
}

/// As in "D1 D2" or "3/7", and not in "Duct 7" or "A1 km3".
bool areLikeCodes(const std::vector<std::string_view>& words) {
    const auto stem = [](std::string_view word) {
        return keyword(word.substr(0, word.find_first_of(digits)));
    };
    return std::ranges::all_of(words, [&](std::string_view word) {
        return word.find_first_of(digits) != std::string_view::npos &&
               stem(word) == stem(words.front());
    });
}

bool namesDucts(std::string_view column) {
    return isAmong(riskKindOf(column), "conduit trench");
}

/// Whether a value tells how a duct is built, rather than which duct it is.
enum class Construction { No, Maybe, Only };

/// "HDPE 40 mm" and "2x PVC" name no duct, while "PVC 12" may.
Construction constructionIn(std::string_view value) {
    constexpr std::size_t longest = 60;
    if (value.size() > longest) return Construction::No;
    bool material = false;
    bool number = false;
    bool sized = value.find('"') != std::string_view::npos;
    for (const std::string& word : keywordsIn(value)) {
        if (isAmong(
                word,
                "pvc upvc hdpe pehd pead ldpe mdpe polyethylene plastic steel galvanized "
                "galvanised iron metal concrete clay asbestos fiberglass fibreglass aerial "
                "overhead buried underground microduct innerduct stahl beton béton acier acero")) {
            material = true;
        } else if (isAmong(word, "mm cm in inch x dn")) {
            sized = true;
        } else if (isWhole(word)) {
            number = true;
        } else if (!isAmong(word, "direct duct ducts pipe conduit tube and")) {
            return Construction::No;
        }
    }
    return !material          ? Construction::No
           : number && !sized ? Construction::Maybe
                              : Construction::Only;
}

class RiskList {
public:
    RiskList(std::string_view text, std::string_view column, const Place& place, ImportNotes& notes)
        : text_(text), column_(column), place_(place), notes_(notes) {}

    void addList(std::string_view text, int depth) {
        constexpr int deepest = 8;
        if (depth > deepest) refuse("is nested too deeply for a list of risk groups");
        if (const std::optional<GdalList> list = gdalListIn(text)) return addGdalList(*list);
        // Beside semicolons, a comma is part of a name.
        const auto commaless = splitOutsideBrackets(text, ";");
        if (!commaless) {
            refuse("has a bracket without its partner; in CSV, put the whole list in quotes");
        }
        const bool semicolons = commaless->size() > 1 || text.ends_with(';');
        const auto items = splitOutsideBrackets(text, semicolons ? ";|\r\n" : ",|\r\n");
        for (const std::string_view item : *items) addItem(item, depth);
    }

    std::vector<std::string> names;

private:
    void addGdalList(const GdalList& list) {
        if (!list.countFits && !list.items.empty() && list.items.back() == "...")
            refuse("is a list that was cut short: save the map as GeoJSON");
        if (!list.countFits)
            warn("a list does not have as many names as it says, and every comma parts two");
        for (const std::string& name : list.items) addName(name);
    }

    void addItem(std::string_view item, int depth) {
        if (const std::optional<GdalList> list = gdalListIn(item)) return addGdalList(*list);
        if (const auto entries = dictionaryEntries(item)) return addObject(*entries, depth);
        if (const auto inside = insideBrackets(item)) return addList(*inside, depth + 1);
        if (const auto inside = insideQuotes(item)) return addName(trimmed(*inside));
        const auto spaced = splitOutsideBrackets(item, " \t");
        const auto isEnclosed = [](std::string_view word) {
            return insideQuotes(word) || insideBrackets(word);
        };
        if (spaced && spaced->size() > 1 &&
            (std::ranges::all_of(*spaced, isWhole) || std::ranges::all_of(*spaced, isEnclosed))) {
            for (const std::string_view word : *spaced) addItem(word, depth);
            return;
        }
        auto words = splitOutsideBrackets(item, " \t,/+&").value_or(std::vector{item});
        std::erase(words, "and");
        if (words.size() < 2 || !areLikeCodes(words)) return addName(item);
        warn(
            "codes that spaces, \"/\", \"+\" or \"&\" part are read as a risk group each; put a "
            "name that holds these in quotes");
        for (const std::string_view word : words) addName(word);
    }

    /// Either one group with its properties, or groups by name.
    void addObject(const std::vector<DictionaryEntry>& entries, int depth) {
        for (const std::string_view wanted :
             {"id ids", "", "name names label", "value values group groups"}) {
            const std::size_t before = names.size();
            for (const DictionaryEntry& entry : entries) {
                if (wanted.empty() ? !riskKindOf(entry.key).empty() && !isNumbered(entry)
                                   : isAmong(keyword(entry.key), wanted)) {
                    addList(entry.value, depth + 1);
                }
            }
            if (names.size() == before) continue;
            if (entries.size() > 1)
                warn("of each object, only the risk group's id or name is read");
            return;
        }
        if (entries.empty()) return;
        const auto isFlag = [](const DictionaryEntry& entry) {
            return isAmong(keyword(entry.value), "true false");
        };
        if (!std::ranges::all_of(entries, isFlag) && !std::ranges::all_of(entries, isNumbered)) {
            refuse("is an object with no \"id\" or \"name\": write the risk groups as a list");
        }
        warn("the keys of each object are read as risk groups, and its values are not read");
        for (const DictionaryEntry& entry : entries) {
            if (keyword(entry.value) != "false") addName(entry.key);
        }
    }

    static bool isNumbered(const DictionaryEntry& entry) {
        return entry.key.find_first_of(digits) != std::string::npos;
    }

    void addName(std::string_view name) {
        if (isErrorValue(name)) refuse("is a spreadsheet's error value: mend or clear the cell");
        const std::string word = keyword(name);
        if (isAmong(word, "yes true")) {
            refuse("does not say which risk is shared: name the group, or leave the column out");
        }
        const char* const nothing =
            "none null nil nan no false empty blank nosrlg norisk noduct keine aucun – — −";
        if (isAmong(word, nothing) || name == "\\N") return;
        if (word.empty() && name.find('?') == std::string_view::npos) return;
        if (word.empty() || isAmong(word, unknownWords)) {
            return warn(
                fmt::format("{} is read as no risk group", word.empty() ? "\"?\"" : quote(name)));
        }
        const Construction construction = constructionIn(name);
        if (construction != Construction::No && namesDucts(column_)) {
            const bool only = construction == Construction::Only;
            warn(only ? "values that only tell a duct's material or kind are read as no risk "
                        "group; name the duct itself"
                      : "values that may only tell a duct's material and size are read as the "
                        "names of ducts; if they are not, leave the column out");
            if (only) return;
        }
        // A column of numbers with gaps is written with decimals.
        if (name.ends_with(".0") && isWhole(name.substr(0, name.size() - 2))) name.remove_suffix(2);
        names.emplace_back(name);
    }

    void warn(std::string_view what) { notes_.warn("Under {}, {}.", quote(column_), what); }

    [[noreturn]] void refuse(std::string_view why) const {
        place_.fail("{} under {} {}", quote(text_), quote(column_), why);
    }

    std::string_view text_;
    std::string_view column_;
    const Place& place_;
    ImportNotes& notes_;
};

}  // namespace

std::vector<std::string> riskNames(std::string_view text, std::string_view column,
                                   const Place& place, ImportNotes& notes) {
    constexpr std::size_t mostBytes = 1 << 20;
    if (text.size() > mostBytes)
        place.fail("the list under {} is over the limit of 1 MB", quote(column));
    RiskList list(text, column, place, notes);
    list.addList(trimmed(text), 0);
    return std::move(list.names);
}

std::string RiskNumbers::distinct(const std::string& name, std::string_view kind) const {
    return clashing_.contains(name) && !kind.empty() ? fmt::format("{} {}", kind, name) : name;
}

void RiskNumbers::warn(const std::string& subject, ImportNotes& notes) const {
    warnOfAny({clashing_.begin(), clashing_.end()},
              subject + " under different kinds of risk is read as different groups", notes);
}

void DuctCounts::add(const std::string& column, std::string_view text) {
    constexpr double mostDucts = 48;
    if (text.empty()) return;
    Values& values = columns_[column];
    ++values.count;
    const std::optional<double> number = parsePlainNumber(text);
    if (number >= 0.0 && number <= mostDucts && *number == std::floor(*number)) {
        values.distinct.insert(*number);
    } else {
        values.named = true;
    }
}

void DuctCounts::warn(std::size_t links, ImportNotes& notes) const {
    for (const auto& [column, values] : columns_) {
        if (values.named || values.distinct.size() == values.count || !namesDucts(column) ||
            mentions(column, "id name code ref group"))
            continue;
        // Nearly every link has a count, and few counts are usual.
        const bool everywhere = values.count > 2 && 4 * values.count >= 3 * links &&
                                2 * values.distinct.size() <= values.count;
        if (!everywhere && !keyword(column).ends_with("ducts")) continue;
        notes.warn(
            "Under {0}, links with the same number are taken to share a duct. If the numbers count "
            "ducts, leave the column out, as --column {1} does.",
            quote(column), quote(column + "=ignore"));
    }
}

bool isMissingValue(std::string_view text) {
    const std::string word = keyword(text);
    return (word.empty() && text.size() < 4) || isAmong(word, unknownWords) ||
           isAmong(word, "– — −");
}

bool isErrorValue(std::string_view text) {
    return text.starts_with('#') &&
           isAmong(foldedName(text),
                   "#n/a #ref! #value! #div/0! #name? #num! #null! #spill! #calc! #error! "
                   "#nv #bezug! #wert!");
}

}  // namespace twinpath::importing
