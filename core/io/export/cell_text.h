#pragma once

#include <string>
#include <vector>

#include "core/io/text/delimited.h"
#include "core/model/field_table.h"

namespace twinpath::exporting {

/// A row with no line end.
inline std::string joined(const Cells& cells, char separator) {
    std::string row = joinDelimited(cells, separator);
    row.pop_back();
    return row;
}

/// The shortest text that reads back as the same value; empty for none.
std::string cellText(const FieldSpec& field, const StoredValue& value);

/// The fields of these keys, which version 1.0 released, and then any later ones that are in use
/// and that a table can bring back.
template <typename Item>
std::vector<const ItemField<Item>*> exportedFields(const Cells& released,
                                                   const std::vector<Item>& items) {
    std::vector<const ItemField<Item>*> fields;
    for (const std::string& key : released) fields.push_back(findField<Item>(key));
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (field.version > 1 && !field.synonyms.empty() && isUsed(field, items))
            fields.push_back(&field);
    }
    return fields;
}

}  // namespace twinpath::exporting
