#include "core/io/import/xml_file.h"

#include <algorithm>
#include <cstring>

#include "core/io/import/draft.h"
#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

/// A character reference can stand for a separate accent, or for what is no character.
std::string cleaned(std::string_view text) {
    return composeAccents(mendUtf8(std::string(trimmed(text))));
}

}  // namespace

XmlFile::XmlFile(std::string_view text, Place file) : text_(text), file_(std::move(file)) {
    checkSize();
    const pugi::xml_parse_result result = document_.load_buffer(
        text.data(), text.size(),
        pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
        const bool atEnd = text.find('>', result.offset + 1) == std::string_view::npos;
        placeAt(result.offset)
            .fail("not valid XML: {}{}", foldedName(result.description()),
                  atEnd ? "; the file may be cut off" : "");
    }
    walk();
}

/// Refuses before parsing what would take too long or too much memory to parse.
void XmlFile::checkSize() const {
    // Risk groups and upper layers list nodes and links again, hence the margin.
    constexpr std::size_t margin = 10;
    std::size_t values = 0;
    std::size_t nodes = 0;
    std::size_t links = 0;
    for (std::size_t at = 0; at < text_.size(); ++at) {
        if (text_[at] != '<' && text_[at] != '=') continue;
        if (++values > limits::values) checkLimit(file_, values, limits::values, "values");
        const std::string_view tag = text_.substr(at, 6);
        if (tag == "<node ") checkLimit(file_, ++nodes / margin, limits::nodes, "nodes");
        if (tag == "<edge " || tag == "<link ") {
            checkLimit(file_, ++links / margin, limits::links, "links");
        }
    }
}

void XmlFile::walk() {
    int depth = 1;
    for (pugi::xml_node node = document_.first_child(); node;) {
        if (node.type() == pugi::node_doctype && std::strstr(node.value(), "<!ENTITY")) {
            placeOf(node).fail("the file declares XML entities, which are never expanded");
        }
        if (depth > limits::nesting && node.type() == pugi::node_element) {
            placeOf(node).fail("nesting is over the limit of {}", limits::nesting);
        }
        const char* colon = std::strchr(node.name(), ':');
        if (colon && colon[1] != 0) node.set_name(std::string(colon + 1).c_str());
        if (node.first_child()) {
            node = node.first_child();
            ++depth;
            continue;
        }
        for (; node && !node.next_sibling(); --depth) node = node.parent();
        node = node.next_sibling();
    }
}

Place XmlFile::placeAt(std::ptrdiff_t offset) const {
    if (offset < 0) return file_;
    const std::size_t target = std::min<std::size_t>(offset, text_.size());
    const std::ptrdiff_t between = std::count(text_.begin() + std::min(target, countedTo_),
                                              text_.begin() + std::max(target, countedTo_), '\n');
    line_ += target > countedTo_ ? between : -between;
    countedTo_ = target;
    return file_.line(static_cast<int>(line_));
}

std::string textOf(pugi::xml_node element) {
    std::string text;
    for (const pugi::xml_node piece : element) text += piece.value();
    return cleaned(text);
}

std::string valueOf(pugi::xml_node element, const char* name) {
    const pugi::xml_attribute attribute = element.attribute(name);
    return attribute ? cleaned(attribute.value()) : textOf(element.child(name));
}

std::string XmlFile::text(pugi::xml_node element, const char* name) const {
    std::string value = valueOf(element, name);
    if (value.empty()) placeOf(element).fail("<{}> has no {}", element.name(), name);
    return value;
}

double XmlFile::number(pugi::xml_node element, const char* name) const {
    const std::string value = text(element, name);
    if (const std::optional<double> number = parsePlainNumber(value)) return *number;
    placeOf(element).fail("{} is {}, which is not a number", name, quote(value));
}

std::optional<double> XmlFile::optionalNumber(pugi::xml_node element, const char* name) const {
    if (valueOf(element, name).empty()) return std::nullopt;
    return number(element, name);
}

}  // namespace twinpath::importing
