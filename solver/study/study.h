#pragma once

#include <filesystem>
#include <map>

#include "solver/solve.h"

namespace twinpath {

/// One point of a study's grid.
struct StudyRun {
    std::filesystem::path network;
    Scheme scheme = Scheme::Shared;
    Method method = Method::Auto;
    std::optional<Weights> weights;  ///< The network's own when absent.
    double scale = 1;                ///< Multiplies the number of circuits.
    std::uint64_t seed = 1;
    std::optional<double> timeLimitSeconds;
    std::optional<std::int64_t> iterationLimit;
    int threads = 1;
    /// By the key of a Setting. Nothing lifts the network's own.
    std::map<std::string, std::optional<double>> settings;
    DesignObjective objective = DesignObjective::Cost;
};

/// Every combination of its lists is a run. An empty list stands for the default.
struct StudyGrid {
    std::vector<std::filesystem::path> networks;
    std::vector<Scheme> schemes;
    std::vector<Method> methods;
    std::vector<Weights> weights;
    std::vector<double> scales;
    std::vector<std::uint64_t> seeds;
    std::optional<double> timeLimitSeconds;
    std::optional<std::int64_t> iterationLimit;
    std::optional<int> threads;
    std::map<std::string, std::vector<std::optional<double>>> settings;
    std::vector<DesignObjective> objectives;

    /// With whatever `changes` sets in place of its own.
    [[nodiscard]] StudyGrid overriddenBy(const StudyGrid& changes) const;
};

inline constexpr std::size_t mostStudyRuns = 100'000;

/// The runs in order, with seeds changing fastest. Throws InputError at a value out of range.
std::vector<StudyRun> expand(const std::vector<StudyGrid>& grids);

/// Reads a study file. Its networks are relative to its folder. Throws InputError.
std::vector<StudyGrid> loadStudy(const std::filesystem::path& path);

// These throw InputError, saying what is expected.
Scheme schemeFromText(const std::string& text);
Method methodFromText(const std::string& text);
DesignObjective objectiveFromText(const std::string& text);
double scaleFromText(const std::string& text);
/// "1:1:50", for σ1, σ2 and σ3.
Weights weightsFromText(const std::string& text);
/// "7", or a range such as "1-5".
void addSeeds(StudyGrid& grid, const std::string& text);

std::string weightsText(const Weights& weights);

/// Multiplies the demands' counts. Rounding carries from one demand to the next, so the total
/// scales even where every count is 1. Throws InputError past the limit on circuits.
void scaleTraffic(Project& project, double scale);

}  // namespace twinpath
