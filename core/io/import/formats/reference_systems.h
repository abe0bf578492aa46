#pragma once

#include "core/io/import/reading.h"

namespace twinpath::importing {

/// Takes a name such as "urn:ogc:def:crs:EPSG::4258", or none. Throws InputError unless it counts
/// degrees from Greenwich, and warns if its datum may be another than WGS 84.
void checkReferenceSystem(const std::string& name, const Place& place, const Reading& reading);

/// Throws InputError, with what to do. `evidence` is such as "the file says EPSG:3857".
[[noreturn]] void refuseProjected(const std::string& evidence, const Place& place);

}  // namespace twinpath::importing
