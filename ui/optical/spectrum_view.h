#pragma once

#include <QAbstractScrollArea>

#include "ui/document/document.h"
#include "ui/report/spectrum_figure.h"

namespace twinpath::ui {

/// Scrolls through a SpectrumFigure, and shares the document's selection. Ctrl and the wheel zoom
/// in on slots.
class SpectrumView : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit SpectrumView(Document& document);

    /// Null, or a design with no spectrum, shows nothing.
    void showDesign(std::shared_ptr<const Assessment> design);
    /// In place of rows that are tall enough to read.
    void showAllLinks(bool all);
    /// In place of the slots in use.
    void showWholeBand(bool whole);

    /// In the viewport. The cell must be in view.
    [[nodiscard]] QPoint centreOf(int row, int slot) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int across, int down) override;
    void mousePressEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    [[nodiscard]] QRectF box() const;
    [[nodiscard]] int bandSlots() const;
    void layOut();
    void followSelection();

    Document& document_;
    std::shared_ptr<const Assessment> design_;
    std::optional<report::SpectrumFigure> figure_;
    bool allLinks_ = false;
    bool wholeBand_ = false;
    double zoom_ = 1;
};

}  // namespace twinpath::ui
