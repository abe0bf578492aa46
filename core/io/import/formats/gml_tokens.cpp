#include "core/io/import/formats/gml_tokens.h"

#include <unicode/unistr.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "core/io/import/draft.h"
#include "core/io/text/decoding.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

std::map<std::string, int, std::less<>> listEntities() {
    std::map<std::string, int, std::less<>> entities{{"amp", '&'}, {"quot", '"'}, {"apos", '\''},
                                                     {"lt", '<'},  {"gt", '>'},   {"nbsp", 0xa0}};
    // The letters of ISO 8859-1, in order.
    int code = 0xc0;
    for (const std::string& name : splitList(
             "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave "
             "Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
             "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig "
             "ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute "
             "ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml",
             " ")) {
        entities.emplace(name, code++);
    }
    return entities;
}

/// 0 if the name stands for no character.
int entityCode(std::string_view name) {
    static const auto entities = listEntities();
    if (!name.starts_with('#')) {
        const auto found = entities.find(name);
        return found == entities.end() ? 0 : found->second;
    }
    const bool hex = name.starts_with("#x") || name.starts_with("#X");
    int code = 0;
    const char* end = name.data() + name.size();
    const bool whole =
        std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end;
    return whole && code > 0 && code <= 0x10ffff ? code : 0;
}

std::string decodeEntities(std::string_view text) {
    if (text.find('&') == std::string_view::npos) return std::string(text);
    constexpr std::size_t longestEntity = 12;
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t end =
            text[at] == '&' ? text.substr(at, longestEntity).find(';') : std::string_view::npos;
        const int code =
            end == std::string_view::npos ? 0 : entityCode(text.substr(at + 1, end - 1));
        if (code == 0) {
            decoded += text[at];
            continue;
        }
        icu::UnicodeString(static_cast<UChar32>(code)).toUTF8String(decoded);
        at += end;
    }
    return composeAccents(std::move(decoded));
}

}  // namespace

void GmlTokens::skipSpace() {
    while (!rest_.empty() && std::string_view(" \t\n#").find(rest_[0]) != std::string_view::npos) {
        if (rest_.front() == '\n') ++line_;
        rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
}

std::string GmlTokens::quotedText() {
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos) {
        place().fail("a quote opens here and is never closed; the file may be cut off");
    }
    const std::string_view text = rest_.substr(1, end - 1);
    line_ += static_cast<int>(std::ranges::count(text, '\n'));
    rest_.remove_prefix(end + 1);
    return decodeEntities(text);
}

GmlToken GmlTokens::next() {
    using enum GmlToken::Kind;
    skipSpace();
    if (rest_.empty()) return {End};
    checkLimit(file_, ++count_ / 2, limits::values, "values");
    const char first = rest_.front();
    if (first == '"') return {Text, quotedText()};
    const std::string_view word =
        rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n[]\""), 1));
    rest_.remove_prefix(word.size());
    return {first == '[' ? Open : first == ']' ? Close : Word, std::string(word)};
}

}  // namespace twinpath::importing
