#include "core/io/import/reading.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {

std::vector<GeoPoint> waypointsIn(std::string_view text, const Place& place,
                                  const Reading& reading) {
    if (!reading.draft.exact) {
        if (!text.empty())
            reading.leaveOutOfNetwork("The links' waypoints, which are given as text.");
        return {};
    }
    std::vector<GeoPoint> points;
    for (const std::string& point : splitList(text, ";")) {
        const std::vector<std::string> parts = splitList(point, " ");
        const auto part = [&](int at) {
            return parts.size() == 2 ? parsePlainNumber(parts[at]) : std::nullopt;
        };
        if (!part(0) || !part(1))
            place.fail("the waypoint {} is not a longitude and a latitude", quote(point));
        points.push_back({*part(0), *part(1)});
    }
    return points;
}

}  // namespace twinpath::importing
