#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace twinpath {

struct Conversion {
    std::string text;                     ///< As far as it got.
    std::optional<std::size_t> failedAt;  ///< The first byte that the encoding does not allow.
};

/// Absent if iconv does not know the encoding.
std::optional<Conversion> convertToUtf8(std::string_view bytes, const std::string& encoding);

/// The legacy code page in which the bytes read most like words.
std::string likeliestCodePage(std::string_view bytes);

}  // namespace twinpath
