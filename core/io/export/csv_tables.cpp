#include <fmt/core.h>

#include <algorithm>

#include "core/io/export/cell_text.h"
#include "core/io/export/exporter.h"

namespace twinpath {
namespace {

using exporting::cellText;
using exporting::joined;

std::string fibersText(const ExplicitEvent& event) {
    Cells fibers;
    for (const FiberRef& fiber : event.fibers)
        fibers.insert(fibers.end(), {fiber.link, fiber.from});
    return joined(fibers, ';');
}

template <typename Item>
std::string tableOf(const Cells& released, const std::vector<Item>& items) {
    constexpr bool hasFibers = std::is_same_v<Item, ExplicitEvent>;
    const std::vector<const ItemField<Item>*> fields = exporting::exportedFields(released, items);
    Cells cells;
    // In a table, "gbps" alone means a demand's whole traffic.
    for (const ItemField<Item>* field : fields)
        cells.emplace_back(field->key == "gbps" ? "gbps_each" : field->key);
    if (hasFibers) cells.emplace_back("fibers");
    std::string text = joinDelimited(cells, ',');
    for (const Item& item : items) {
        cells.clear();
        for (const ItemField<Item>* field : fields)
            cells.push_back(cellText(*field, field->get(item)));
        if constexpr (hasFibers) cells.push_back(fibersText(item));
        text += joinDelimited(cells, ',');
    }
    return text;
}

template <typename Item>
std::string settingRows(const std::string& prefix, const Cells& released, const Item& item) {
    std::string text;
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        const StoredValue value = field.get(item);
        if (field.version > 1 ? value == field.usual : std::ranges::count(released, field.key) == 0)
            continue;
        text += joinDelimited({prefix + std::string(field.key), cellText(field, value)}, ',');
    }
    return text;
}

}  // namespace

std::string exporting::cellText(const FieldSpec& field, const StoredValue& value) {
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
    if (const auto* text = std::get_if<std::string>(&value)) return *text;
    if (const auto* points = std::get_if<std::vector<GeoPoint>>(&value)) {
        std::string list;
        for (const GeoPoint point : *points)
            list += fmt::format("{}{} {}", list.empty() ? "" : ";", point.lon, point.lat);
        return list;
    }
    const auto* ids = std::get_if<Cells>(&value);
    // A closing semicolon tells a list from a choice, even if it is empty or its one id is "all".
    return ids ? joined(*ids, ';') + (field.type == FieldType::Choice ? ";" : "") : "";
}

std::vector<CsvTable> toCsvTables(const Project& project) {
    const Faults& faults = project.faults;
    return {{"settings",
             "setting,value\nformat,twinpath\n" + settingRows("", {"name", "circuits"}, project) +
                 settingRows("weight_", {"active", "reserved", "reliability"}, project.weights) +
                 settingRows("", {"alpha", "beta"}, faults) + settingRows("", {}, project.limits)},
            {"nodes", tableOf({"id", "name", "lon", "lat", "x", "y"}, project.nodes)},
            {"links", tableOf({"id", "from", "to", "capacity", "capacity_reverse", "cost",
                               "length_km", "beta"},
                              project.links)},
            {"conduits", tableOf({"id", "links", "alpha", "length_km"}, faults.conduits)},
            {"events", tableOf({"id", "probability", "links", "nodes"}, faults.events)},
            {"demands",
             tableOf({"id", "from", "to", "count", "size", "protect", "max_backup_hops", "scheme"},
                     project.demands)}};
}

}  // namespace twinpath
