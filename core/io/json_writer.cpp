#include "core/io/json_writer.h"

#include <array>
#include <nlohmann/json.hpp>

namespace twinpath {
namespace {

/// Whether JSON takes it as it is.
bool isPlain(std::string_view text) {
    return std::ranges::all_of(text, [](char letter) {
        return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
    });
}

}  // namespace

void appendJsonText(std::string& json, std::string_view text) {
    if (!isPlain(text)) {
        json += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
        return;
    }
    json += '"';
    json += text;
    json += '"';
}

void ObjectWriter::texts(std::string_view name, const std::vector<std::string>& values) {
    key(name) += '[';
    for (const std::string& value : values) {
        // A large design has millions of short ids, which each take one append this way.
        const std::size_t skipped = &value == values.data() ? 2 : 0;
        std::array<char, 32> brief{',', ' ', '"'};
        if (value.size() + 4 <= brief.size() && isPlain(value)) {
            std::size_t end = 3;
            for (const char letter : value) brief[end++] = letter;
            brief[end++] = '"';
            json_.append(brief.data() + skipped, end - skipped);
        } else {
            appendJsonText(json_.append(brief.data(), 2 - skipped), value);
        }
    }
    json_ += ']';
}

}  // namespace twinpath
