#include "ui/report/map_figure.h"

#include <fmt/core.h>

#include <QPainter>

#include "core/analysis/link_table.h"
#include "ui/report/paint/map_painter.h"

namespace twinpath::report {
namespace {

constexpr int mostLabelledLinks = 120;
constexpr int mostLinksWithFigures = 45;

/// A page has no tooltips, so its labels name the links, as the tables do.
MapOverlay overlayOfUse(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    const bool figures = problem.linkCount() <= mostLinksWithFigures;
    MapOverlay overlay{.colouring = colouringByUse(assessment)};
    if (figures)
        overlay.colouring->title.prepend("Labels: active + reserved " + unitSymbol(problem) +
                                         "  ·  ");
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const FiberIndex fiber = busierFiber(assessment, link);
        const FiberUse& use = assessment.verdict().fibers[fiber];
        const std::optional<int> capacity = problem.fiber(fiber).capacity;
        if (capacity > 0 && use.used() == capacity) overlay.fullLinks.push_back(link);
        QString& label = overlay.colouring->labels[link] = shortIdOf(problem, link);
        if (figures)
            label += qtText(
                fmt::format("{}{}+{}", label.isEmpty() ? "" : ": ", use.active, use.reserved()));
    }
    return overlay;
}

}  // namespace

MapFigure::MapFigure(const Assessment& assessment)
    : MapFigure(assessment, overlayOfUse(assessment)) {}

MapFigure::MapFigure(const Assessment& assessment, const MapOverlay& overlay)
    : problem_(assessment.problem()), placement_(placeNodes(problem_.project())) {
    overlay_.add(overlay);
    geometry_.setProblem(problem_, placement_);
}

double MapFigure::heightFor(double width) const {
    constexpr double border = 44;
    const QRectF extent = extentOf(geometry_.corners(placement_.positions));
    const double aspect = extent.width() > 0 ? extent.height() / extent.width() : 1;
    const double tallest = problem_.nodeCount() <= 16 ? 0.68 : 1.28;
    return std::clamp(aspect * (width - 2 * border) + 2 * border + 24, 0.4 * width,
                      tallest * width);
}

std::vector<Hotspot> MapFigure::draw(QPainter& painter, const QRectF& box,
                                     const Theme& theme) const {
    // Print is finer than a screen, so smaller marks stay legible and more labels fit.
    const double scale = problem_.nodeCount() > 60 ? 0.55 : problem_.nodeCount() > 20 ? 0.65 : 0.75;
    MapGeometry geometry = geometry_;
    const Camera camera =
        Camera{.size = box.size() / scale}.framing(geometry.corners(placement_.positions));
    geometry.project(placement_.positions, camera);

    painter.save();
    painter.setClipRect(box);
    painter.translate(box.topLeft());
    painter.scale(scale, scale);
    paintMap(painter, {.problem = problem_,
                       .geographic = placement_.projection.has_value(),
                       .camera = camera,
                       .geometry = geometry,
                       .overlay = overlay_,
                       .colouring = overlay_.colouring ? &*overlay_.colouring : nullptr,
                       .theme = theme,
                       .font = fontOfSize(13),
                       .linkLabels = problem_.linkCount() <= mostLabelledLinks
                                         ? MapFrame::LinkLabels::WhereverTheyFit
                                         : MapFrame::LinkLabels::WhereRoomy,
                       .legendScale = 0.75 / scale});
    painter.restore();
    painter.setPen(theme.rule);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box.adjusted(0.5, 0.5, -0.5, -0.5));
    return {};
}

}  // namespace twinpath::report
