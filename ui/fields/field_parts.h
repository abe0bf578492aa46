#pragma once

#include <QCoreApplication>

#include "core/model/limits.h"
#include "ui/common/text.h"
#include "ui/fields/field.h"

// What the definitions of fields are made of. The readers throw InputError.
namespace twinpath::ui::fields {

inline QString tr(const char* text) {
    return QCoreApplication::translate("twinpath::ui::fields", text);
}

FieldValue textValue(std::string_view text);
FieldValue numberValue(double value);
FieldValue roundedValue(std::optional<double> value, int decimals);
FieldValue impliedValue(const QString& text, std::optional<double> number = {});
/// `stated`, or else `fallback` as implied, or else `absent` as implied.
FieldValue optionalValue(std::optional<double> stated, std::optional<double> fallback = {},
                         const QString& absent = {});
FieldValue listValue(const std::vector<std::string>& ids);

[[noreturn]] void refuse(const QString& cause);

/// Nothing for empty text. Takes a decimal point or a decimal comma.
std::optional<double> readOptional(const QString& text, double low,
                                   double high = limits::magnitude);
double readNumber(const QString& text, double low, double high = limits::magnitude);
std::optional<int> readOptionalInteger(const QString& text, int low);
/// The position of the text among the options: as typed, or else in any letter case.
int readChoice(const QString& text, const QStringList& options);
/// An id, or a name that just one node has.
std::string readNode(const Project& project, const QString& text);
std::vector<std::string> readIds(const QString& text, const IdIndex& known, const QString& kind);
/// Empty for none.
std::string readRate(const QString& text, const std::vector<RiskRate>& rates);

template <typename Item>
QStringList idsOf(const std::vector<Item>& items) {
    QStringList ids;
    for (const Item& item : items) ids << qt(item.id);
    return ids;
}
QStringList nodeOptions(const Problem& problem);
/// For the end of a link or demand: a node's name where readNode() takes that back, else its id.
QStringList endOptions(const Problem& problem);
FieldValue endValue(const Document& document, const std::string& node);
QStringList linkOptions(const Problem& problem);

using Rename = void (*)(Project&, int, const std::string&);
Field idField(ItemKind kind, const QString& title, Rename rename);

std::vector<Field> networkFields();
std::vector<Field> nodeFields();
std::vector<Field> linkFields();
std::vector<Field> conduitFields();
std::vector<Field> eventFields();
std::vector<Field> rateFields(ItemKind kind);
std::vector<Field> demandFields();
std::vector<Field> circuitFields();

}  // namespace twinpath::ui::fields
