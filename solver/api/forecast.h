#pragma once

#include "solver/solve.h"

namespace twinpath::solver {

/// What any run on a problem takes, however short its limit, judged from a sample of its demands.
struct Forecast {
    double hops = 0;               ///< Of all paths.
    double routingSeconds = 0;     ///< For the first design.
    double publishingSeconds = 0;  ///< For verifying and saving the last.

    /// For a run that does nothing but those two steps.
    [[nodiscard]] double leastSeconds() const { return routingSeconds + publishingSeconds; }
};

Forecast forecastRun(const Problem& problem, const SolveOptions& options);

// These are warnBeforeSolving() and quickly(), for a caller that needs both of one forecast.
std::vector<std::string> warningsFrom(const Forecast& forecast, const Problem& problem,
                                      const SolveOptions& options,
                                      const std::vector<Design>& earlier);
SolveOptions quickOptionsFrom(const Forecast& forecast, const Problem& problem,
                              SolveOptions options);

/// Verifying and saving a design of so many hops takes about this long.
double secondsToPublish(const Problem& problem, double hops);

/// Saving the earlier designs of a project again takes about this long.
double secondsToSave(const std::vector<Design>& designs);

}  // namespace twinpath::solver
