#pragma once

#include <string>
#include <string_view>

namespace twinpath {

struct DecodedText {
    std::string text;   ///< UTF-8, with no byte-order mark and "\n" for every line end.
    std::string guess;  ///< A sentence for the user, where the encoding had to be guessed.
};

/// Decodes by the byte-order mark, or else as `encoding` (an iconv name), or else as UTF-8, as an
/// XML declaration says, or in the likeliest legacy code page. Throws InputError if the bytes are
/// not text in that encoding.
DecodedText decodeText(std::string bytes, const std::string& encoding = {});

/// Valid UTF-8: any stray byte is read as Windows-1252.
std::string mendUtf8(std::string text);

/// With accents and their letters as single characters (NFC), so that equal names have equal bytes.
std::string composeAccents(std::string text);

}  // namespace twinpath
