#include "core/edit/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/io/import/units.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

template <typename Item>
void addSettings(std::vector<Setting>& settings, const std::string& prefix, Item Project::*item) {
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (field.version == 1) continue;
        settings.push_back(
            {prefix + std::string(field.key), &field,
             [&field, item](const Project& project) {
                 const StoredValue value = field.get(project.*item);
                 return value == field.usual ? std::nullopt
                                             : std::optional(std::get<double>(value));
             },
             [&field, item](Project& project, std::optional<double> value) {
                 field.set(project.*item, value ? StoredValue(*value) : StoredValue());
             }});
    }
}

}  // namespace

std::string Setting::flag() const {
    std::string name = "--" + key;
    std::ranges::replace(name, '_', '-');
    return name;
}

std::optional<double> Setting::parse(std::string_view text) const {
    if (isAmong(keyword(text), "none any")) return std::nullopt;
    const std::optional<double> number = field->takesLatency
                                             ? importing::parsePathLength(text, parsePlainNumber)
                                             : parsePlainNumber(text);
    const bool whole = field->type == FieldType::Whole;
    if (!number || (whole && (*number != std::floor(*number) || *number > limits::lambdas))) {
        throw InputError(
            key, fmt::format("{} is not {}, or none", quote(text),
                             field->takesLatency ? "a length such as 1500, a latency such as 12ms"
                             : whole             ? "a whole number"
                                                 : "a number"));
    }
    if (const auto fault = field->rangeFault(*number)) throw InputError(key, *fault);
    return number;
}

const std::vector<Setting>& routeSettings() {
    static const std::vector<Setting> settings = [] {
        std::vector<Setting> all;
        addSettings(all, "", &Project::limits);
        addSettings(all, "weight_", &Project::weights);
        return all;
    }();
    return settings;
}

const Setting& routeSetting(std::string_view key) {
    return routeSettings().at(std::ranges::find(routeSettings(), key, &Setting::key) -
                              routeSettings().begin());
}

std::string describeSettings(const Project& project) {
    std::string text;
    for (const Setting& setting : routeSettings()) {
        if (const std::optional<double> value = setting.get(project))
            text +=
                fmt::format("{}{} {}", text.empty() ? "" : ", ", setting.key, numberText(*value));
    }
    return text;
}

void setCostsFromLengths(Project& project, double perKm, double fixed) {
    const IdIndex nodes(project.nodes);
    for (Link& link : project.links) {
        const std::optional<double> km = linkLengthKm(link, project.nodes[nodes.at(link.from)],
                                                      project.nodes[nodes.at(link.to)]);
        if (!km) throw InputError("", fmt::format("link {} has no length", quote(link.id)));
        // To the metre, so that files do not fill with digits.
        link.cost = parsePlainNumber(numberText(fixed + perKm * std::round(*km * 1000) / 1000))
                        .value_or(-1);
    }
}

}  // namespace twinpath
