#pragma once

#include "core/analysis/assessment.h"
#include "core/model/work_control.h"

namespace twinpath {

/// Fractions of the time that a circuit is down. They are kept this way round because the digits
/// that matter in an availability are its last.
struct Downtime {
    double unprotected = 1;  ///< The active path is cut. Exact.
    double paths = 1;        ///< It is cut, and so is the backup if there is one. Exact.
    /// The backup is intact, but others took its shared lambdas. Estimated from single and double
    /// faults.
    double contention = 0;
    /// The true total lies between these, whatever three or more faults at once do.
    double atLeast = 1;
    double atMost = 1;

    [[nodiscard]] double total() const { return paths + contention; }
};

struct Availability {
    std::vector<Downtime> circuits;  ///< By CircuitIndex. Blocked circuits are always down.
    double threeOrMore = 0;          ///< The probability of three or more events at once.
    double meanDowntime = 0;         ///< Over all circuits.
    double largestError = 0;         ///< Of any circuit's total.
    std::optional<CircuitIndex> worst;
};

inline constexpr double minutesPerYear = 365.25 * 24 * 60;

/// Takes each event's probability as the fraction of the time that it lasts, independently of the
/// others. Contention follows the rules of Switchover.
Availability computeAvailability(const Assessment& assessment, const WorkControl& control = {});

/// The mean and the worst circuit, in a sentence.
std::string describeAvailability(const Problem& problem, const Availability& availability);
/// The assumptions and the error, in a short paragraph.
std::string describeAssumptions(const Availability& availability);

}  // namespace twinpath
