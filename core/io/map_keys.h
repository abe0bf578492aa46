#pragma once

#include <string>

#include "core/model/project.h"

// The keys that say where a risk lies. They constrain nothing, so they ask for no later version of
// the format. Another program may have used their names, and what it wrote is kept as it is.
namespace twinpath {

class JsonObject;

void readMapKeys(JsonObject& object, Conduit& conduit);
void readMapKeys(JsonObject& object, ExplicitEvent& event);

/// As JSON.
std::string stretchesText(const std::vector<std::vector<GeoPoint>>& stretches);
std::string regionText(const Region& region);

}  // namespace twinpath
