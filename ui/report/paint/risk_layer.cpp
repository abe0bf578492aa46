#include <QPainter>
#include <QPainterPath>

#include "core/model/sorted_set.h"
#include "ui/report/paint/layers.h"

namespace twinpath::report {
namespace {

void drawRegion(QPainter& painter, const std::vector<QPolygonF>& rings, const QPen& pen,
                const QColor& fill) {
    QPainterPath path;
    for (const QPolygonF& ring : rings) path.addPolygon(ring);
    // Filling is quicker with rough edges, and the smooth outline hides them.
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (fill.alpha() > 0) painter.fillPath(path, fill);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    for (const QPolygonF& ring : rings) painter.drawPolyline(ring);
}

void paintRegions(QPainter& painter, const MapFrame& frame) {
    // More disks than this would blot out the map; zooming in brings them back.
    constexpr std::size_t mostDisks = 500;
    const QColor hue = frame.theme.failure;
    const MapOverlay& overlay = frame.overlay;
    const std::vector<RegionShape>& regions = frame.geometry.regions();
    const bool quiet =
        overlay.showsPaths() || !overlay.litEvents.empty() || !overlay.failedLinks.empty();
    for (const RegionShape& region : regions) {
        if (containsSorted(overlay.litEvents, region.event)) {
            drawRegion(painter, region.rings, QPen(hue, 2), withAlpha(hue, 50));
        } else if (!region.generated) {
            drawRegion(painter, region.rings, QPen(withAlpha(hue, 170), 1), withAlpha(hue, 24));
        } else if (regions.size() <= mostDisks) {
            drawRegion(painter, region.rings, QPen(withAlpha(hue, quiet ? 55 : 95), 1),
                       withAlpha(hue, quiet || regions.size() > mostDisks / 4 ? 0 : 8));
        }
    }
    for (const Region& region : overlay.failedRegions) {
        std::vector<QPolygonF> rings;
        for (const WorldLine& ring : WorldLine::around(region, frame.geometry.middleX()))
            rings.push_back(ring.trace(frame.camera));
        drawRegion(painter, rings, QPen(hue, 2), withAlpha(hue, 50));
    }
}

void paintBands(QPainter& painter, const MapFrame& frame) {
    const double width =
        frame.geometry.nodeRadius() < 3 ? 3.5 : std::max(8.0, frame.geometry.cuffWidth() - 2);
    for (const SleeveShape& sleeve : frame.geometry.sleeves()) {
        if (sleeve.bands.empty()) continue;
        const bool lit = containsSorted(frame.overlay.litConduits, sleeve.conduit);
        const QColor colour = frame.theme.sleeves[sleeve.conduit % frame.theme.sleeves.size()];
        drawCourses(painter, frame, glowPen(colour, lit ? width + 8 : width), sleeve.bands);
    }
    for (const auto& [stretches, pen] :
         {std::pair(frame.overlay.proposedDucts.get(), glowPen(frame.theme.backup, width)),
          {frame.overlay.litDucts.get(),
           QPen(frame.theme.backup, width + 5, Qt::SolidLine, Qt::RoundCap)}}) {
        if (!stretches) continue;
        std::vector<QPolygonF> courses;
        for (const WorldLine& stretch : *stretches) {
            if (stretch.inView(frame.camera)) courses.push_back(stretch.trace(frame.camera));
        }
        drawCourses(painter, frame, pen, courses);
    }
}

}  // namespace

void paintRisks(QPainter& painter, const MapFrame& frame) {
    paintRegions(painter, frame);
    paintBands(painter, frame);
}

}  // namespace twinpath::report
