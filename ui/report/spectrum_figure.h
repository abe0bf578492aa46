#pragma once

#include "core/analysis/channel_plan.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// A lit design's links by slots. It can show a part, and bring out some circuits and links.
class SpectrumFigure : public Figure {
public:
    struct Range {
        int first = 0;
        int count = 0;
    };
    struct Cell {
        int row = 0;
        std::optional<int> slot;  ///< Absent on the row's label.
    };

    /// It starts with every row, and the slots in use. The assessment must outlive it.
    explicit SpectrumFigure(const Assessment& assessment);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                              const Theme& theme) const override;
    [[nodiscard]] double heightFor(double width) const override;

    [[nodiscard]] const std::vector<FiberSpectrum>& fibers() const { return *fibers_; }
    /// The part of the box that the slots fill.
    [[nodiscard]] QRectF plotIn(const QRectF& box) const;
    [[nodiscard]] std::optional<Cell> cellAt(const QRectF& box, QPointF point) const;
    /// Plain text.
    [[nodiscard]] QString describe(Cell cell) const;

    Range shownRows, shownSlots;
    // Ascending.
    std::vector<CircuitIndex> chosenCircuits;
    std::vector<LinkIndex> chosenLinks;
    double rowHeight = 9;  ///< For heightFor().

private:
    void drawAxes(QPainter& painter, const QRectF& box, const Theme& theme) const;
    void drawRow(QPainter& painter, const QRectF& strip, const FiberSpectrum& fiber,
                 const Theme& theme) const;
    [[nodiscard]] std::vector<LegendEntry> legend(const Theme& theme) const;

    const Assessment* assessment_;
    std::shared_ptr<const std::vector<FiberSpectrum>> fibers_;
    QStringList labels_;
    double labelWidth_ = 0;
};

}  // namespace twinpath::report
