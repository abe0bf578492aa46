#include "core/io/import/formats/reference_systems.h"

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// The codes of systems in degrees that agree with WGS 84 to a metre or two: OGC's 83 and 84, and
/// EPSG's for WGS 84 itself, for ETRS89 and NAD83 with their national forms, for GDA, NZGD2000,
/// JGD, SIRGAS and CGCS2000, and for other datums that are tied to the ITRF.
constexpr std::string_view systemsLikeWgs84 =
    "83 84 4326 4979 4258 4937 4171 9777 9782 4151 4173 4180 4619 4661 4669 4765 6706 7798 4269 "
    "4140 4152 4617 4759 6318 4283 7844 4167 4612 6668 4170 4190 4674 4686 5340 4490 3824 4148 "
    "4176 4737 4755 5252 6365";

}  // namespace

void refuseProjected(const std::string& evidence, const Place& place) {
    place.fail(
        "{}: the map is in projected coordinates, or has latitude before longitude. Save it in "
        "WGS 84 (EPSG:4326), which QGIS can do",
        evidence);
}

void checkReferenceSystem(const std::string& name, const Place& place, const Reading& reading) {
    const std::string digits = name.substr(name.find_last_not_of("0123456789") + 1);
    if (name.empty() || isAmong(digits, systemsLikeWgs84)) return;
    const std::optional<double> code = parsePlainNumber(digits);
    // EPSG numbers the older systems in degrees from 4000 to 4999. Among them, those in these two
    // ranges count from another meridian, and some in grads.
    if ((code >= 4801.0 && code <= 4824.0) || (code >= 4901.0 && code <= 4904.0)) {
        place.fail(
            "its \"crs\" is {}, which does not count degrees from Greenwich. Save the map in WGS "
            "84 (EPSG:4326), which QGIS can do",
            quote(name));
    }
    if (code >= 2000.0 && (code < 4000.0 || code >= 5000.0))
        refuseProjected("its \"crs\" is " + quote(name), place);
    reading.notes().warn(
        "{}: its \"crs\" is {}, which is read as if it were WGS 84. Another datum puts every point "
        "off by up to some hundred metres, which can hide a shared duct. Save the map in WGS 84 "
        "(EPSG:4326), which QGIS can do.",
        reading.fileName, quote(name));
}

}  // namespace twinpath::importing
