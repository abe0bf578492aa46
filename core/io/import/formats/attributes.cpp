#include "core/io/import/formats/attributes.h"

#include <fmt/core.h>

#include "core/io/import/left_out.h"
#include "core/io/import/risk_names.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

constexpr std::size_t mostNames = 200;

std::string inQuotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\') quoted += '\\';
        quoted += letter;
    }
    return quoted + '"';
}

bool isLinkQuantity(ColumnRole role) {
    return role == Capacity || role == CapacityReverse || role == Cost || role == Length ||
           role == Beta;
}

/// The role whose unit an attribute of this name gives: Units if it does not say which.
ColumnRole roleMeasuredBy(std::string_view name) {
    const std::string stem = keywordWithout(name, "of unit units uom");
    if (stem == keywordWithout(name, "of") || guessRole(name, TableKind::Links).role == Cost)
        return Ignore;
    const ColumnRole role = guessRole(stem, TableKind::Links).role;
    return stem.empty() ? Units : role == Length || role == Capacity ? role : Ignore;
}

/// Makes "80 km" of {"value": 80, "unit": "km"}.
std::string quantityText(const Attribute& attribute) {
    std::string value;
    std::string unit;
    for (const Attribute& part : attribute.parts) {
        const std::string word = keyword(part.name);
        std::string& text = word == "value" ? value : unit;
        if (!isAmong(word, "value unit units") || !text.empty()) return literalOf(attribute);
        text = part.text;
    }
    return std::string(trimmed(attribute.parts.empty() ? attribute.text : value + " " + unit));
}

/// As programs write it.
bool isNoValue(std::string_view text) {
    return isAmong(keyword(text), "nan none null");
}

/// A number as people write it, under each decimal mark that it may have.
struct Readings {
    std::optional<Amount> byPoint, byComma;

    [[nodiscard]] std::optional<Amount> any() const { return byPoint ? byPoint : byComma; }
    [[nodiscard]] bool differ() const {
        return byPoint && byComma && byPoint->value != byComma->value;
    }
};

/// `usual` is the unit of a number that has none after it.
Readings readingsOf(std::string_view text, ColumnRole role, Unit usual, const Reading& reading) {
    const std::size_t end = text.find_last_of("0123456789") + 1;
    const std::optional<Unit> unit = end == text.size() ? usual : unitNamed(text.substr(end));
    if (!unit || (end < text.size() && (unit->kind == Unit::Kind::Length) != (role == Length)))
        return {};
    const auto by = [&](DecimalMark mark) -> std::optional<Amount> {
        const std::optional<double> number = parseNumber(text.substr(0, end), mark);
        return number ? std::optional(Amount{*number, *unit}) : std::nullopt;
    };
    const std::optional<DecimalMark> given = reading.import.options.decimalMark;
    if (given && by(*given)) return {by(*given)};
    return {by(DecimalMark::Point), by(DecimalMark::Comma)};
}

}  // namespace

std::string literalOf(const Attribute& attribute) {
    if (attribute.parts.empty()) {
        const bool numbers =
            attribute.text.find_first_not_of("0123456789,;| ") == std::string::npos;
        return attribute.listed && !numbers ? inQuotes(attribute.text) : attribute.text;
    }
    std::string entries;
    for (const Attribute& part : attribute.parts) {
        entries += fmt::format("{}{}: {}", entries.empty() ? "" : ", ", inQuotes(part.name),
                               part.parts.empty() ? inQuotes(part.text) : literalOf(part));
    }
    return "{" + entries + "}";
}

std::optional<StatedUnit> unitStatedBy(const Attribute& attribute) {
    const std::optional<Unit> unit = unitNamed(attribute.text);
    if (!unit) return std::nullopt;
    const ColumnRole fitting = unit->kind == Unit::Kind::Length ? Length : Capacity;
    const ColumnRole named = roleMeasuredBy(attribute.name);
    return named == fitting || named == Units ? std::optional(StatedUnit{fitting, *unit})
                                              : std::nullopt;
}

bool UnreadAttributes::isImportant(const std::string& name) {
    const auto [entry, fresh] = important_.emplace(name, false);
    if (fresh) entry->second = looksImportant(name);
    return entry->second;
}

bool UnreadAttributes::addImportantParts(const Attribute& object, const std::string& path) {
    bool any = false;
    for (const Attribute& part : object.parts) {
        // Objects may be keyed by node, so a few examples of a name must do.
        if (isImportant(part.name)) {
            names_.insert(names_.size() < mostNames ? path + "." + part.name : part.name);
            any = true;
        } else if (!part.parts.empty()) {
            any |= addImportantParts(part, path.size() < mostNames ? path + "." + part.name : path);
        }
    }
    return any;
}

void UnreadAttributes::add(const Attribute& attribute) {
    if (attribute.parts.empty() && trimmed(attribute.text).empty()) return;
    if (isImportant(attribute.name) || !addImportantParts(attribute, attribute.name)) {
        names_.insert(attribute.name);
    }
}

void UnreadAttributes::note(std::string_view lead, ImportNotes& notes) const {
    noteLeftOut(lead, {names_.begin(), names_.end()}, notes);
}

AttributeColumns::Value AttributeColumns::columnFor(const Attribute& attribute) {
    const std::string& name = attribute.name;
    if (const auto known = byName_.find(name); known != byName_.end()) return known->second;
    checkLimit(reading_.file, byName_.size() + 1, mostNames, "attribute names");
    Value column{.guess = guessRole(name, *layout_.kind), .unit = splitHeader(name).unit};
    ColumnRole& role = column.guess.role;
    if (const auto chosen = reading_.import.chosenRole(layout_.name, name)) {
        column.guess = {*chosen, 0};
    } else if (layout_.kind == TableKind::Nodes && role == Id) {
        // The format itself says which node is which.
        role = Ignore;
    } else if (layout_.kind == TableKind::Links && roleMeasuredBy(name) != Ignore) {
        role = Units;
    }
    if ((role == From || role == To) && !withEnds_) role = Ignore;
    layout_.columns.push_back(
        {name, attribute.parts.empty() ? attribute.text : "{…}", layout_.name + ":" + name, role});
    return byName_[name] = column;
}

void AttributeColumns::add(const Attribute& attribute, const Place& place, Values& values) {
    const bool object = !attribute.parts.empty();
    if (!object && trimmed(attribute.text).empty()) return;
    // Some libraries keep an item's own attributes one level down.
    if (object && isAmong(attribute.name, "attributes attrs data properties metadata")) {
        for (const Attribute& part : attribute.parts) add(part, place, values);
        return;
    }
    Value value = columnFor(attribute);
    value.attribute = &attribute;
    const ColumnRole role = value.guess.role;
    if (role == Ignore || (object && role != Conduits && !isLinkQuantity(role))) {
        // These only tell parallel edges apart.
        if (attribute.name != "id" && attribute.name != "key") unread_.add(attribute);
        return;
    }
    const auto held = values.find(role);
    if (held == values.end() || role == Conduits || role == Units)
        return void(values.emplace(role, value));
    if (value.guess.rank < held->second.guess.rank) std::swap(value, held->second);
    const Attribute& kept = *held->second.attribute;
    if (quantityText(kept) == quantityText(*value.attribute) &&
        value.unit.scale == held->second.unit.scale) {
        return;
    }
    if (kept.name == value.attribute->name && isLinkQuantity(role)) {
        place.fail("{} has several values, {} and {}: keep one, or ignore the column",
                   quote(kept.name), quote(quantityText(kept)),
                   quote(quantityText(*value.attribute)));
    }
    unread_.add(*value.attribute);
}

void AttributeColumns::applyUnits(Values& values) {
    for (const auto& [role, source] : values) {
        if (role != Units) continue;
        const std::optional<StatedUnit> stated = unitStatedBy(*source.attribute);
        bool fits = stated.has_value();
        for (auto& [measured, value] : values) {
            if (!stated || stated->of != (measured == CapacityReverse ? Capacity : measured))
                continue;
            if (!value.unit.stated()) value.unit = stated->unit;
            fits = fits && value.unit.scale == stated->unit.scale;
        }
        if (!fits) unread_.add(*source.attribute);
    }
}

AttributeColumns::Values AttributeColumns::valuesOf(const Attributes& attributes,
                                                    const Place& place) {
    Values values;
    for (const Attribute& attribute : attributes) add(attribute, place, values);
    applyUnits(values);
    return values;
}

void AttributeColumns::describe(std::string_view lead) const {
    unread_.note(lead, reading_.notes());
    if (!byName_.empty()) reading_.import.choices.tables.push_back(layout_);
}

std::optional<Amount> amountOf(const AttributeColumns::Values& values, ColumnRole role,
                               const Place& place, const Reading& reading) {
    const auto found = values.find(role);
    if (found == values.end()) return std::nullopt;
    const Attribute& attribute = *found->second.attribute;
    const std::string text = quantityText(attribute);
    if (const auto number = parsePlainNumber(text)) return Amount{*number, found->second.unit};
    const bool capacity = role == Capacity || role == CapacityReverse;
    if (isNoValue(text)) return std::nullopt;
    if (capacity && isAmong(keyword(text), "inf infinity unlimited") && !text.starts_with('-')) {
        return std::nullopt;
    }
    if (isMissingValue(text)) {
        reading.notes().warn("Under {}, {} is read as no value.", quote(attribute.name),
                             quote(text));
        return std::nullopt;
    }
    if (const Readings read = readingsOf(text, role, found->second.unit, reading); read.any()) {
        // Only a comma leaves doubt here: in a file that a program wrote, a point is decimal.
        if (!read.differ() || text.find(',') == std::string::npos) return read.any();
        if (!isLinkQuantity(role) || role == Beta) return read.byComma;
        reading.notes().warn(
            "Under {}, a comma before three digits is read as grouping thousands; if it is "
            "decimal, set the decimal mark.",
            quote(attribute.name));
        return read.byPoint;
    }
    if (const auto rate = capacity ? signalRate(text) : std::nullopt) return rate;
    place.fail("{} is {}, which is not a number", quote(attribute.name), quote(text));
}

StatedLength lengthOnMap(const AttributeColumns::Values& values, const Reading& reading) {
    const auto found = values.find(Length);
    if (found == values.end()) return {};
    const Attribute& attribute = *found->second.attribute;
    const std::string text = quantityText(attribute);
    if (const auto number = parsePlainNumber(text)) return {Amount{*number, found->second.unit}};
    if (isNoValue(text)) return {};
    const Readings read = readingsOf(text, Length, found->second.unit, reading);
    if (read.differ()) {
        const auto [smaller, larger] = std::minmax(read.byPoint->value, read.byComma->value);
        return {Amount{larger, read.byPoint->unit}, smaller};
    }
    if (!read.any()) {
        reading.notes().warn("Under {}, {} is no length, so such lines are measured.",
                             quote(attribute.name),
                             isMissingValue(text) ? quote(text) : "some text");
    }
    return {read.any()};
}

}  // namespace twinpath::importing
