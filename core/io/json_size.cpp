#include "core/io/json_size.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

/// A list or an object that is still open.
struct Container {
    std::size_t limit = 0;
    const char* items = nullptr;
    std::size_t count = 1;
    std::size_t maximum = 0;  ///< Links and demands may be listed once each way.
};

Container opened(char bracket, std::string_view key, std::size_t depth) {
    // Objects keep their order, and are searched key by key.
    if (bracket == '{') return {limits::nodes, "keys in one object", 1, limits::nodes};
    if (depth == 1 && key == "nodes") return {limits::nodes, "nodes", 1, limits::nodes};
    if (depth == 1 && (key == "links" || key == "edges")) {
        return {limits::links, "links", 1, 2 * limits::links};
    }
    if (depth == 1 && key == "demands") return {limits::circuits, "circuits", 1, limits::circuits};
    return {limits::values, "values", 1, limits::values};
}

/// The text in the quotes that open at `at`, which moves to the closing one.
std::string_view takeQuoted(std::string_view text, std::size_t& at) {
    const std::size_t start = ++at;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    return text.substr(start, at - start);
}

}  // namespace

void checkJsonSize(std::string_view text) {
    std::vector<Container> open;
    std::string_view lastText;
    std::size_t values = 0;
    std::size_t at = 0;
    const auto refuse = [&](std::size_t limit, const char* items) {
        throw InputError(lineOfOffset(text, at),
                         fmt::format("over the limit of {} {}", limit, items));
    };
    for (; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '"') {
            lastText = takeQuoted(text, at);
        } else if (letter == ',' && !open.empty()) {
            if (++open.back().count > open.back().maximum)
                refuse(open.back().limit, open.back().items);
            if (++values > limits::jsonValues) refuse(limits::jsonValues, "values");
        } else if ((letter == ']' || letter == '}') && !open.empty()) {
            open.pop_back();
        } else if (letter == '[' || letter == '{') {
            if (open.size() == limits::nesting) {
                throw InputError(lineOfOffset(text, at),
                                 fmt::format("nesting is over the limit of {}", limits::nesting));
            }
            if (++values > limits::jsonValues) refuse(limits::jsonValues, "values");
            open.push_back(opened(letter, lastText, open.size()));
        }
    }
}

std::vector<std::string_view> repeatedJsonKeys(std::string_view text) {
    constexpr std::size_t most = 8;
    std::vector<std::string_view> repeated;
    std::vector<std::set<std::string_view>> open;
    std::string_view lastText;
    for (std::size_t at = 0; at < text.size() && repeated.size() < most; ++at) {
        if (text[at] == '"') {
            lastText = takeQuoted(text, at);
        } else if (text[at] == '{') {
            open.emplace_back();
        } else if (text[at] == '}' && !open.empty()) {
            open.pop_back();
        } else if (text[at] == ':' && !open.empty() && !open.back().insert(lastText).second &&
                   std::find(repeated.begin(), repeated.end(), lastText) == repeated.end()) {
            repeated.push_back(lastText);
        }
    }
    return repeated;
}

}  // namespace twinpath
