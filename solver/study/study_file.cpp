#include "core/edit/settings.h"
#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/model/input_error.h"
#include "solver/study/study.h"

namespace twinpath {
namespace {

/// A list's items as they would be typed on the command line. One item needs no brackets.
std::vector<std::string> itemsOf(JsonObject& object, std::string_view key) {
    const Json* value = object.find(key);
    if (!value) return {};
    std::vector<std::string> items;
    for (const Json& item : value->is_array() ? *value : Json::array({*value})) {
        if (!item.is_string() && !item.is_number()) object.fail(key, "expected texts or numbers");
        items.push_back(item.is_string() ? item.get<std::string>() : item.dump());
    }
    if (items.empty()) object.fail(key, "the list is empty");
    return items;
}

StudyGrid readGrid(JsonObject& object, const std::filesystem::path& folder) {
    StudyGrid grid;
    for (const auto& item : itemsOf(object, "networks")) grid.networks.push_back(folder / item);
    for (const auto& item : itemsOf(object, "schemes"))
        grid.schemes.push_back(schemeFromText(item));
    for (const auto& item : itemsOf(object, "methods"))
        grid.methods.push_back(methodFromText(item));
    for (const auto& item : itemsOf(object, "objectives"))
        grid.objectives.push_back(objectiveFromText(item));
    for (const auto& item : itemsOf(object, "weights"))
        grid.weights.push_back(weightsFromText(item));
    for (const auto& item : itemsOf(object, "scales")) grid.scales.push_back(scaleFromText(item));
    for (const auto& item : itemsOf(object, "seeds")) addSeeds(grid, item);
    for (const Setting& setting : routeSettings()) {
        for (const auto& item : itemsOf(object, setting.key))
            grid.settings[setting.key].push_back(setting.parse(item));
    }
    grid.timeLimitSeconds = object.optionalNumber("time_limit");
    grid.iterationLimit = object.optionalInteger("iterations");
    grid.threads = object.optionalInteger("threads");
    // A misspelt key would quietly run another study than the one meant.
    for (const auto& unknown : object.unread()) object.fail(unknown.first, "unknown key");
    return grid;
}

}  // namespace

std::vector<StudyGrid> loadStudy(const std::filesystem::path& path) {
    const std::string text = readFile(path);
    try {
        const Json json = parseJson(text);
        JsonObject root(json, "");
        if (root.optionalText("format") != "twinpath-study") {
            root.fail("format", "expected \"twinpath-study\"; to study a network, use --networks");
        }
        if (root.optionalInteger("version").value_or(1) != 1) root.fail("version", "expected 1");
        root.optionalText("name");
        std::vector<StudyGrid> grids = root.list(
            "grids", [&](JsonObject& object) { return readGrid(object, path.parent_path()); });
        const StudyGrid common = readGrid(root, path.parent_path());
        if (grids.empty()) return {common};
        for (StudyGrid& grid : grids) grid = common.overriddenBy(grid);
        return grids;
    } catch (const InputError& error) {
        throw error.inFile(path.string());
    }
}

}  // namespace twinpath
