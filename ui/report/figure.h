#pragma once

#include <filesystem>
#include <string>

#include "core/analysis/assessment.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::report {

/// A part of a drawn figure that stands for links or circuits.
struct Hotspot {
    QRectF area;
    QString tooltip;  ///< Plain text.
    std::optional<FiberIndex> fiber;
    std::vector<CircuitIndex> circuits;
    std::optional<int> point;  ///< Of a chart whose points are neither.
};

/// A chart or map that draws itself in vectors, the same in the window, a PDF or an image.
class Figure {
public:
    virtual ~Figure() = default;

    virtual std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                                      const Theme& theme) const = 0;

    /// The height that suits a width.
    [[nodiscard]] virtual double heightFor(double width) const { return width / 2; }

    /// Magnifies around a point, given as a fraction of the width, where that makes sense.
    virtual void zoom(double /*factor*/, double /*around*/) {}
};

/// What a saved picture says about itself.
struct Caption {
    std::string title;
    std::string warning;  ///< That the design is out of date or incomplete, if it is.
};

/// The project's name, or "Network" if it has none.
std::string projectTitle(const Project& project);

Caption captionFor(const Assessment& assessment, const std::string& subject);
/// For a figure that compares two designs.
Caption captionFor(const Assessment& baseline, const Assessment& design);

using Drawing = std::function<void(QPainter&, const QRectF&)>;

/// Whether the name ends in .png or .svg, in any letter case.
bool isImagePath(const std::filesystem::path& path);

/// Saves a drawing of this size below its caption: as SVG if the name says so, or else as a PNG at
/// twice the size. Atomic. Throws WriteError.
void saveImage(const std::filesystem::path& path, QSizeF size, const Caption& caption,
               const Drawing& drawing, const Theme& theme = Theme::light());
void saveImage(const std::filesystem::path& path, const Figure& figure, const Caption& caption,
               const Theme& theme = Theme::light());

}  // namespace twinpath::report
