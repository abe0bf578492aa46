#include "core/io/text/literals.h"

#include <unicode/unistr.h>

#include <algorithm>

#include "core/io/text/strings.h"

namespace twinpath {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::size_t nowhere = std::string_view::npos;

/// Where the quote that opens at `at` closes. An apostrophe within a word opens none.
std::size_t closingQuote(std::string_view text, std::size_t at) {
    const char mark = text[at];
    if (mark != '"' && mark != '\'') return nowhere;
    if (at > 0 && std::string_view(" \t\n,;:|([{").find(text[at - 1]) == nowhere) return nowhere;
    for (++at; at < text.size(); ++at) {
        if (text[at] == '\\') {
            ++at;
        } else if (text[at] == mark) {
            // A doubled quote stands for one, as in CSV.
            if (at + 1 == text.size() || text[at + 1] != mark) return at;
            ++at;
        }
    }
    return nowhere;
}

/// Python's functions that only wrap a list or a value when it is printed.
bool isWrapper(std::string_view name) {
    return name.empty() || name.starts_with("np.") ||
           isAmong(name, "set frozenset list tuple array");
}

}  // namespace

std::optional<std::vector<std::string_view>> splitOutsideBrackets(std::string_view text,
                                                                  std::string_view separators) {
    std::vector<std::string_view> pieces;
    std::size_t start = 0;
    const auto cutAt = [&](std::size_t end) {
        const std::string_view piece = trimmed(text.substr(start, end - start));
        if (!piece.empty()) pieces.push_back(piece);
        start = end + 1;
    };
    std::string awaited;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (const std::size_t end = closingQuote(text, at); end != nowhere) {
            at = end;
        } else if (const std::size_t kind = openers.find(letter); kind != nowhere) {
            awaited += closers[kind];
        } else if (closers.find(letter) != nowhere) {
            if (!awaited.ends_with(letter)) return std::nullopt;
            awaited.pop_back();
        } else if (awaited.empty() && separators.find(letter) != nowhere) {
            cutAt(at);
        }
    }
    if (!awaited.empty()) return std::nullopt;
    cutAt(text.size());
    return pieces;
}

std::optional<std::string_view> insideBrackets(std::string_view text) {
    const std::size_t open = text.find_first_of(openers);
    if (open == nowhere || !isWrapper(text.substr(0, open)) ||
        text.back() != closers[openers.find(text[open])]) {
        return std::nullopt;
    }
    const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
    return splitOutsideBrackets(inside, "") ? std::optional(trimmed(inside)) : std::nullopt;
}

std::optional<std::string> insideQuotes(std::string_view text) {
    if (text.size() < 2 || closingQuote(text, 0) != text.size() - 1) return std::nullopt;
    std::string inside;
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        inside += text[at];
        if (text[at] == '\\') {
            inside += text[++at];
        } else if (text[at] == text.front()) {
            ++at;
        }
    }
    if (inside.find('\\') == nowhere) return inside;
    std::string plain;
    icu::UnicodeString::fromUTF8(inside).unescape().toUTF8String(plain);
    return plain.empty() ? inside : plain;
}

std::optional<GdalList> gdalListIn(std::string_view text) {
    const std::size_t colon = text.find_first_not_of("0123456789", 1);
    if (!text.starts_with('(') || !text.ends_with(')') || colon < 2 || text[colon] != ':')
        return std::nullopt;
    const std::string_view count = text.substr(1, colon - 1);
    const std::string_view items = text.substr(colon + 1, text.size() - colon - 2);
    const auto pieces = items.empty() ? 0 : 1 + std::ranges::count(items, ',');
    return GdalList{splitList(items, count == "1" ? "" : ","),
                    count == "1" || count == std::to_string(pieces)};
}

std::optional<std::vector<DictionaryEntry>> dictionaryEntries(std::string_view text) {
    const auto inside = text.starts_with('{') ? insideBrackets(text) : std::nullopt;
    const auto items = inside ? splitOutsideBrackets(*inside, ",") : std::nullopt;
    if (!items) return std::nullopt;
    std::vector<DictionaryEntry> entries;
    for (const std::string_view item : *items) {
        const auto parts = splitOutsideBrackets(item, ":");
        if (!parts || parts->size() != 2) return std::nullopt;
        const std::string_view key = parts->front();
        entries.push_back({insideQuotes(key).value_or(std::string(key)), parts->back()});
    }
    return entries;
}

}  // namespace twinpath
