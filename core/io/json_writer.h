#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/extra_keys.h"

namespace twinpath {

/// In quotes, with escapes.
void appendJsonText(std::string& json, std::string_view text);

/// Appends one JSON object to a text. Lists of objects get a line per item, which keeps diffs
/// small.
class ObjectWriter {
public:
    /// An object on one line.
    explicit ObjectWriter(std::string& json) : json_(json) { json_ += '{'; }
    /// An object with a line per key, `depth` levels in.
    ObjectWriter(std::string& json, int depth)
        : json_(json), indent_("\n" + std::string(depth, ' ')) {
        json_ += '{';
    }

    /// Returns the text, for the key's value to be appended.
    std::string& key(std::string_view name) {
        if (!keys_.empty()) json_ += indent_.empty() ? ", " : ",";
        if (!indent_.empty()) json_ += indent_ + " ";
        appendJsonText(json_, name);
        keys_.push_back(name);
        return json_ += ": ";
    }
    void raw(std::string_view name, std::string_view json) { key(name) += json; }
    void text(std::string_view name, std::string_view value) { appendJsonText(key(name), value); }
    void textIfAny(std::string_view name, std::string_view value) {
        if (!value.empty()) text(name, value);
    }
    template <typename Number>
    void number(std::string_view name, Number value) {
        raw(name, fmt::to_string(value + 0));  // Adding 0 turns -0.0 into 0.
    }
    template <typename Number>
    void number(std::string_view name, const std::optional<Number>& value) {
        if (value) number(name, *value);
    }
    void texts(std::string_view name, const std::vector<std::string>& values);
    void truth(std::string_view name, bool value) { raw(name, value ? "true" : "false"); }
    template <typename Item, typename Write>
    void list(std::string_view name, const std::vector<Item>& items, Write write) {
        const std::string lead = indent_.empty() ? "" : indent_ + "  ";
        key(name) += '[';
        for (const Item& item : items) {
            if (&item != items.data()) json_ += ',';
            write(json_ += lead, item);
        }
        if (!items.empty() && !indent_.empty()) json_ += indent_ + " ";
        json_ += ']';
    }
    template <typename Item, typename Write>
    void listIfAny(std::string_view name, const std::vector<Item>& items, Write write) {
        if (!items.empty()) list(name, items, write);
    }

    void finish(const ExtraKeys& extra = {}) {
        const auto known = std::ssize(keys_);
        for (const auto& [name, json] : extra) {
            if (std::count(keys_.begin(), keys_.begin() + known, name) == 0) raw(name, json);
        }
        if (!keys_.empty()) json_ += indent_;
        json_ += '}';
    }

private:
    std::string& json_;
    std::string indent_;
    std::vector<std::string_view> keys_;
};

}  // namespace twinpath
