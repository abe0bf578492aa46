// Makes editors of the keys in core's table of fields.

#include <algorithm>

#include "core/io/import/units.h"
#include "core/io/text/slot_ranges.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui::fields {
namespace {

using Ids = std::vector<std::string>;

QStringList idsOfKind(const Project& project, IdKind kind) {
    if (kind == IdKind::Node) return idsOf(project.nodes);
    if (kind == IdKind::Link) return idsOf(project.links);
    return idsOf(kind == IdKind::FiberType ? project.faults.fiberTypes
                                           : project.faults.conduitClasses);
}

bool namesOneNode(const FieldSpec& spec) {
    return spec.type == FieldType::Text && spec.refersTo == IdKind::Node;
}

QString capitalized(std::string_view word) {
    return qt(word).left(1).toUpper() + qt(word).mid(1);
}

/// Absence comes first, where that is a choice too.
QStringList choicesOf(const FieldSpec& spec) {
    QStringList choices;
    if (!spec.whenAbsent.empty()) choices << qt(spec.whenAbsent);
    for (const std::string_view choice : spec.choices) choices << capitalized(choice);
    return choices;
}

QStringList optionsOf(const FieldSpec& spec, const Problem& problem) {
    if (spec.type == FieldType::Choice) return choicesOf(spec);
    if (spec.type == FieldType::Ids) return idsOfKind(problem.project(), spec.refersTo);
    if (!namesOneNode(spec)) return QStringList("") + idsOfKind(problem.project(), spec.refersTo);
    QStringList labels;
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node)
        labels << qt(problem.distinctLabel(node));
    return labels;
}

/// An id, or a name that just one node has.
std::string readNode(const Project& project, const QString& text) {
    const std::string typed = text.toStdString();
    Ids named;
    for (const Node& node : project.nodes) {
        if (node.id == typed) return typed;
        if (!typed.empty() && node.name == typed) named.push_back(node.id);
    }
    if (named.empty()) refuse(tr("there is no node “%1”").arg(text));
    if (named.size() > 1) refuse(tr("several nodes are named “%1”; use an id").arg(text));
    return named.front();
}

/// In km, from a number with its unit.
double readLength(const FieldSpec& spec, const QString& text) {
    const std::optional<double> km = importing::parsePathLength(
        text.toStdString(),
        [](std::string_view digits) { return readOptional(qt(digits).trimmed(), 0); });
    if (!km) refuse(tr("“%1” is not a length such as 1500 or a latency such as 12 ms").arg(text));
    if (const auto fault = spec.rangeFault(*km)) refuse(qt(*fault));
    return *km;
}

std::vector<SlotRange> readSlotRanges(const FieldSpec& spec, const QString& text) {
    const std::optional<std::vector<SlotRange>> ranges = parseSlotRanges(text.toStdString());
    if (!ranges) refuse(tr("“%1” is not a list of slots such as 0-7, 40").arg(text));
    for (const SlotRange& range : *ranges) {
        if (const auto fault = spec.rangeFault(range.last)) refuse(qt(*fault));
    }
    return *ranges;
}

FieldValue shownValue(const FieldSpec& spec, const StoredValue& value, const Problem& problem) {
    if (const auto* figure = std::get_if<double>(&value))
        return spec.unit == "km" ? kmValue(*figure) : numberValue(*figure);
    if (const auto* points = std::get_if<std::vector<GeoPoint>>(&value))
        return points->empty() ? FieldValue() : numberValue(countOf(*points));
    if (const auto* ranges = std::get_if<std::vector<SlotRange>>(&value))
        return textValue(slotRangesText(*ranges));
    if (const auto* ids = std::get_if<Ids>(&value))
        return spec.refersTo == IdKind::Link ? linksValue(problem, *ids) : listValue(*ids);
    const auto* text = std::get_if<std::string>(&value);
    if (!text) return impliedValue(qt(spec.whenAbsent));
    if (namesOneNode(spec)) return textValue(problem.distinctLabel(problem.nodeIds().at(*text)));
    return {spec.type == FieldType::Choice ? capitalized(*text) : qt(*text)};
}

StoredValue typedValue(const FieldSpec& spec, const FieldEdit& edit) {
    const QString& text = edit.text;
    if (namesOneNode(spec)) return readNode(edit.project, text);
    if (text.isEmpty() && spec.presence == Presence::Optional) return {};
    if (spec.numeric() && text.isEmpty()) refuse(tr("it needs a number"));
    if (spec.takesLatency && text.back().isLetter()) return readLength(spec, text);
    if (spec.type == FieldType::Number) return *readOptional(text, spec.low, spec.high);
    if (spec.type == FieldType::Whole)
        return 1.0 * *readOptionalInteger(text, static_cast<int>(spec.low));
    if (spec.type == FieldType::Ids) return readIds(text, edit.before, spec.refersTo);
    if (spec.type == FieldType::SlotRanges) return readSlotRanges(spec, text);
    if (spec.type == FieldType::Text && spec.refersTo == IdKind::None) return text.toStdString();
    const bool choice = spec.type == FieldType::Choice;
    const QStringList options = choice ? choicesOf(spec) : idsOfKind(edit.project, spec.refersTo);
    const QString& chosen = options[readChoice(text, options)];
    if (!choice) return chosen.toStdString();
    return chosen == qt(spec.whenAbsent) ? StoredValue() : chosen.toLower().toStdString();
}

}  // namespace

Ids readIds(const QString& text, const Problem& problem, IdKind kind) {
    const IdIndex& known = kind == IdKind::Node   ? problem.nodeIds()
                           : kind == IdKind::Link ? problem.linkIds()
                                                  : problem.eventIds();
    QStringList entries = splitList(text);
    entries.removeDuplicates();
    Ids ids;
    for (const QString& entry : entries) {
        ids.push_back(kind == IdKind::Node ? readNode(problem.project(), entry)
                                           : entry.toStdString());
        if (!known.contains(ids.back()))
            refuse(tr("there is no %1 “%2”").arg(qt(nounOf(kind)), entry));
    }
    return ids;
}

Field editorOf(const FieldSpec& spec,
               const std::function<std::optional<StoredValue>(const Problem&, int row)>& get,
               const std::function<void(const FieldEdit&, const StoredValue&)>& set) {
    using Type = Field::Type;
    const bool offersOptions = spec.type == FieldType::Choice || spec.refersTo != IdKind::None;
    const Type type = spec.key == "id"              ? Type::Id
                      : spec.numeric()              ? Type::Number
                      : spec.type == FieldType::Ids ? Type::List
                      : offersOptions               ? Type::Choice
                                                    : Type::Text;
    Field field{qt(spec.key),
                qt(spec.title),
                type,
                [get, &spec](const Document& document, int row) {
                    const std::optional<StoredValue> value = get(document.problem(), row);
                    return value ? shownValue(spec, *value, document.problem())
                                 : FieldValue{.locked = true};
                },
                [set, &spec](const FieldEdit& edit) { set(edit, typedValue(spec, edit)); },
                qt(spec.help)};
    if (offersOptions)
        field.options = [&spec](const Problem& problem) { return optionsOf(spec, problem); };
    field.listsLinks = spec.refersTo == IdKind::Link;
    return field;
}

Field& Editors::operator[](const QString& key) {
    return all.at(std::ranges::find(all, key, &Field::key) - all.begin());
}

void Editors::moveBefore(const QString& key, const QString& other) {
    Field* const moved = &(*this)[key];
    std::rotate(&(*this)[other], moved, moved + 1);
}

void Editors::renameWith(void (*rename)(Project&, int, const std::string&)) {
    (*this)["id"].set = [rename](const FieldEdit& edit) {
        rename(edit.project, edit.row, edit.text.toStdString());
    };
}

void Editors::show(const QString& key,
                   std::function<FieldValue(const Document&, int, FieldValue)> value) {
    auto& get = (*this)[key].get;
    get = [usual = get, value = std::move(value)](const Document& document, int row) {
        return value(document, row, usual(document, row));
    };
}

void Editors::afterSetting(const QString& key, std::function<void(const FieldEdit&)> follow) {
    auto& set = (*this)[key].set;
    set = [usual = set, follow = std::move(follow)](const FieldEdit& edit) {
        usual(edit);
        follow(edit);
    };
}

}  // namespace twinpath::ui::fields
