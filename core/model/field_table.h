#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/model/limits.h"
#include "core/model/project.h"

// Every key of a project's items is described once, in field_table.cpp or optical_fields.cpp.
// Project files, validation, fingerprints, CSV, GraphML, paste and the window's editors all work
// from that.
namespace twinpath {

/// Absent, a number, text, a list of ids, a list of points, or ranges of slots.
using StoredValue = std::variant<std::monostate, double, std::string, std::vector<std::string>,
                                 std::vector<GeoPoint>, std::vector<SlotRange>>;

/// A Choice that refers to ids may also hold a list of them.
enum class FieldType { Text, Whole, Number, Choice, Ids, Points, SlotRanges };
enum class IdKind { None, Node, Link, Event, ConduitClass, FiberType, OpticalFiber };
/// An Optional key is not written while it has its default.
enum class Presence { Optional, AlwaysWritten, Required };

struct FieldSpec {
    std::string_view key;    ///< In project files and CSV.
    std::string_view title;  ///< For people.
    Presence presence = Presence::Optional;
    double low = 0;
    double high = limits::magnitude;
    std::string_view unit;      ///< Tables may give "km" in other units.
    bool takesLatency = false;  ///< Whether its km may be typed as a latency.
    IdKind refersTo = IdKind::None;
    std::vector<std::string_view> choices;
    std::string_view partner;     ///< A key that comes only together with this one.
    std::string_view whenAbsent;  ///< Such as "unlimited".
    /// Headers that stand for it in other people's tables, as keywords between spaces. A key of a
    /// link or demand that has any is imported from this entry alone.
    std::string_view synonyms;
    int version = 1;  ///< Of the project format that brought it.
    /// Whether a change puts designs out of date. The digest of version 1's keys is fixed.
    bool fingerprinted = true;
    std::string_view help;

    // These follow from the member that holds it.
    FieldType type = FieldType::Text;
    StoredValue usual;

    [[nodiscard]] bool numeric() const {
        return type == FieldType::Whole || type == FieldType::Number;
    }
    /// Why a number is out of range; nothing if it is not.
    [[nodiscard]] std::optional<std::string> rangeFault(double value) const;
};

template <typename Item>
struct ItemField : FieldSpec {
    std::function<StoredValue(const Item&)> get;
    /// Takes what get() may give. Absence restores the default.
    std::function<void(Item&, const StoredValue&)> set;
};

/// In the order of a project file. The lists and objects inside an item are no part of it.
template <typename Item>
const std::vector<ItemField<Item>>& fieldTable();
template <>
const std::vector<ItemField<OpticalLayer>>& fieldTable();
template <>
const std::vector<ItemField<TransceiverMode>>& fieldTable();
template <>
const std::vector<ItemField<LineSystem>>& fieldTable();
template <>
const std::vector<ItemField<OpticalFiber>>& fieldTable();
template <>
const std::vector<ItemField<LinkLine>>& fieldTable();
template <>
const std::vector<ItemField<Span>>& fieldTable();

/// Calls `visit(key, member, presence)` on each of those lists and objects, designs aside.
template <typename Item, typename Visit>
void forEachInner(Item& item, Visit visit) {
    using enum Presence;
    if constexpr (std::is_same_v<const Item, const Project>) {
        visit("weights", item.weights, AlwaysWritten);
        visit("limits", item.limits, Optional);
        visit("optical", item.optical, Optional);
        visit("nodes", item.nodes, Required);
        visit("links", item.links, Required);
        visit("faults", item.faults, Optional);
        visit("demands", item.demands, Required);
    } else if constexpr (std::is_same_v<const Item, const Faults>) {
        visit("conduit_classes", item.conduitClasses, Optional);
        visit("fiber_types", item.fiberTypes, Optional);
        visit("conduits", item.conduits, Optional);
        visit("events", item.events, Optional);
    } else if constexpr (std::is_same_v<const Item, const OpticalLayer>) {
        visit("modes", item.modes, Required);
        visit("line", item.line, Optional);
        visit("fibers", item.fibers, Optional);
    } else if constexpr (std::is_same_v<const Item, const Link>) {
        visit("line", item.line, Optional);
        visit("span_list", item.spanList, Optional);
    } else if constexpr (std::is_same_v<const Item, const ExplicitEvent>) {
        visit("fibers", item.fibers, Optional);
    }
}

/// Null if there is none.
template <typename Item>
const ItemField<Item>* findField(std::string_view key) {
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (field.key == key) return &field;
    }
    return nullptr;
}

/// The version of the format that brought a key, before which it is unknown. It is 1 for a key that
/// no version has.
template <typename Item>
int versionOfKey(std::string_view key) {
    if constexpr (std::is_same_v<Item, Project>) {
        if (key == "limits" || key == "optical") return 2;
    } else if constexpr (std::is_same_v<Item, OpticalLayer>) {
        if (key == "fibers") return 3;
    } else if constexpr (std::is_same_v<Item, Link>) {
        if (key == "line" || key == "span_list") return 3;
    }
    const ItemField<Item>* field = findField<Item>(key);
    return field ? field->version : 1;
}

/// The same for the keys of a design, its cost and its routes.
int versionOfDesignKey(std::string_view key);

/// Whether a key came after version 1 of the format, in which it is thus unknown.
template <typename Item>
bool isLaterKey(std::string_view key) {
    return versionOfKey<Item>(key) > 1;
}

/// The same for the keys of a design, its cost and its routes.
bool isLaterDesignKey(std::string_view key);

/// Whether any of the items departs from the field's default.
template <typename Item>
bool isUsed(const ItemField<Item>& field, const std::vector<Item>& items) {
    for (const Item& item : items) {
        if (field.get(item) != field.usual) return true;
    }
    return false;
}

/// The lowest version of the format that has every key in use.
int formatVersionOf(const Project& project);

/// Such as "fault event".
std::string_view nounOf(IdKind kind);

}  // namespace twinpath
