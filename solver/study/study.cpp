#include "solver/study/study.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/enum_names.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

void require(bool holds, const char* key, const std::string& cause) {
    if (!holds) throw InputError(key, cause);
}

void checkRanges(const StudyGrid& grid) {
    require(!grid.networks.empty(), "networks", "a study needs at least one");
    const double seconds = grid.timeLimitSeconds.value_or(1);
    require(seconds > 0 && std::isfinite(seconds), "time limit", "it must be above 0");
    require(grid.iterationLimit.value_or(1) > 0, "iterations", "it must be at least 1");
    require(grid.threads.value_or(1) >= 0, "threads", "it cannot be negative");
}

template <typename Enum>
Enum choiceFromText(std::string_view (*nameOf)(Enum), const char* key, const std::string& text) {
    const std::optional<Enum> value = valueNamed(nameOf, keyword(text));
    require(value.has_value(), key, quote(text) + " is none of " + listed(namesOf(nameOf)));
    return *value;
}

/// Replaces each run by one for each value, if there are any.
template <typename Value, typename Field>
void multiply(std::vector<StudyRun>& runs, const std::vector<Value>& values, Field field) {
    if (values.empty()) return;
    require(runs.size() * values.size() <= mostStudyRuns, "",
            fmt::format("the study is over the limit of {} runs", mostStudyRuns));
    std::vector<StudyRun> product;
    for (const StudyRun& run : runs) {
        for (const Value& value : values) std::invoke(field, product.emplace_back(run)) = value;
    }
    runs = std::move(product);
}

std::optional<std::uint64_t> parseSeed(std::string_view text) {
    std::uint64_t seed = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, seed);
    return result.ec == std::errc() && result.ptr == end ? std::optional(seed) : std::nullopt;
}

}  // namespace

StudyGrid StudyGrid::overriddenBy(const StudyGrid& changes) const {
    const auto list = [](const auto& own, const auto& other) {
        return other.empty() ? own : other;
    };
    const auto value = [](const auto& own, const auto& other) { return other ? other : own; };
    auto merged = changes.settings;
    merged.insert(settings.begin(), settings.end());
    return {list(networks, changes.networks),
            list(schemes, changes.schemes),
            list(methods, changes.methods),
            list(weights, changes.weights),
            list(scales, changes.scales),
            list(seeds, changes.seeds),
            value(timeLimitSeconds, changes.timeLimitSeconds),
            value(iterationLimit, changes.iterationLimit),
            value(threads, changes.threads),
            merged,
            list(objectives, changes.objectives)};
}

std::vector<StudyRun> expand(const std::vector<StudyGrid>& grids) {
    std::vector<StudyRun> all;
    for (const StudyGrid& grid : grids) {
        checkRanges(grid);
        std::vector<StudyRun> runs{{.timeLimitSeconds = grid.timeLimitSeconds,
                                    .iterationLimit = grid.iterationLimit,
                                    .threads = grid.threads.value_or(1)}};
        multiply(runs, grid.networks, &StudyRun::network);
        multiply(runs, grid.schemes, &StudyRun::scheme);
        multiply(runs, grid.methods, &StudyRun::method);
        multiply(runs, grid.objectives, &StudyRun::objective);
        multiply(runs, grid.weights, &StudyRun::weights);
        for (const auto& setting : grid.settings)
            multiply(
                runs, setting.second, [&](StudyRun & run) -> auto& {
                    return run.settings[setting.first];
                });
        multiply(runs, grid.scales, &StudyRun::scale);
        multiply(runs, grid.seeds, &StudyRun::seed);
        all.insert(all.end(), runs.begin(), runs.end());
        require(all.size() <= mostStudyRuns, "",
                fmt::format("the study is over the limit of {} runs", mostStudyRuns));
    }
    return all;
}

Scheme schemeFromText(const std::string& text) {
    return choiceFromText(schemeName, "schemes", text);
}

Method methodFromText(const std::string& text) {
    return choiceFromText(methodName, "methods", text);
}

DesignObjective objectiveFromText(const std::string& text) {
    return choiceFromText(objectiveName, "objectives", text);
}

double scaleFromText(const std::string& text) {
    const double scale = parsePlainNumber(text).value_or(0);
    require(scale > 0, "scales", quote(text) + " is not a number above 0");
    return scale;
}

Weights weightsFromText(const std::string& text) {
    std::vector<double> values;
    for (const std::string& piece : splitList(text, ":")) {
        values.push_back(parsePlainNumber(piece).value_or(-1));
    }
    require(values.size() == 3 && std::min({values[0], values[1], values[2]}) >= 0, "weights",
            quote(text) + " is not three numbers from 0 up, as in 1:1:50");
    return {values[0], values[1], values[2]};
}

void addSeeds(StudyGrid& grid, const std::string& text) {
    const std::size_t dash = text.find('-');
    const auto first = parseSeed(text.substr(0, dash));
    const auto last = dash == std::string::npos ? first : parseSeed(text.substr(dash + 1));
    require(first && last && *first <= *last, "seeds",
            quote(text) + " is neither a whole number nor a range such as 1-5");
    require(*last - *first < mostStudyRuns - grid.seeds.size(), "seeds",
            fmt::format("{} is over the limit of {} runs", quote(text), mostStudyRuns));
    for (std::uint64_t step = 0; step <= *last - *first; ++step)
        grid.seeds.push_back(*first + step);
}

std::string weightsText(const Weights& weights) {
    return fmt::format("{}:{}:{}", weights.active, weights.reserved, weights.reliability);
}

void scaleTraffic(Project& project, double scale) {
    double original = 0;
    int given = 0;
    for (Demand& demand : project.demands) {
        original += demand.count;
        const double due = std::round(original * scale);
        require(due <= limits::circuits, "scales",
                fmt::format("{} takes it over the limit of {} circuits", scale, limits::circuits));
        demand.count = static_cast<int>(due) - given;
        given += demand.count;
    }
    std::erase_if(project.demands, [](const Demand& demand) { return demand.count == 0; });
}

}  // namespace twinpath
