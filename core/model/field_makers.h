#pragma once

#include <tuple>
#include <type_traits>

#include "core/model/field_table.h"

// What the tables of fields are made with.
namespace twinpath::describing {

using IdList = std::vector<std::string>;

template <typename Value>
struct Unwrapped : std::type_identity<Value> {};
template <typename Value>
struct Unwrapped<std::optional<Value>> : std::type_identity<Value> {};

struct Words {
    std::string_view key, title, help;
};

template <typename Item>
ItemField<Item> custom(Words words, FieldSpec spec, FieldType type,
                       decltype(ItemField<Item>::get) get, decltype(ItemField<Item>::set) set) {
    std::tie(spec.key, spec.title, spec.help) = std::tie(words.key, words.title, words.help);
    spec.type = type;
    spec.usual = get(Item{});
    return {std::move(spec), std::move(get), std::move(set)};
}

/// For a member that holds text, a number, ids, points or ranges, or that may hold a number.
template <typename Item, typename Member>
ItemField<Item> field(Member Item::*member, Words words, FieldSpec spec = {}) {
    using Value = typename Unwrapped<Member>::type;
    using Stored = std::conditional_t<std::is_arithmetic_v<Value>, double, Value>;
    const FieldType type = std::is_same_v<Value, int>                      ? FieldType::Whole
                           : std::is_same_v<Value, double>                 ? FieldType::Number
                           : std::is_same_v<Value, IdList>                 ? FieldType::Ids
                           : std::is_same_v<Value, std::vector<GeoPoint>>  ? FieldType::Points
                           : std::is_same_v<Value, std::vector<SlotRange>> ? FieldType::SlotRanges
                                                                           : FieldType::Text;
    return custom<Item>(
        words, std::move(spec), type,
        [member](const Item& item) -> StoredValue {
            if constexpr (std::is_same_v<Member, Value>) {
                return Stored(item.*member);
            } else {
                return item.*member ? StoredValue(Stored(*(item.*member))) : StoredValue();
            }
        },
        [member](Item& item, const StoredValue& value) {
            static const Item blank{};
            const Stored* given = std::get_if<Stored>(&value);
            item.*member = given ? Member(static_cast<Value>(*given)) : blank.*member;
        });
}

}  // namespace twinpath::describing
