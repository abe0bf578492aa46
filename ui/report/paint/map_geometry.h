#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>
#include <optional>

#include "core/layout/placement.h"
#include "core/model/problem.h"
#include "ui/report/paint/camera.h"
#include "ui/report/paint/world_line.h"

namespace twinpath::report {

/// A link on screen. One of several on the same course swings out to its own lane.
struct LinkShape {
    QPolygonF course;  ///< From its `from` to its `to`.
    double length = 0;
    bool visible = false;

    LinkShape() = default;
    explicit LinkShape(QPolygonF points);

    /// A share of the way along it.
    [[nodiscard]] QPointF pointAt(double share) const;
    [[nodiscard]] QPointF middle() const { return pointAt(0.5); }
    /// Its course, moved to the left.
    [[nodiscard]] QPolygonF beside(double pixels) const;
};

/// A conduit of several links: a cuff around each of them, and a tie that joins the cuffs. One that
/// was found on the map has bands along its stretches, and a single cuff.
struct SleeveShape {
    int conduit = 0;
    std::vector<QLineF> cuffs;
    QPolygonF tie;
    std::vector<QPolygonF> bands;
};

/// The region of an event.
struct RegionShape {
    EventIndex event = 0;
    bool generated = false;
    std::vector<QPolygonF> rings;
};

/// Where everything is in one picture of the map, in its pixels.
class MapGeometry {
public:
    /// Works out what the camera does not change. The caller keeps the problem alive.
    void setProblem(const Problem& problem, const Placement& placement);
    void project(const std::vector<CanvasPoint>& positions, const Camera& camera);

    [[nodiscard]] const std::vector<QPointF>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<LinkShape>& links() const { return links_; }
    [[nodiscard]] const std::vector<SleeveShape>& sleeves() const { return sleeves_; }
    [[nodiscard]] const std::vector<RegionShape>& regions() const { return regions_; }
    /// Points that a view must hold to show all of a link.
    [[nodiscard]] std::vector<CanvasPoint> cornersOf(LinkIndex link) const;
    /// The same for the network, with its nodes at these positions.
    [[nodiscard]] std::vector<CanvasPoint> corners(std::vector<CanvasPoint> positions) const;
    /// Of the network, in the map's units. What is on the globe is drawn in the turn nearest to it.
    [[nodiscard]] double middleX() const { return middleX_; }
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
        std::vector<WorldLine> stretches;  ///< The longest first.
    };
    struct Outline {
        EventIndex event = 0;
        bool generated = false;
        std::vector<WorldLine> rings;
    };

    void assignLanes();
    void planCourses(const Placement& placement);
    void planSleeves(bool geographic);
    void planRegions(bool geographic);
    [[nodiscard]] LinkShape shapeOf(LinkIndex link, const std::vector<CanvasPoint>& positions,
                                    const Camera& camera) const;
    [[nodiscard]] SleeveShape shapeOf(const Sleeve& sleeve, const Camera& camera) const;

    std::vector<double> lanes_;           ///< By LinkIndex, to the left of its direction.
    std::vector<WorldLine> courses_;      ///< By LinkIndex; empty for a straight one.
    std::vector<CanvasPoint> positions_;  ///< Of the nodes, when the courses were planned.
    std::vector<Sleeve> plans_;
    std::vector<Outline> outlines_;
    double middleX_ = 0;
    std::vector<QPointF> nodes_;
    std::vector<LinkShape> links_;
    std::vector<SleeveShape> sleeves_;
    std::vector<RegionShape> regions_;
    double nodeRadius_ = 10;
};

}  // namespace twinpath::report
