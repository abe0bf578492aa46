#pragma once

#include <QStringList>
#include <functional>

#include "ui/document/document.h"

namespace twinpath::ui {

struct FieldValue {
    QString text;
    std::optional<double> number;  ///< For sorting.
    bool implied = false;          ///< A default or a result, as opposed to something typed.
    bool locked = false;           ///< This item's value cannot be set, though others' can.
                          /// What is edited and copied, where `text` is rounded or says more.
    QString exact = {};

    [[nodiscard]] const QString& whole() const { return exact.isEmpty() ? text : exact; }
};

/// One item's new value, as typed.
struct FieldEdit {
    Project& project;
    const Problem& before;
    int row;
    QString text;
};

/// One property of one kind of item. Tables and the Properties panel are both built from these.
struct Field {
    enum class Type {
        Text,
        Id,  ///< Cannot be set on several items at once.
        Number,
        Choice,  ///< One of `options`.
        List,    ///< Any of `options`.
    };

    QString key;  ///< Stable and untranslated.
    QString title;
    Type type = Type::Text;
    std::function<FieldValue(const Document&, int row)> get;
    /// Absent for a result. Throws InputError for text that it cannot take.
    std::function<void(const FieldEdit&)> set;
    QString help;
    std::function<QStringList(const Problem&)> options;
    QString whenNonePicked;  ///< The text for an empty List.
    bool optical = false;    ///< It is shown only where the project has an optical layer.
    bool listsLinks = false;
};

const std::vector<Field>& fieldsOf(ItemKind kind);
/// Of a project's optical layer and its line system, as item 0. Locked where it has none.
const std::vector<Field>& opticalLayerFields();
/// The field must exist.
const Field& fieldOf(ItemKind kind, const QString& key);

/// Sets it on all the rows as one undo step. Returns false if the document refused.
bool setField(Document& document, const Field& field, const std::vector<int>& rows,
              const QString& text);

}  // namespace twinpath::ui
