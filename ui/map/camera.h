#pragma once

#include <QPointF>
#include <QSizeF>
#include <cmath>

#include "core/model/project.h"

namespace twinpath::ui {

/// Maps the network's coordinates to the pixels of a view.
struct Camera {
    CanvasPoint centre;
    double scale = 1;  ///< Pixels per unit.
    QSizeF size;

    [[nodiscard]] QPointF toScreen(CanvasPoint point) const {
        return {(point.x - centre.x) * scale + size.width() / 2,
                (point.y - centre.y) * scale + size.height() / 2};
    }
    [[nodiscard]] CanvasPoint toWorld(QPointF pixel) const {
        return {(pixel.x() - size.width() / 2) / scale + centre.x,
                (pixel.y() - size.height() / 2) / scale + centre.y};
    }

    /// 1, 2 or 5 times a power of ten, such that grid lines are 20 to 50 pixels apart.
    [[nodiscard]] double gridStep() const {
        const double least = 20 / scale;
        const double power = std::pow(10, std::floor(std::log10(least)));
        for (const double multiple : {1, 2, 5}) {
            if (multiple * power >= least) return multiple * power;
        }
        return 10 * power;
    }

    bool operator==(const Camera&) const = default;
};

}  // namespace twinpath::ui
