#pragma once

#include <string>
#include <vector>

#include "core/geo/disk_cuts.h"
#include "core/geo/ducts.h"

// Turns what is found on the map into conduits and events.
namespace twinpath {

/// Disasters are rare beside cuts, and a network has many disks.
inline constexpr double defaultRegionProbability = 1e-4;

/// Drops the ducts whose links a conduit holds already, and no others. Returns how many.
int dropKnownDucts(const Project& project, std::vector<geo::Duct>& ducts);

/// Appends a conduit for each. With a class, α is its rate times the duct's length. Throws
/// InputError if there is no such class.
void addDucts(Project& project, const std::vector<geo::Duct>& ducts,
              const std::string& conduitClass);

/// The only class that the project has; empty if it has none, or several.
std::string soleConduitClass(const Project& project);

/// Appends an event for each region that touches a link, and returns the names of the others.
std::vector<std::string> addRegionEvents(Project& project, const std::vector<NamedRegion>& regions,
                                         double probability);

/// Puts events for these disks in place of those that were generated before. Single cuts stay
/// events of their own, so a project with no β gets the usual one.
void replaceDiskEvents(Project& project, const std::vector<geo::DiskCut>& cuts, double radius,
                       double probability);

/// Puts each link that is new or has moved in the events of the regions that it now touches, and
/// takes it out of the others.
void followRegions(const Project& before, Project& after);

}  // namespace twinpath
