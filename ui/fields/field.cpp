#include <cmath>

#include "core/io/text/numbers.h"
#include "core/model/input_error.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui {

const std::vector<Field>& fieldsOf(ItemKind kind) {
    using namespace fields;
    // In the order of ItemKind.
    static const std::array all{nodeFields(),
                                linkFields(),
                                conduitFields(),
                                eventFields(),
                                demandFields(),
                                circuitFields(),
                                rateFields(ItemKind::ConduitClass),
                                rateFields(ItemKind::FiberType),
                                networkFields()};
    return all[static_cast<int>(kind)];
}

const Field& fieldOf(ItemKind kind, const QString& key) {
    for (const Field& field : fieldsOf(kind)) {
        if (field.key == key) return field;
    }
    throw std::logic_error("no field " + key.toStdString());
}

bool setField(Document& document, const Field& field, const std::vector<int>& rows,
              const QString& text) {
    return document.edit(QObject::tr("Change %1").arg(field.title), [&](Project& project) {
        try {
            for (const int row : rows) {
                if (field.get(document, row).locked) continue;
                field.set({project, document.problem(), row, text.trimmed()});
            }
        } catch (const InputError& error) {
            throw error.inFile(field.title.toStdString());
        }
    });
}

namespace fields {

FieldValue textValue(std::string_view text) {
    return {qt(text)};
}

FieldValue numberValue(double value) {
    return {number(value), value};
}

FieldValue roundedValue(std::optional<double> value, int decimals) {
    return {value ? number(*value, decimals) : QString(), value};
}

FieldValue impliedValue(const QString& text, std::optional<double> number) {
    return {text, number, true};
}

FieldValue optionalValue(std::optional<double> stated, std::optional<double> fallback,
                         const QString& absent) {
    if (stated) return numberValue(*stated);
    return impliedValue(fallback ? number(*fallback) : absent, fallback);
}

FieldValue listValue(const std::vector<std::string>& ids) {
    QStringList entries;
    for (const std::string& id : ids) entries << qt(id);
    return {joinList(entries)};
}

void refuse(const QString& cause) {
    throw InputError("", cause.toStdString());
}

std::optional<double> readOptional(const QString& text, double low, double high) {
    if (text.isEmpty()) return std::nullopt;
    return readNumber(text, low, high);
}

double readNumber(const QString& text, double low, double high) {
    if (text.isEmpty()) refuse(tr("it needs a number"));
    const std::string typed = text.toStdString();
    std::optional<double> value = parsePlainNumber(typed);
    if (const std::optional<DecimalMark> mark = decimalMarkOf(typed); !value && mark) {
        value = parseNumber(typed, *mark);
    }
    if (!value) refuse(tr("“%1” is not a number such as 1200 or 0.25").arg(text));
    if (*value < low && high == limits::magnitude) {
        refuse(tr("%1 is out of range: it must be at least %2").arg(text, number(low)));
    }
    if (*value < low || *value > high) {
        refuse(tr("%1 is out of range: it must be from %2 to %3")
                   .arg(text, number(low), number(high)));
    }
    return *value;
}

std::optional<int> readOptionalInteger(const QString& text, int low) {
    const std::optional<double> value = readOptional(text, low, limits::lambdas);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value)) refuse(tr("%1 is not a whole number").arg(text));
    return static_cast<int>(*value);
}

int readChoice(const QString& text, const QStringList& options) {
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (int option = 0; option < options.size(); ++option) {
            if (options[option].compare(text, sensitivity) == 0) return option;
        }
    }
    refuse(tr("“%1” is none of: %2").arg(text, joinList(options.mid(0, 12))));
}

std::string readNode(const Project& project, const QString& text) {
    const std::string typed = text.toStdString();
    std::vector<std::string> named;
    for (const Node& node : project.nodes) {
        if (node.id == typed) return typed;
        if (!typed.empty() && node.name == typed) named.push_back(node.id);
    }
    if (named.empty()) refuse(tr("there is no node “%1”").arg(text));
    if (named.size() > 1) refuse(tr("several nodes are named “%1”; use an id").arg(text));
    return named.front();
}

std::vector<std::string> readIds(const QString& text, const IdIndex& known, const QString& kind) {
    QStringList entries = splitList(text);
    entries.removeDuplicates();
    std::vector<std::string> ids;
    for (const QString& entry : entries) {
        ids.push_back(entry.toStdString());
        if (!known.contains(ids.back())) refuse(tr("there is no %1 “%2”").arg(kind, entry));
    }
    return ids;
}

std::string readRate(const QString& text, const std::vector<RiskRate>& rates) {
    return text.isEmpty() ? std::string() : rates[readChoice(text, idsOf(rates))].id;
}

QStringList nodeOptions(const Problem& problem) {
    return idsOf(problem.project().nodes);
}

QStringList endOptions(const Problem& problem) {
    std::unordered_map<std::string_view, int> bearers;
    for (const Node& node : problem.project().nodes) ++bearers[node.name];
    QStringList options;
    for (const Node& node : problem.project().nodes) {
        const bool clear = bearers[node.name] == 1 && !problem.nodeIds().contains(node.name);
        options.push_back(qt(clear ? node.label() : node.id));
    }
    return options;
}

FieldValue endValue(const Document& document, const std::string& node) {
    // Sorting a table asks for every cell many times over.
    static std::weak_ptr<const Problem> listedFor;
    static QStringList options;
    if (listedFor.lock() != document.sharedProblem()) {
        listedFor = document.sharedProblem();
        options = endOptions(document.problem());
    }
    return {options[document.problem().nodeIds().at(node)]};
}

QStringList linkOptions(const Problem& problem) {
    return idsOf(problem.project().links);
}

Field idField(ItemKind kind, const QString& title, Rename rename) {
    return {"id", title, Field::Type::Id,
            [kind](const Document& document, int row) {
                return textValue(itemId(document.problem(), {kind, row}));
            },
            [rename](const FieldEdit& edit) {
                rename(edit.project, edit.row, edit.text.toStdString());
            }};
}

}  // namespace fields
}  // namespace twinpath::ui
