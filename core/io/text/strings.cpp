#include "core/io/text/strings.h"

#include <fmt/core.h>
#include <unicode/normalizer2.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>

namespace twinpath {
namespace {

constexpr std::array<std::string_view, 7> wideSpaces{"\u00a0", "\u2007", "\u2009", "\u200b",
                                                     "\u202f", "\u3000", "\ufeff"};

bool isAsciiSpace(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

bool isAscii(char letter) {
    return static_cast<unsigned char>(letter) < 0x80;
}

/// Bytes of white space at the front or the back.
std::size_t spaceAt(std::string_view text, bool front) {
    if (text.empty()) return 0;
    const char letter = front ? text.front() : text.back();
    if (isAscii(letter)) return isAsciiSpace(letter) ? 1 : 0;
    for (const std::string_view space : wideSpaces) {
        if (front ? text.starts_with(space) : text.ends_with(space)) return space.size();
    }
    return 0;
}

std::string caseFolded(std::string_view text) {
    std::string folded;
    if (std::ranges::all_of(text, isAscii)) {
        folded = text;
        for (char& letter : folded) {
            if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
        }
        return folded;
    }
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKCCasefoldInstance(status);
    if (!normalizer) return std::string(text);
    normalizer->normalize(icu::UnicodeString::fromUTF8(text), status).toUTF8String(folded);
    return folded;
}

std::string joinFirst(const std::vector<std::string>& names, std::size_t shown, bool fromFile) {
    std::string list;
    for (std::size_t at = 0; at < shown; ++at) {
        const std::string quoted = fromFile ? quote(names[at]) : '"' + names[at] + '"';
        list += at == 0 ? "" : at + 1 == names.size() && !fromFile ? " and " : ", ";
        list += quoted.substr(1, quoted.size() - 2);
    }
    return shown == names.size() ? list : fmt::format("{} and {} more", list, names.size() - shown);
}

}  // namespace

std::string_view trimmed(std::string_view text) {
    while (const std::size_t bytes = spaceAt(text, true)) text.remove_prefix(bytes);
    while (const std::size_t bytes = spaceAt(text, false)) text.remove_suffix(bytes);
    return text;
}

std::vector<std::string> splitList(std::string_view text, std::string_view separators) {
    std::vector<std::string> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        const std::string_view piece = trimmed(text.substr(0, end));
        if (!piece.empty()) pieces.emplace_back(piece);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

std::string_view takeUntil(std::string_view& text, char end) {
    const std::string_view piece = text.substr(0, text.find(end));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return piece;
}

std::string foldedName(std::string_view text) {
    std::string name;
    for (const char letter : caseFolded(trimmed(text))) {
        if (!isAsciiSpace(letter)) {
            name += letter;
        } else if (!name.ends_with(' ')) {
            name += ' ';
        }
    }
    // Word processors curl apostrophes and lengthen dashes.
    for (const auto& [typeset, typed] : {std::pair("’", "'"), std::pair("–", "-")}) {
        if (name.find(typeset) != std::string::npos) boost::replace_all(name, typeset, typed);
    }
    if (name.size() > 1 && name.ends_with('.')) name.pop_back();
    return name;
}

std::string keyword(std::string_view text) {
    std::string word = caseFolded(trimmed(text));
    std::erase_if(word, [](char letter) {
        return isAscii(letter) && (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9');
    });
    return word;
}

std::vector<std::string> keywordsIn(std::string_view text) {
    const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    std::string spaced;
    char last = ' ';
    for (const char letter : text) {
        const bool capital = letter >= 'A' && letter <= 'Z';
        if ((capital && isSmall(last)) || isDigit(letter) != isDigit(last)) spaced += ' ';
        const bool inWord = capital || isSmall(letter) || isDigit(letter) || !isAscii(letter);
        spaced += inWord ? letter : ' ';
        last = letter;
    }
    return splitList(caseFolded(spaced), " ");
}

std::string keywordWithout(std::string_view text, std::string_view words) {
    std::string rest;
    for (const std::string& word : keywordsIn(text)) rest += isAmong(word, words) ? "" : word;
    return rest;
}

bool holdsStem(std::string_view text, std::string_view stems) {
    const std::string word = keyword(text);
    while (!stems.empty()) {
        if (word.find(takeUntil(stems, ' ')) != std::string::npos) return true;
    }
    return false;
}

bool isAmong(std::string_view word, std::string_view words) {
    while (!words.empty()) {
        if (takeUntil(words, ' ') == word) return true;
    }
    return false;
}

bool mentions(std::string_view text, std::string_view words) {
    return std::ranges::any_of(keywordsIn(text), [&](std::string_view word) {
        return isAmong(word, words) ||
               (word.ends_with('s') && isAmong(word.substr(0, word.size() - 1), words));
    });
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::size_t end = std::min(text.size(), longest);
    while (end > 0 && end < text.size() && (text[end] & 0xc0) == 0x80) --end;
    std::string shown(text.substr(0, end));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, end < text.size() ? "…" : "");
}

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string capitalized(std::string text) {
    if (text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

std::string asSentence(std::string text) {
    return capitalized(text.empty() || text.ends_with('.') ? std::move(text) : text + '.');
}

std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char byte) { return byte < 0x20 || byte == 0x7f; }, ' ');
    // The controls from U+0080 to U+009F include a short form of the escape sequences.
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool control = text[at] == '\xc2' && (text[at + 1] & 0xe0) == 0x80;
        text[kept++] = control ? ' ' : text[at];
        if (control) ++at;
    }
    text.resize(kept);
    return text;
}

std::string xmlText(std::string_view text) {
    std::string safe;
    safe.reserve(text.size());
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const std::string_view three = text.substr(at, 3);
        if (byte < 0x20 && byte != '\t' && byte != '\n' && byte != '\r') {
            safe += {'\xe2', '\x90', static_cast<char>(0x80 + byte)};
        } else if (three == "\xef\xbf\xbe" || three == "\xef\xbf\xbf") {
            safe += "\ufffd";
            at += 2;
        } else {
            safe += text[at];
        }
    }
    return safe;
}

std::string listed(const std::vector<std::string>& names, std::size_t most) {
    return joinFirst(names, names.size() <= most + 1 ? names.size() : most, false);
}

std::string someOf(const std::vector<std::string>& names) {
    return joinFirst(names, std::min<std::size_t>(names.size(), 8), true);
}

std::string lineOfOffset(std::string_view text, std::size_t offset) {
    return fmt::format("line {}", 1 + std::ranges::count(text.substr(0, offset), '\n'));
}

}  // namespace twinpath
