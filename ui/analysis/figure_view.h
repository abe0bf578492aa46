#pragma once

#include <QWidget>

#include "ui/document/document.h"
#include "ui/report/figure.h"

namespace twinpath::ui {

class Exports;

/// Shows a figure, with tooltips. A click selects on the map, the wheel zooms, and the context
/// menu saves it.
class FigureView : public QWidget {
    Q_OBJECT

public:
    /// `name` is for the object, and for files saved from it.
    FigureView(Document& document, Exports& exports, const QString& name);

    void setFigure(std::shared_ptr<report::Figure> figure, report::Caption caption = {});
    /// As last painted.
    [[nodiscard]] const std::vector<report::Hotspot>& hotspots() const { return hotspots_; }

    QAction* const saveAction;

signals:
    void pointClicked(int point);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    bool event(QEvent* event) override;

private:
    [[nodiscard]] const report::Hotspot* hotspotAt(QPointF point) const;
    [[nodiscard]] bool selected(const report::Hotspot& hotspot) const;

    Document& document_;
    std::shared_ptr<report::Figure> figure_;
    report::Caption caption_;
    std::vector<report::Hotspot> hotspots_;
};

}  // namespace twinpath::ui
