#include "app/cli/optical_arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>

#include "app/cli/input_arguments.h"
#include "app/cli/terminal.h"
#include "core/edit/optical_presets.h"
#include "core/io/import/equipment_import.h"
#include "core/io/import/name_finder.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"

namespace twinpath::cli {
namespace {

std::string flagOf(const FieldSpec& field) {
    std::string flag = "--" + std::string(field.key);
    std::ranges::replace(flag, '_', '-');
    return flag;
}

StoredValue sitesFrom(const std::string& text, const Project& project, const std::string& flag) {
    if (keyword(text) == "all") return {};
    std::vector<std::string> ids;
    if (keyword(text) == "none") return ids;
    const importing::NameFinder nodes = importing::nodeFinderFor(project);
    for (const std::string& name : splitList(text, ","))
        ids.push_back(project.nodes[nodes.require(name, importing::Place(flag))].id);
    return ids;
}

StoredValue valueFrom(const std::string& text, const FieldSpec& field, const Project& project) {
    if (!field.numeric()) return sitesFrom(text, project, flagOf(field));
    const std::optional<double> number = parsePlainNumber(text);
    const bool whole = field.type == FieldType::Whole;
    if (!number || (whole && *number != std::floor(*number)))
        throw InputError(flagOf(field),
                         fmt::format("{} is not a {}number", quote(text), whole ? "whole " : ""));
    if (const auto fault = field.rangeFault(*number)) throw InputError(flagOf(field), *fault);
    return *number;
}

}  // namespace

void OpticalArguments::addTo(CLI::App& command) {
    const std::string group = "The optical layer";
    std::vector<std::string> names;
    for (const OpticalPreset& preset : opticalPresets()) names.emplace_back(preset.name);
    names.emplace_back("none");
    command
        .add_option("--optical", preset_,
                    "96 × 50 GHz to 200G; 384 × 12.5 GHz to 400G; the same to 800G; or opaque")
        ->transform(CLI::IsMember(names, CLI::ignore_case))
        ->group(group);
    command
        .add_option("--equipment", equipment_,
                    "Take the modes and the line from a GNPy equipment library")
        ->type_name("FILE")
        ->group(group);
    for (const FieldSpec& field : fieldTable<OpticalLayer>())
        command.add_option(flagOf(field), settings_[field.key], std::string(field.help))
            ->type_name(field.numeric() ? "X" : "LIST|all|none")
            ->group(group);
}

bool OpticalArguments::any() const {
    return !preset_.empty() || !equipment_.empty() ||
           std::ranges::any_of(settings_,
                               [](const auto& entry) { return entry.second.has_value(); });
}

void OpticalArguments::apply(Project& project) const {
    // Other people's modes seldom suit a fixed grid.
    const std::string name =
        preset_.empty() && !equipment_.empty() && !project.optical ? "flex" : preset_;
    if (name == "none") setOpticalLayer(project, std::nullopt);
    for (const OpticalPreset& preset : opticalPresets()) {
        if (preset.name == name) setOpticalLayer(project, layerFor(project, preset));
    }
    const auto applySettings = [&] {
        for (const ItemField<OpticalLayer>& field : fieldTable<OpticalLayer>()) {
            const std::optional<std::string>& text = settings_.at(field.key);
            if (text && !project.optical)
                throw InputError(flagOf(field),
                                 "the project has no optical layer: give it one with --optical");
            if (text) field.set(*project.optical, valueFrom(*text, field, project));
        }
    };
    applySettings();
    if (!equipment_.empty()) {
        if (!project.optical) throw InputError("--equipment", "it does not go with --optical none");
        // The library's modes depend on the grid, and its margin yields to the user's.
        printNotes(importEquipment(equipment_, *project.optical));
        applySettings();
    }
    if (project.optical) printOut("Optical     {}\n", describeLayer(*project.optical));
}

}  // namespace twinpath::cli
