#pragma once

#include "core/analysis/assessment.h"

namespace twinpath {

/// Reserved over active lambdas; absent with no active ones.
std::optional<double> reservedRatio(const Cost& cost);

/// 1 - now / before; absent when there was nothing to save.
std::optional<double> saving(double before, double now);

/// The saving in active and reserved lambdas together, as the paper measures it.
std::optional<double> lambdaSaving(const Cost& before, const Cost& now);

/// How a design differs from a baseline on the same problem, in a sentence.
std::string describeSaving(const Assessment& baseline, const Assessment& design);

/// A point of the paper's Figure 4: the circuits with the same path lengths and distance.
struct HopGroup {
    int distance = 0;  ///< The fewest hops between their ends.
    int activeHops = 0;
    int backupHops = 0;
    std::vector<CircuitIndex> circuits;
};

/// Of the circuits that have a backup; ascending by active hops, backup hops, then distance.
std::vector<HopGroup> hopGroups(const Assessment& assessment);

/// The design with this name, or else with this number counted from 1; the newest where several
/// match or `name` is empty. Throws InputError, listing the designs there are.
int findDesign(const Project& project, const std::string& name);

/// The newest solved design of a scheme that is valid and up to date, if any.
std::optional<int> newestDesign(const Problem& problem, const std::vector<Design>& designs,
                                Scheme scheme);

/// What a report compares a design with unless told otherwise: for a repair the newest audited
/// routes, and otherwise the newest of the other scheme.
std::optional<int> naturalBaseline(const Assessment& assessment,
                                   const std::vector<Design>& designs);

/// `wanted`, with a number after it if a design already has that name.
std::string freeDesignName(const std::vector<Design>& designs, const std::string& wanted);

}  // namespace twinpath
