#include "core/io/import/formats/json_formats.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/io/import/formats/other_formats.h"
#include "core/io/import/formats/readers.h"
#include "core/io/json_size.h"
#include "core/io/project_file.h"
#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// Saves parsing a project twice.
bool declaresProject(std::string_view text) {
    const std::size_t key = text.substr(0, 200).find("\"format\"");
    return key != std::string_view::npos &&
           keyword(text.substr(key, 30)).starts_with("formattwinpath");
}

/// Python writes NaN and Infinity, which JSON does not allow. They become null and text.
std::string withoutPythonNumbers(const std::string& text) {
    std::string mended;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto rest = std::string_view(text).substr(at);
        const std::string_view word = quoted                          ? ""
                                      : rest.starts_with("NaN")       ? "NaN"
                                      : rest.starts_with("Infinity")  ? "Infinity"
                                      : rest.starts_with("-Infinity") ? "-Infinity"
                                                                      : "";
        if (!word.empty()) {
            mended += word == "NaN" ? "null" : quote(word);
            at += word.size() - 1;
            continue;
        }
        if (text[at] == '"') quoted = !quoted;
        if (text[at] == '\\' && at + 1 < text.size()) mended += text[at++];
        mended += text[at];
    }
    return mended;
}

void refuseOtherJson(const Json& root, const Place& file) {
    using enum Remedy;
    const Json& first = root.is_array() && !root.empty() ? root.front() : root;
    const std::string type = textOf(memberOf(first, "type"));
    if (type == "Topology" && first.contains("arcs")) refuseFormat("TopoJSON", ConvertMap, file);
    if (root.contains("geometryType")) refuseFormat("Esri JSON", ConvertMap, file);
    const Json& elements = memberOf(root, "elements");
    const Json& element = elements.is_array() && !elements.empty() ? elements.front() : first;
    if (elements.contains("nodes") || elements.contains("edges") ||
        (memberOf(element, "data").contains("id") && !element.contains("uid") &&
         !root.contains("nodes"))) {
        refuseFormat("Cytoscape JSON", ConvertGraph, file);
    }
    if (first.contains("numberVerification") || first.contains("CXVersion")) {
        refuseFormat("Cytoscape's CX", ConvertGraph, file);
    }
    if (root.contains("adjacency")) refuseFormat("NetworkX's adjacency JSON", ConvertGraph, file);
    if (!root.contains("nodes") && memberOf(root, "graph").contains("nodes")) {
        refuseFormat("the JSON Graph Format", ConvertGraph, file);
    }
    if (root.contains("ietf-network:networks")) {
        refuseFormat("an IETF network topology", ConvertGraph, file);
    }
}

/// Such as one whose "format" is missing, which the project reader then says.
bool looksLikeProject(const Json& root) {
    if (root.contains("edges") || root.contains("directed")) return false;
    const Json& links = memberOf(root, "links");
    if (!links.is_array() || links.empty())
        return root.contains("format") || root.contains("nodes");
    const auto keys = {"format", "version", "faults", "demands", "weights", "designs"};
    return links.front().contains("from") &&
           std::ranges::any_of(keys, [&](const char* key) { return root.contains(key); });
}

void addAttribute(const std::string& name, const Json& value, bool listed, Attributes& attributes) {
    if (value.is_array()) {
        for (const Json& item : value) addAttribute(name, item, true, attributes);
    } else if (value.is_object()) {
        attributes.push_back({.name = name, .parts = attributesOf(value)});
    } else {
        attributes.push_back({.name = name, .text = textOf(value), .listed = listed});
    }
}

void warnOfRepeatedKeys(std::string_view text, const Reading& reading) {
    for (const std::string_view key : repeatedJsonKeys(text)) {
        reading.notes().warn(
            "An object holds the key {} twice ({}), and only its last value is read.", quote(key),
            lineOfOffset(text, key.data() - text.data()));
    }
}

}  // namespace

const Json::object_t& membersOf(const Json& value) {
    static const Json::object_t none;
    return value.is_object() ? value.get_ref<const Json::object_t&>() : none;
}

const Json& memberOf(const Json& value, std::string_view key) {
    static const Json absent;
    for (const auto& [name, member] : membersOf(value)) {
        if (name == key) return member;
    }
    return absent;
}

const Json& listOf(const Json& value, std::string_view key, const Place& place) {
    const Json& list = memberOf(value, key);
    if (list.is_array() || list.is_null()) return list;
    place.fail("{}: expected a list, found {}", key, list.type_name());
}

std::string textOf(const Json& value) {
    if (value.is_null() || (value.is_array() && value.size() == 1 && value[0].is_null())) return {};
    if (value.is_number_float()) return fmt::format("{}", value.get<double>());
    if (!value.is_string()) return value.dump();
    return composeAccents(std::string(trimmed(value.get_ref<const std::string&>())));
}

std::string requiredText(const Json& object, std::string_view key, const Place& place) {
    std::string text = textOf(memberOf(object, key));
    if (text.empty()) place.fail("\"{}\" is missing", key);
    return text;
}

std::optional<double> optionalNumber(const Json& object, std::string_view key, const Place& place) {
    const std::string text = textOf(memberOf(object, key));
    if (text.empty()) return std::nullopt;
    if (const std::optional<double> number = parsePlainNumber(text)) return number;
    place.fail("\"{}\" is {}, which is not a number", key, quote(text));
}

Attributes attributesOf(const Json& object, std::initializer_list<std::string_view> except) {
    Attributes attributes;
    for (const auto& [name, value] : membersOf(object)) {
        if (std::ranges::count(except, std::string_view(name)) == 0)
            addAttribute(name, value, false, attributes);
    }
    return attributes;
}

Recognised readJson(std::string text, const Reading& reading) {
    const auto project = [&]() -> Recognised {
        return {FileFormat::Project, reading.file.locate([&] { return parseTypedProject(text); })};
    };
    if (declaresProject(text)) return project();
    const bool python =
        text.find("NaN") != std::string::npos || text.find("Infinity") != std::string::npos;
    const Json root = reading.file.locate(
        [&] { return python ? parseJson(withoutPythonNumbers(text)) : parseJson(text); });
    if (keyword(textOf(memberOf(root, "format"))) == "twinpath") return project();
    if (const std::optional<FileFormat> format = readJsonMap(root, reading)) {
        warnOfRepeatedKeys(text, reading);
        return {*format};
    }
    refuseOtherJson(root, reading.file);
    if (const std::optional<FileFormat> format = readGnpy(root, reading)) {
        warnOfRepeatedKeys(text, reading);
        return {*format};
    }
    if (root.contains("gnpy-eqpt-config:equipment") || root.contains("Edfa")) {
        refuseFormat("a GNPy equipment library", Remedy::OpenNetwork, reading.file);
    }
    if (looksLikeProject(root)) return project();
    if (!root.contains("nodes")) {
        reading.file.fail(
            "this JSON is not a Twinpath project, a map, a GNPy topology or services file, or a "
            "node-link graph: it has no \"nodes\", \"elements\" or \"path-request\"");
    }
    readNodeLink(root, reading);
    warnOfRepeatedKeys(text, reading);
    return {FileFormat::NodeLink};
}

}  // namespace twinpath::importing
