#include "core/io/json_reader.h"

#include <fmt/core.h>

#include <cmath>

#include "core/io/json_size.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

/// The library's message without its error code, position and echo of the input.
std::string causeOf(const Json::exception& error) {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(' ') + 1);
    return "not valid JSON: " +
           std::string(cause.substr(0, cause.find("; last read")).substr(0, 200));
}

}  // namespace

Json parseJson(std::string_view text) {
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
        throw InputError("", "the file is empty");
    }
    checkJsonSize(text);
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::size_t offset = std::min(error.byte > 0 ? error.byte - 1 : 0, text.size());
        const std::string_view found = text.substr(offset);
        throw InputError(lineOfOffset(text, offset),
                         found.starts_with("Infinity") || found.starts_with("NaN")
                             ? "not valid JSON: Infinity and NaN are not numbers; leave the key out"
                             : causeOf(error));
    } catch (const Json::exception& error) {
        throw InputError("", causeOf(error));
    }
}

JsonObject::JsonObject(const Json& value, std::string path)
    : value_(&value), path_(std::move(path)) {
    if (!value.is_object()) {
        throw InputError(path_, fmt::format("expected an object, found {}", value.type_name()));
    }
}

const Json* JsonObject::find(std::string_view key) {
    for (const auto& [name, value] : value_->get_ref<const Json::object_t&>()) {
        if (name != key) continue;
        read_.emplace_back(name);
        return value.is_null() ? nullptr : &value;
    }
    return nullptr;
}

void JsonObject::require(std::string_view key) {
    if (!find(key)) fail(key, "this key is missing");
}

std::string JsonObject::text(std::string_view key) {
    require(key);
    return *optionalText(key);
}

double JsonObject::number(std::string_view key) {
    require(key);
    return *optionalNumber(key);
}

std::optional<std::string> JsonObject::optionalText(std::string_view key) {
    const Json* value = find(key);
    if (!value) return std::nullopt;
    if (!value->is_string()) wrongType(key, "text in quotes", *value);
    return value->get<std::string>();
}

std::optional<double> JsonObject::optionalNumber(std::string_view key) {
    const Json* value = find(key);
    if (!value) return std::nullopt;
    if (!value->is_number()) wrongType(key, "a number", *value);
    return value->get<double>();
}

std::optional<int> JsonObject::optionalInteger(std::string_view key) {
    const std::optional<double> value = optionalNumber(key);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value)) fail(key, fmt::format("{} is not a whole number", *value));
    constexpr int largest = std::numeric_limits<int>::max();
    if (std::abs(*value) > largest) {
        fail(key, fmt::format("{} is out of range: the limit is {}", *value, largest));
    }
    return static_cast<int>(*value);
}

std::optional<JsonObject> JsonObject::optionalObject(std::string_view key) {
    const Json* value = find(key);
    if (!value) return std::nullopt;
    return JsonObject(*value, pathOf(key));
}

std::vector<std::string> JsonObject::texts(std::string_view key) {
    const Json* array = findList(key);
    if (!array) return {};
    for (const Json& item : *array) {
        if (!item.is_string()) wrongType(key, "a list of ids in quotes", item);
    }
    return array->get<std::vector<std::string>>();
}

std::vector<double> JsonObject::numbers(std::string_view key) {
    const Json* array = findList(key);
    if (!array) return {};
    for (const Json& item : *array) {
        if (!item.is_number()) wrongType(key, "a list of numbers", item);
    }
    return array->get<std::vector<double>>();
}

const Json* JsonObject::findList(std::string_view key) {
    const Json* value = find(key);
    if (value && !value->is_array()) wrongType(key, "a list", *value);
    return value;
}

void JsonObject::keep(std::string_view key) {
    std::erase(read_, key);
}

ExtraKeys JsonObject::unread() const {
    ExtraKeys extra;
    for (const auto& [name, value] : value_->get_ref<const Json::object_t&>()) {
        if (std::find(read_.begin(), read_.end(), name) == read_.end()) {
            extra.emplace_back(name, value.dump());
        }
    }
    return extra;
}

std::string JsonObject::pathOf(std::string_view key) const {
    return path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key);
}

void JsonObject::fail(std::string_view key, const std::string& cause) const {
    std::string place = pathOf(key);
    if (const auto id = value_->find("id"); id != value_->end() && id->is_string()) {
        place += fmt::format(" (\"{}\")", id->get<std::string>());
    }
    throw InputError(place, cause);
}

void JsonObject::wrongType(std::string_view key, const char* wanted, const Json& found) const {
    const std::string shown = found.is_primitive() ? found.dump() : found.type_name();
    fail(key, fmt::format("expected {}, found {}", wanted,
                          shown.size() <= 60 ? shown : found.type_name()));
}

}  // namespace twinpath
