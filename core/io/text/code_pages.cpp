#include "core/io/text/code_pages.h"

#include <iconv.h>
#include <uchardet.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <limits>
#include <memory>
#include <vector>

namespace twinpath {
namespace {

bool isHigh(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

/// The words that hold a byte outside ASCII. Headers and numbers would only mislead the detector.
std::string foreignWords(std::string_view bytes) {
    constexpr std::size_t enough = 1 << 14;
    constexpr std::size_t longestStem = 40;
    const auto inWord = [](char byte) { return isHigh(byte) || byte >= '@'; };
    std::string words;
    for (std::size_t at = 0; at < bytes.size() && words.size() < enough; ++at) {
        if (!isHigh(bytes[at])) continue;
        std::size_t start = at;
        while (start > 0 && at - start < longestStem && inWord(bytes[start - 1])) --start;
        while (at < bytes.size() && at - start < enough && inWord(bytes[at])) ++at;
        words.append(bytes.substr(start, at - start)) += ' ';
    }
    return words;
}

/// Latin script has a few accents among plain letters; other scripts have runs of high bytes.
bool looksLatin(std::string_view words) {
    const auto letters = std::ssize(words) - std::ranges::count(words, ' ');
    return 2 * std::ranges::count_if(words, isHigh) <= letters;
}

std::string detectedCodePage(std::string_view words) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    // The detector stays silent on a few words, however telling they are.
    for (std::size_t fed = 0; fed < 2000; fed += words.size() + 1) {
        uchardet_handle_data(detector.get(), words.data(), words.size());
    }
    uchardet_data_end(detector.get());
    const std::string name = uchardet_get_charset(detector.get());
    if (name == "SHIFT_JIS") return "CP932";
    // It takes short Windows Cyrillic for its rare Macintosh cousin.
    return name == "MAC-CYRILLIC" ? "WINDOWS-1251" : name;
}

/// Counts what words seldom hold: symbols, capitals in the middle, and a mix of scripts.
int oddness(std::string_view words, const std::string& codePage) {
    const std::optional<Conversion> converted = convertToUtf8(words, codePage);
    if (!converted || converted->failedAt) return std::numeric_limits<int>::max();
    const auto text = icu::UnicodeString::fromUTF8(converted->text);
    const std::u16string_view punctuation = u"\u00a0–—‘’“”°€µ×";
    const std::u16string_view rareLetters = u"ðþýÐÞÝªºƒˆ";
    int odd = 0;
    char16_t before = u' ';
    for (int at = 0; at < text.length(); before = text[at++]) {
        const char16_t letter = text[at];
        const bool inWord = u_isalpha(before) && u_isalpha(text[at + 1]);
        if (inWord && std::u16string_view(u"‘“”").find(letter) != std::u16string_view::npos) ++odd;
        if (letter < 0x80 || punctuation.find(letter) != std::u16string_view::npos) continue;
        if (!u_isalpha(letter) || (u_isupper(letter) && u_islower(before))) odd += 3;
        if (rareLetters.find(letter) != std::u16string_view::npos) ++odd;
        if (letter >= 0x370 && before < 0x80 && u_isalpha(before)) ++odd;
    }
    return odd;
}

}  // namespace

std::optional<Conversion> convertToUtf8(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

    Conversion result;
    char* input = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    std::array<char, 1 << 14> chunk{};
    // The last round flushes a letter that the converter holds back in case an accent follows.
    for (bool flushed = false; !flushed && !result.failedAt;) {
        char* output = chunk.data();
        std::size_t room = chunk.size();
        flushed = left == 0;
        const std::size_t status = iconv(opened, flushed ? nullptr : &input, &left, &output, &room);
        if (status == static_cast<std::size_t>(-1) && errno != E2BIG) {
            result.failedAt = bytes.size() - left;
        }
        result.text.append(chunk.data(), output);
    }
    return result;
}

std::string likeliestCodePage(std::string_view bytes) {
    const std::string words = foreignWords(bytes);
    const std::string detected = detectedCodePage(words);
    std::vector<std::string> candidates{"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1254"};
    if (!looksLatin(words)) {
        candidates.insert(candidates.begin(), {"WINDOWS-1251", "CP932", "GB18030", "CP949"});
    }
    if (!detected.empty()) {
        candidates.insert(looksLatin(words) ? candidates.end() : candidates.begin(), detected);
    }
    candidates.insert(candidates.end(), {"CP850", "MACINTOSH"});

    std::string best;
    int least = std::numeric_limits<int>::max();
    for (const std::string& candidate : candidates) {
        const int odd = oddness(words, candidate);
        if (odd >= least) continue;
        least = odd;
        best = candidate;
    }
    return best;
}

}  // namespace twinpath
