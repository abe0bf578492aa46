#include "core/layout/land.h"

#include <algorithm>
#include <fstream>

#include "core/io/installation.h"
#include "core/layout/projection.h"

namespace twinpath {
namespace {

/// Takes one number off the front. scripts/make-land describes the encoding.
int takeNumber(std::string_view& text) {
    unsigned value = 0;
    for (int shift = 0; !text.empty() && shift < 30; shift += 5) {
        const unsigned digit = static_cast<unsigned char>(text.front()) - unsigned{'0'};
        text.remove_prefix(1);
        value |= (digit & 31) << shift;
        if (digit < 32) break;
    }
    const int half = static_cast<int>(value / 2);
    return value % 2 == 0 ? half : -half - 1;
}

LandOutline decode(std::string_view line) {
    LandOutline outline{.topLeft = {1e9, 1e9}, .bottomRight = {-1e9, -1e9}};
    GeoPoint at;
    while (!line.empty()) {
        at.lon += takeNumber(line) / 100.0;
        at.lat += takeNumber(line) / 100.0;
        const CanvasPoint point = Projection::projectUnwrapped(at);
        outline.points.push_back(point);
        outline.topLeft = {std::min(outline.topLeft.x, point.x),
                           std::min(outline.topLeft.y, point.y)};
        outline.bottomRight = {std::max(outline.bottomRight.x, point.x),
                               std::max(outline.bottomRight.y, point.y)};
    }
    return outline;
}

}  // namespace

const std::vector<LandOutline>& landOutlines() {
    static const std::vector<LandOutline> outlines = [] {
        std::vector<LandOutline> read;
        std::ifstream file(examplesFolder().parent_path() / "land" / "outlines.txt");
        for (std::string line; std::getline(file, line);) {
            if (!line.empty() && line.front() != '#') read.push_back(decode(line));
        }
        return read;
    }();
    return outlines;
}

}  // namespace twinpath
