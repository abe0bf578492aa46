#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>
#include <array>

#include "ui/document/document.h"
#include "ui/map/camera.h"

namespace twinpath::ui {

/// A link on screen. One of several between the same nodes swings out to its own lane.
struct LinkShape {
    QPointF from, to;
    QLineF lane;  ///< The straight middle part; all of a link that needs no lane.
    bool bent = false;
    bool visible = false;

    void appendTo(std::vector<QLineF>& lines) const;
};

/// A conduit of several links: a cuff around each of them, and a tie that joins the cuffs.
struct SleeveShape {
    int conduit = 0;
    std::vector<QLineF> cuffs;
    QPolygonF tie;
};

/// Where everything is on screen, for painting and for finding what is under the mouse.
class MapGeometry {
public:
    /// Works out what depends on the topology alone.
    void setProblem(std::shared_ptr<const Problem> problem);
    void project(const std::vector<CanvasPoint>& positions, const Camera& camera);

    [[nodiscard]] const std::vector<QPointF>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<LinkShape>& links() const { return links_; }
    [[nodiscard]] const std::vector<SleeveShape>& sleeves() const { return sleeves_; }
    /// Smaller where the network is dense.
    [[nodiscard]] double nodeRadius() const { return nodeRadius_; }
    [[nodiscard]] double cuffWidth() const { return std::min(13.0, 2 + 1.2 * nodeRadius_); }
    /// A ring this far around a node is the handle that draws a new link.
    [[nodiscard]] double handleRadius() const { return nodeRadius_ + 12; }

    [[nodiscard]] std::optional<NodeIndex> nodeAt(QPointF pixel, double radius) const;
    [[nodiscard]] std::optional<NodeIndex> nodeAt(QPointF pixel) const {
        return nodeAt(pixel, nodeRadius_ + 3);
    }
    /// A node, or else a conduit, or else a link.
    [[nodiscard]] std::optional<ItemRef> itemAt(QPointF pixel) const;
    /// The nodes inside, and the links whose middle is.
    [[nodiscard]] Selection itemsIn(const QRectF& area) const;
    /// The middle of a node, a link or a conduit.
    [[nodiscard]] QPointF anchorOf(ItemRef item) const;

private:
    struct Cuff {
        LinkIndex link = 0;
        int rank = 0;  ///< How many other cuffs are nearer to the same place on the link.
    };
    struct Sleeve {
        int conduit = 0;
        std::optional<NodeIndex> hub;  ///< An end that all its links share.
        std::vector<Cuff> cuffs;
    };

    void assignLanes();
    void planSleeves();
    [[nodiscard]] SleeveShape shapeOf(const Sleeve& sleeve) const;

    std::shared_ptr<const Problem> problem_;
    std::vector<double> lanes_;  ///< By LinkIndex, to the left of its direction.
    std::vector<Sleeve> plans_;
    std::vector<QPointF> nodes_;
    std::vector<LinkShape> links_;
    std::vector<SleeveShape> sleeves_;
    double nodeRadius_ = 10;
};

}  // namespace twinpath::ui
