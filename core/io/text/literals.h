#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Lists and dictionaries inside a cell or an attribute, as Python and JSON write them.
namespace twinpath {

/// The trimmed, non-empty pieces between those `separators` that are outside brackets and quotes.
/// Absent if the brackets do not match.
std::optional<std::vector<std::string_view>> splitOutsideBrackets(std::string_view text,
                                                                  std::string_view separators);

/// What "[…]", "(…)", "{…}", "set(…)" and the like enclose; absent for other text.
std::optional<std::string_view> insideBrackets(std::string_view text);

/// What quotes enclose, with its escapes undone; absent for other text.
std::optional<std::string> insideQuotes(std::string_view text);

struct GdalList {
    std::vector<std::string> items;
    /// False if a name held a comma, which GDAL does not escape, or if it cut the list short.
    bool countFits = true;
};

/// Reads a list as GDAL writes it where a format has none: "(2:a,b)". Absent for other text.
std::optional<GdalList> gdalListIn(std::string_view text);

struct DictionaryEntry {
    std::string key;
    std::string_view value;  ///< As written.
};

/// The entries of "{key: value, …}"; absent for other text.
std::optional<std::vector<DictionaryEntry>> dictionaryEntries(std::string_view text);

}  // namespace twinpath
