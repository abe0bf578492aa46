#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/design/routing.h"

namespace twinpath {

/// The files that exportToGnpy() writes: the topology, the equipment and the services.
std::vector<std::filesystem::path> gnpyFiles(const std::filesystem::path& folder);

/// Writes the line system with every amplifier placed, and a request for each segment of the
/// routing, which may be empty. Returns what GNPy cannot be told, as phrases. Throws InputError if
/// there is no optical layer or a link has no length, and WriteError.
std::vector<std::string> exportToGnpy(const Problem& problem, const Routing& routing, Scheme scheme,
                                      const std::filesystem::path& folder);

}  // namespace twinpath
