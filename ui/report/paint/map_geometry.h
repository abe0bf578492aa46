#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>
#include <optional>

#include "core/model/problem.h"
#include "ui/report/paint/camera.h"

namespace twinpath::report {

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

/// Where everything is in one picture of the map, in its pixels.
class MapGeometry {
public:
    /// Works out what depends on the topology alone. The caller keeps the problem alive.
    void setProblem(const Problem& problem);
    void project(const std::vector<CanvasPoint>& positions, const Camera& camera);

    [[nodiscard]] const std::vector<QPointF>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<LinkShape>& links() const { return links_; }
    [[nodiscard]] const std::vector<SleeveShape>& sleeves() const { return sleeves_; }
    /// Smaller where the network is dense.
    [[nodiscard]] double nodeRadius() const { return nodeRadius_; }
    [[nodiscard]] double cuffWidth() const { return std::min(13.0, 2 + 1.2 * nodeRadius_); }

protected:
    const Problem* problem_ = nullptr;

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

    std::vector<double> lanes_;  ///< By LinkIndex, to the left of its direction.
    std::vector<Sleeve> plans_;
    std::vector<QPointF> nodes_;
    std::vector<LinkShape> links_;
    std::vector<SleeveShape> sleeves_;
    double nodeRadius_ = 10;
};

double distance(QPointF a, QPointF b);

}  // namespace twinpath::report
