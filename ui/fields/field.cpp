#include <cmath>

#include "core/analysis/wording.h"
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
                                modeFields(),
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
    constexpr int mostDigits = 6;
    if (std::abs(value) < 1e-4)
        return {.text = QString::number(value, 'g', mostDigits),
                .number = value,
                .exact = number(value)};
    const int before = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return {.text = number(value, std::max(mostDigits - before, 0)),
            .number = value,
            .exact = number(value)};
}

FieldValue kmValue(double km) {
    return {
        .text = number(km, km < 10 ? decimalsFor(km, 2) : 1), .number = km, .exact = number(km)};
}

FieldValue roundedValue(std::optional<double> value, int decimals) {
    return {value ? number(*value, decimals) : QString(), value};
}

FieldValue impliedValue(const QString& text, std::optional<double> number) {
    return {text, number, true};
}

FieldValue orImplied(const FieldValue& shown, std::optional<double> fallback) {
    return shown.implied && fallback ? impliedValue(numberValue(*fallback).text, fallback) : shown;
}

FieldValue impliedKm(std::optional<double> km) {
    return impliedValue(km ? number(*km, 1) : QString(), km);
}

FieldValue listValue(const std::vector<std::string>& ids) {
    return {joinList(qtList(ids))};
}

FieldValue linksValue(const Problem& problem, const std::vector<std::string>& ids) {
    return {.text = qtList(labelsOfLinks(problem, ids)).join(", "), .exact = listValue(ids).text};
}

void refuse(const QString& cause) {
    throw InputError("", cause.toStdString());
}

std::optional<double> readOptional(const QString& text, double low, double high) {
    if (text.isEmpty()) return std::nullopt;

    const std::string typed = text.toStdString();
    std::optional<double> value = parsePlainNumber(typed);
    if (const std::optional<DecimalMark> mark = decimalMarkOf(typed); !value && mark) {
        value = parseNumber(typed, *mark);
    }
    if (!value) refuse(tr("“%1” is not a number such as 1200 or 0.25").arg(text));
    if (const auto fault = FieldSpec{.low = low, .high = high}.rangeFault(*value))
        refuse(qt(*fault));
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

}  // namespace fields
}  // namespace twinpath::ui
