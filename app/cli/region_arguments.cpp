#include "app/cli/region_arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "app/cli/input_arguments.h"
#include "app/cli/terminal.h"
#include "core/geo/regions.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/limits.h"

namespace twinpath::cli {
namespace {

Region parseDisk(const std::string& text, bool geographic) {
    std::vector<double> numbers;
    for (const std::string& part : splitList(text, ","))
        numbers.push_back(parsePlainNumber(part).value_or(NAN));
    if (numbers.size() != 3 || !(std::abs(numbers[0]) <= (geographic ? 180 : limits::magnitude)) ||
        !(std::abs(numbers[1]) <= (geographic ? 90 : limits::magnitude)) ||
        !(numbers[2] > 0 && numbers[2] <= limits::magnitude)) {
        throw InputError("--disk-at",
                         fmt::format("{} is not {}", quote(text),
                                     geographic ? "LONGITUDE,LATITUDE,KM" : "X,Y,RADIUS"));
    }
    return {geographic, {numbers[0], numbers[1]}, numbers[2]};
}

}  // namespace

void RegionArguments::addTo(CLI::App& command, const std::string& verb) {
    command.add_option("--region", files, verb + " each polygon of this GeoJSON, KML or KMZ file")
        ->type_name("MAP")
        ->allow_extra_args(false);
    command.add_option("--disk-at", disks, verb + " this disk; in canvas units on a plain network")
        ->type_name("LON,LAT,KM")
        ->allow_extra_args(false);
}

std::vector<NamedRegion> RegionArguments::load(const Project& project) const {
    std::vector<NamedRegion> regions;
    if (!any()) return regions;
    if (const std::string warning = geo::describeUnplacedLinks(project); !warning.empty())
        printOut("Warning: {}\n", printable(warning));
    for (const std::string& file : files) {
        if (!isGeographic(project))
            throw InputError(
                file, "the network has no longitudes and latitudes to hold polygons against");
        const ImportedRegions read = importRegions(file);
        printNotes(read.notes);
        regions.insert(regions.end(), read.regions.begin(), read.regions.end());
    }
    for (const std::string& text : disks) {
        const Region disk = parseDisk(text, isGeographic(project));
        regions.push_back({"Disk " + geo::whereabouts(project, disk), disk});
    }
    return regions;
}

}  // namespace twinpath::cli
