#pragma once

// Heavy: include it from source files only.
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "core/model/extra_keys.h"

namespace twinpath {

using Json = nlohmann::ordered_json;

/// Throws InputError with the line of a syntax error, or past the nesting limit.
Json parseJson(std::string_view text);

/// Reads the keys of one JSON object by type. Its errors are InputErrors that name the key path.
class JsonObject {
public:
    JsonObject(const Json& value, std::string path);

    /// Marks the key as read. A null counts as absent.
    const Json* find(std::string_view key);

    std::string text(std::string_view key);
    double number(std::string_view key);
    std::optional<std::string> optionalText(std::string_view key);
    std::optional<double> optionalNumber(std::string_view key);
    std::optional<int> optionalInteger(std::string_view key);
    std::optional<JsonObject> optionalObject(std::string_view key);
    /// Empty when absent.
    std::vector<std::string> texts(std::string_view key);
    std::vector<double> numbers(std::string_view key);

    /// Calls `read` on each object of a list; empty when absent.
    template <typename Read>
    auto list(std::string_view key, Read read) {
        std::vector<decltype(read(*this))> items;
        const Json* array = findList(key);
        if (!array) return items;
        items.reserve(array->size());
        for (const Json& item : *array) {
            JsonObject object(item, pathOf(key) + "[" + std::to_string(items.size()) + "]");
            items.push_back(read(object));
        }
        return items;
    }

    void require(std::string_view key);
    /// Counts a key as unread again, so that a value which only restates a default is kept.
    void keep(std::string_view key);
    [[nodiscard]] ExtraKeys unread() const;

    [[noreturn]] void fail(std::string_view key, const std::string& cause) const;

private:
    const Json* findList(std::string_view key);
    [[nodiscard]] std::string pathOf(std::string_view key) const;
    [[noreturn]] void wrongType(std::string_view key, const char* wanted, const Json& found) const;

    const Json* value_;
    std::string path_;
    std::vector<std::string_view> read_;
};

}  // namespace twinpath
