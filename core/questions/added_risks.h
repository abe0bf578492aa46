#pragma once

#include "core/edit/map_risks.h"
#include "core/report/answer.h"

namespace twinpath {

struct WantedRisks {
    bool eachNode = false;
    std::optional<double> ductMetres;
    double leastSharedKm = geo::DuctCriteria().leastKm;
    std::optional<std::string> conduitClass;  ///< By default, the project's only one.
    std::optional<double> diskRadius;
    double probability = defaultRegionProbability;  ///< Of each disk and region.
    std::optional<std::vector<NamedRegion>> regions;
};

/// Adds the risks, and says what was added and what it does to the newest design. The table is of
/// the new ducts, if any were sought. Throws InputError and Cancelled.
Answer addRisks(Project& project, const WantedRisks& wanted, const WorkControl& control = {});

}  // namespace twinpath
