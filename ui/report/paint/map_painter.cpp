#include "ui/report/paint/map_painter.h"

#include <QPainter>

#include "ui/report/paint/layers.h"

namespace twinpath::report {

void paintMap(QPainter& painter, const MapFrame& frame) {
    for (const auto paint : {paintBackdrop, paintRisks, paintLinks, paintSleeves, paintNodes,
                             paintLabels, paintLegend}) {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        paint(painter, frame);
        painter.restore();
    }
}

}  // namespace twinpath::report
