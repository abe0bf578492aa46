#pragma once

#include "core/layout/placement.h"
#include "ui/report/figure.h"
#include "ui/report/paint/map_geometry.h"
#include "ui/report/paint/overlay.h"

namespace twinpath::report {

/// The whole network, as the window's map shows it. The assessment must outlive it.
class MapFigure : public Figure {
public:
    /// Coloured by use.
    explicit MapFigure(const Assessment& assessment);
    MapFigure(const Assessment& assessment, const MapOverlay& overlay);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                              const Theme& theme) const override;
    [[nodiscard]] double heightFor(double width) const override;

private:
    const Problem& problem_;
    Placement placement_;
    MapOverlay overlay_;
    MapGeometry geometry_;
};

}  // namespace twinpath::report
