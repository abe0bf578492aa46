#include "core/io/import/formats/json_formats.h"

#include <fmt/core.h>

#include "core/io/import/formats/readers.h"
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

/// Python writes NaN for a missing number, which JSON does not allow.
std::string withoutNan(const std::string& text) {
    std::string mended;
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (!quoted && text.compare(at, 3, "NaN") == 0) {
            mended += "null";
            at += 2;
            continue;
        }
        if (text[at] == '"') quoted = !quoted;
        if (text[at] == '\\' && at + 1 < text.size()) mended += text[at++];
        mended += text[at];
    }
    return mended;
}

/// GNPy's YANG form wraps the same content in one more object.
const Json& unwrapped(const Json& root) {
    for (const char* key : {"gnpy-network-topology:topology", "gnpy-path-computation:services"}) {
        if (const Json& inner = memberOf(root, key); inner.is_object()) return inner;
    }
    return root;
}

bool looksLikeProject(const Json& root) {
    const Json& links = memberOf(root, "links");
    const bool nodeLink = links.is_array() && !links.empty() && links.front().contains("source");
    return !nodeLink && !root.contains("edges") && !root.contains("directed") &&
           (root.contains("format") || root.contains("nodes"));
}

}  // namespace

const Json& memberOf(const Json& value, std::string_view key) {
    static const Json absent;
    if (!value.is_object()) return absent;
    for (const auto& [name, member] : value.get_ref<const Json::object_t&>()) {
        if (name == key) return member;
    }
    return absent;
}

const Json& listOf(const Json& value, std::string_view key, const Place& place) {
    const Json& list = memberOf(value, key);
    if (list.is_array() || list.is_null()) return list;
    place.fail(fmt::format("{}: expected a list, found {}", key, list.type_name()));
}

std::string textOf(const Json& value) {
    if (value.is_null()) return {};
    if (value.is_number_float()) return fmt::format("{}", value.get<double>());
    if (!value.is_string()) return value.dump();
    return composeAccents(std::string(trimmed(value.get_ref<const std::string&>())));
}

std::string requiredText(const Json& object, std::string_view key, const Place& place) {
    std::string text = textOf(memberOf(object, key));
    if (text.empty()) place.fail(fmt::format("\"{}\" is missing", key));
    return text;
}

std::optional<double> optionalNumber(const Json& object, std::string_view key, const Place& place) {
    const std::string text = textOf(memberOf(object, key));
    if (text.empty()) return std::nullopt;
    if (const std::optional<double> number = parsePlainNumber(text)) return number;
    place.fail(fmt::format("\"{}\" is {}, which is not a number", key, quote(text)));
}

Recognised readJson(std::string text, const Reading& reading) {
    const auto project = [&]() -> Recognised {
        return {FileFormat::Project, reading.file.locate([&] { return parseTypedProject(text); })};
    };
    if (declaresProject(text)) return project();
    const Json whole = reading.file.locate([&] {
        return text.find("NaN") == std::string::npos ? parseJson(text)
                                                     : parseJson(withoutNan(text));
    });
    const Json& root = unwrapped(whole);
    if (root.contains("elements") && !root.contains("nodes")) {
        readGnpyTopology(root, reading);
        return {FileFormat::Gnpy};
    }
    if (root.contains("path-request")) {
        readGnpyServices(root, reading);
        return {FileFormat::GnpyServices};
    }
    if (looksLikeProject(root)) return project();
    if (!root.contains("nodes")) {
        reading.file.fail(
            "this JSON is not a Twinpath project, a GNPy topology or services file, or a "
            "node-link graph: it has no \"nodes\", \"elements\" or \"path-request\"");
    }
    readNodeLink(root, reading);
    return {FileFormat::NodeLink};
}

}  // namespace twinpath::importing
