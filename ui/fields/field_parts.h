#pragma once

#include <QCoreApplication>

#include "core/model/field_table.h"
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
/// `shown` if it was typed, or else `fallback` as implied, if there is one.
FieldValue orImplied(const FieldValue& shown, std::optional<double> fallback);
FieldValue listValue(const std::vector<std::string>& ids);

[[noreturn]] void refuse(const QString& cause);

/// Nothing for empty text. Takes a decimal point or a decimal comma.
std::optional<double> readOptional(const QString& text, double low,
                                   double high = limits::magnitude);

std::optional<int> readOptionalInteger(const QString& text, int low);
/// The position of the text among the options: as typed, or else in any letter case.
int readChoice(const QString& text, const QStringList& options);
/// Of one kind, in a list with commas.
std::vector<std::string> readIds(const QString& text, const Problem& problem, IdKind kind);

template <typename Item>
QStringList idsOf(const std::vector<Item>& items) {
    QStringList ids;
    for (const Item& item : items) ids << qt(item.id);
    return ids;
}
/// An editor for a key in core's table of fields. `get` gives nothing for a row that is locked.
Field editorOf(const FieldSpec& spec,
               const std::function<std::optional<StoredValue>(const Problem&, int row)>& get,
               const std::function<void(const FieldEdit&, const StoredValue&)>& set);

/// The editors of one kind of item, which start as core's table has them.
class Editors {
public:
    /// Adds one for each key. `locate` gives a row's item in a project, const or not; or null.
    template <typename Item, typename Locate>
    void addKeysOf(Locate locate) {
        for (const ItemField<Item>& field : fieldTable<Item>()) {
            all.push_back(editorOf(
                field,
                [=, &field](const Problem& problem, int row) {
                    const Item* item = locate(problem.project(), problem, row);
                    return item ? std::optional(field.get(*item)) : std::nullopt;
                },
                [=, &field](const FieldEdit& edit, const StoredValue& value) {
                    field.set(*locate(edit.project, edit.before, edit.row), value);
                }));
        }
    }

    template <typename Item>
    void addKeysOf(std::vector<Item> Project::*items) {
        addKeysOf<Item>(
            [items](auto& project, const Problem&, int row) { return &(project.*items)[row]; });
    }

    Field& operator[](const QString& key);
    void moveBefore(const QString& key, const QString& other);
    void renameWith(void (*rename)(Project&, int, const std::string&));
    /// Shows something else in place of what the key's editor would.
    void show(const QString& key,
              std::function<FieldValue(const Document&, int row, FieldValue usual)> value);
    /// Follows each change of the key.
    void afterSetting(const QString& key, std::function<void(const FieldEdit&)> follow);

    std::vector<Field> all;
};

FieldValue kmValue(double km);
/// Shows each link with its ends, and edits and copies the ids.
FieldValue linksValue(const Problem& problem, const std::vector<std::string>& ids);
/// A length that nobody typed.
FieldValue impliedKm(std::optional<double> km);

std::vector<Field> networkFields();
std::vector<Field> nodeFields();
std::vector<Field> linkFields();
std::vector<Field> conduitFields();
std::vector<Field> eventFields();
std::vector<Field> rateFields(ItemKind kind);
std::vector<Field> modeFields();
std::vector<Field> demandFields();
std::vector<Field> circuitFields();

}  // namespace twinpath::ui::fields
