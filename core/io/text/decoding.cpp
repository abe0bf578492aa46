#include "core/io/text/decoding.h"

#include <fmt/core.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "core/io/text/code_pages.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
    std::string_view bytes;
    const char* encoding;
};
constexpr std::array<ByteOrderMark, 4> wideMarks{{{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                  {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                  {"\xff\xfe"sv, "UTF-16LE"},
                                                  {"\xfe\xff"sv, "UTF-16BE"}}};
constexpr std::string_view utf8Mark = "\xef\xbb\xbf";

std::size_t skipAscii(std::string_view bytes, std::size_t at) {
    for (std::uint64_t word = 0; at + sizeof word <= bytes.size(); at += sizeof word) {
        std::memcpy(&word, bytes.data() + at, sizeof word);
        if ((word & 0x8080808080808080U) != 0) break;
    }
    while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
    return at;
}

/// The length of the UTF-8 character that starts the bytes; 0 if there is none.
std::size_t characterLength(std::string_view bytes) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    const int available = static_cast<int>(std::min<std::size_t>(bytes.size(), 4));
    int length = 0;
    UChar32 character = 0;
    U8_NEXT(data, length, available, character);
    return character < 0 ? 0 : length;
}

struct Utf8Census {
    std::size_t characters = 0;  ///< Outside ASCII.
    std::size_t strayBytes = 0;
    std::size_t firstStray = 0;
};

Utf8Census takeCensus(std::string_view bytes) {
    Utf8Census census;
    for (std::size_t at = skipAscii(bytes, 0); at < bytes.size(); at = skipAscii(bytes, at)) {
        const std::size_t length = characterLength(bytes.substr(at));
        if (length > 0) ++census.characters;
        if (length == 0 && census.strayBytes++ == 0) census.firstStray = at;
        at += std::max<std::size_t>(length, 1);
    }
    return census;
}

std::string convert(std::string_view bytes, const std::string& encoding) {
    std::optional<Conversion> result = convertToUtf8(bytes, encoding);
    if (!result) throw InputError("", fmt::format("{} is not a known encoding", quote(encoding)));
    if (result->failedAt) {
        throw InputError(lineOfOffset(result->text, result->text.size()),
                         fmt::format("the text is cut off, or is not in {}", encoding));
    }
    return std::move(result->text);
}

/// For UTF-8 that was added to in an editor that writes Windows-1252.
std::string mendStrayBytes(std::string_view bytes) {
    std::array<std::string, 256> letters;
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = characterLength(bytes);
        std::string& letter = letters[static_cast<unsigned char>(bytes.front())];
        if (length == 0 && letter.empty()) {
            letter = convertToUtf8(bytes.substr(0, 1), "WINDOWS-1252").value_or(Conversion()).text;
            if (letter.empty()) letter = "\ufffd";
        }
        text += length > 0 ? bytes.substr(0, length) : letter;
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

/// UTF-16 with no mark shows itself by the zero half of each ASCII letter.
const char* unmarkedUtf16(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 400);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == 0 ? 1 : 0;
    if (zeros[1] > start.size() / 4 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
    return zeros[0] > start.size() / 4 && zeros[1] <= zeros[0] / 8 ? "UTF-16BE" : nullptr;
}

/// The legacy encoding that an XML declaration names, if any.
std::string declaredCodePage(std::string_view bytes) {
    if (!bytes.starts_with("<?xml")) return {};
    const std::string_view head = bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200));
    const std::size_t key = head.find("encoding");
    if (key == std::string_view::npos) return {};
    const std::vector<std::string> words = splitList(head.substr(key), "=\"' ?");
    if (words.size() < 2 || keyword(words[1]).starts_with("utf")) return {};
    // Windows programs write their own superset under this name.
    if (keyword(words[1]) == "iso88591") return "WINDOWS-1252";
    return words[1];
}

std::string firstForeignWord(std::string_view text) {
    constexpr std::string_view breaks = " \t\r\n,;\"<>";
    const std::size_t at = skipAscii(text, 0);
    const std::size_t start = text.find_last_of(breaks, at) + 1;
    return quote(text.substr(start, text.find_first_of(breaks, at) - start));
}

DecodedText decodeNarrow(std::string bytes) {
    const Utf8Census census = takeCensus(bytes);
    if (census.strayBytes == 0) return {std::move(bytes)};
    if (census.characters >= census.strayBytes) {
        return {mendStrayBytes(bytes),
                fmt::format("The text is UTF-8 but for {}, first on {}, read as Windows-1252.",
                            counted(static_cast<std::int64_t>(census.strayBytes), "byte"),
                            lineOfOffset(bytes, census.firstStray))};
    }
    if (const std::string declared = declaredCodePage(bytes); !declared.empty()) {
        std::optional<Conversion> result = convertToUtf8(bytes, declared);
        if (result && !result->failedAt) return {std::move(result->text)};
    }
    const std::string codePage = likeliestCodePage(bytes);
    DecodedText decoded{convert(bytes, codePage)};
    decoded.guess = fmt::format(
        "The text is not UTF-8, and was read as {}. If {} is misspelt, set the encoding.", codePage,
        firstForeignWord(decoded.text));
    return decoded;
}

void requireText(std::string_view text) {
    const std::size_t zero = text.find('\0');
    if (zero == std::string_view::npos) return;
    throw InputError(lineOfOffset(text, zero), "a zero byte: the file is damaged, or is not text");
}

DecodedText decodeAnyWidth(std::string bytes, const std::string& encoding) {
    for (const ByteOrderMark& mark : wideMarks) {
        if (!bytes.starts_with(mark.bytes)) continue;
        return {convert(std::string_view(bytes).substr(mark.bytes.size()), mark.encoding)};
    }
    if (bytes.starts_with(utf8Mark)) {
        bytes.erase(0, utf8Mark.size());
    } else if (!encoding.empty()) {
        return {convert(bytes, encoding)};
    } else if (const char* wide = unmarkedUtf16(bytes)) {
        return {convert(bytes, wide)};
    }
    requireText(bytes);
    return decodeNarrow(std::move(bytes));
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
}

}  // namespace

DecodedText decodeText(std::string bytes, const std::string& encoding) {
    DecodedText decoded = decodeAnyWidth(std::move(bytes), encoding);
    requireText(decoded.text);
    unifyLineEnds(decoded.text);
    return decoded;
}

std::string mendUtf8(std::string text) {
    return takeCensus(text).strayBytes == 0 ? std::move(text) : mendStrayBytes(text);
}

std::string composeAccents(std::string text) {
    if (skipAscii(text, 0) == text.size()) return text;
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* normalizer = icu::Normalizer2::getNFCInstance(status);
    if (!normalizer || normalizer->isNormalizedUTF8(text, status)) return text;
    std::string composed;
    icu::StringByteSink<std::string> sink(&composed);
    normalizer->normalizeUTF8(0, text, sink, nullptr, status);
    return U_SUCCESS(status) ? composed : text;
}

}  // namespace twinpath
