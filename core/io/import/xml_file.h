#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "core/io/import/place.h"

namespace twinpath::importing {

/// A parsed XML document within the limits. Element names lose their namespace prefixes. Entities
/// other than the five built in are never fetched or expanded: a file that declares any is refused.
class XmlFile {
public:
    /// `text` is UTF-8, and must outlive this.
    XmlFile(std::string_view text, Place file);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    /// Quick when elements are asked for in about the order of the file.
    [[nodiscard]] Place placeOf(pugi::xml_node element) const {
        return placeAt(element.offset_debug());
    }

    /// The trimmed value of an attribute, or else of a child element. Fails if it is absent.
    [[nodiscard]] std::string text(pugi::xml_node element, const char* name) const;
    [[nodiscard]] double number(pugi::xml_node element, const char* name) const;
    [[nodiscard]] std::optional<double> optionalNumber(pugi::xml_node element,
                                                       const char* name) const;

private:
    void checkSize() const;
    void walk();
    [[nodiscard]] Place placeAt(std::ptrdiff_t offset) const;

    std::string_view text_;
    Place file_;
    pugi::xml_document document_;
    mutable std::size_t countedTo_ = 0;
    mutable std::ptrdiff_t line_ = 1;
};

/// The trimmed text inside an element.
std::string textOf(pugi::xml_node element);

/// The trimmed value of an attribute, or else of a child element; empty if there is neither.
std::string valueOf(pugi::xml_node element, const char* name);

}  // namespace twinpath::importing
