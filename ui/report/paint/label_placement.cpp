#include <QFontMetricsF>
#include <QHash>
#include <map>

#include "core/model/sorted_set.h"
#include "ui/report/paint/layers.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::report {
namespace {

/// Which parts of the screen are taken, in coarse cells.
class Occupancy {
public:
    explicit Occupancy(QSizeF size)
        : bounds_({}, size),
          columns_(cellOf(size.width()) + 1),
          taken_(static_cast<std::size_t>(columns_) * (cellOf(size.height()) + 1)) {}

    void take(const QRectF& box) {
        forEachCell(box & bounds_, [](char& cell) {
            cell = 1;
            return true;
        });
    }
    bool isFree(const QRectF& box) {
        return bounds_.contains(box) && forEachCell(box, [](char& cell) { return cell == 0; });
    }

private:
    static int cellOf(double pixel) { return static_cast<int>(pixel / 2); }

    template <typename Visit>
    bool forEachCell(const QRectF& box, Visit visit) {
        for (int row = cellOf(box.top()); row <= cellOf(box.bottom()); ++row) {
            for (int column = cellOf(box.left()); column <= cellOf(box.right()); ++column) {
                if (!visit(taken_[row * columns_ + column])) return false;
            }
        }
        return true;
    }

    QRectF bounds_;
    int columns_;
    std::vector<char> taken_;
};

/// Measuring text is slow, and every frame needs the same measures.
class Ruler {
public:
    explicit Ruler(const QFont& font) : metrics_(font), known_(cache()[font.key()]) {
        if (known_.size() > 100'000) known_.clear();
    }

    /// The text, shortened if it is very long, with its size.
    const std::pair<QString, QSizeF>& measure(const QString& text) {
        auto& entry = known_[text];
        if (entry.second.isValid()) return entry;
        entry.first = metrics_.elidedText(text.simplified(), Qt::ElideRight, 170);
        entry.second = {std::ceil(metrics_.horizontalAdvance(entry.first)) + 4,
                        std::ceil(metrics_.height()) - 1};
        return entry;
    }

private:
    using Measures = QHash<QString, std::pair<QString, QSizeF>>;
    static std::map<QString, Measures>& cache() {
        // Reports are drawn in the background.
        thread_local std::map<QString, Measures> byFont;
        return byFont;
    }

    QFontMetricsF metrics_;
    Measures& known_;
};

/// Whether a line passes through a box: no axis, theirs or its own, separates them.
bool crosses(const QLineF& line, QPointF centre, QSizeF half) {
    const QPointF gap = line.center() - centre;
    const double x = line.dx() / 2;
    const double y = line.dy() / 2;
    return std::abs(gap.x()) < half.width() + std::abs(x) &&
           std::abs(gap.y()) < half.height() + std::abs(y) &&
           std::abs(x * gap.y() - y * gap.x()) <
               half.width() * std::abs(y) + half.height() * std::abs(x);
}

QPointF nearestIn(const QRectF& box, QPointF point) {
    return {std::clamp(point.x(), box.left(), box.right()),
            std::clamp(point.y(), box.top(), box.bottom())};
}

class LabelPlacer {
public:
    explicit LabelPlacer(const MapFrame& frame)
        : frame_(frame), problem_(frame.problem), occupancy_(frame.camera.size) {}

    std::vector<MapLabel> run() {
        const double radius = frame_.geometry.nodeRadius();
        const QPointF corner(0.7 * radius, 0.7 * radius);
        for (const QPointF centre : frame_.geometry.nodes()) {
            occupancy_.take(QRectF(centre - corner, centre + corner));
        }
        int visible = 0;
        for (LinkIndex link = 0; link < problem_.linkCount(); ++link) {
            const LinkShape& shape = frame_.geometry.links()[link];
            if (!shape.visible) continue;
            // Among very many links, there is no clear place to find and no time to look.
            if (++visible > 250) {
                obstacles_.clear();
                break;
            }
            const int legs = std::min(static_cast<int>(shape.course.size()) - 1, 6);
            for (int leg = 0; leg < legs; ++leg)
                obstacles_.emplace_back(link, QLineF(shape.pointAt(1.0 * leg / legs),
                                                     shape.pointAt((leg + 1.0) / legs)));
        }

        const bool links = frame_.linkLabels != MapFrame::LinkLabels::None;
        if (links && hasFewFigures()) placeLinks();
        placeRegions(false);
        placeNodes();
        if (radius >= 7 || !frame_.onScreen) placeSleeves();
        if (!frame_.onScreen) placeRegions(true);
        if (links && !hasFewFigures()) placeLinks();
        return std::move(labels_);
    }

private:
    /// Takes the first free place that no other link crosses, or else the first free one.
    bool putAtBest(MapLabel::Item item, const std::pair<QString, QSizeF>& text,
                   const std::vector<QPointF>& centres, double gap) {
        for (const QPointF centre : centres) {
            if (!crossed(item, centre, text.second) && put(item, text, centre, gap)) return true;
        }
        return !obstacles_.empty() && std::ranges::any_of(centres, [&](QPointF centre) {
            return put(item, text, centre, gap);
        });
    }

    /// Whether the label could be taken for that of another node.
    [[nodiscard]] bool nearAnother(const QRectF& box, NodeIndex own) const {
        const std::vector<QPointF>& points = frame_.geometry.nodes();
        const double reach = frame_.geometry.nodeRadius() + 8;
        // The eye takes a name to belong to a node in line with it, even from farther off.
        const auto inLine = [&](NodeIndex node) {
            return std::abs(points[node].y() - box.center().y()) < box.height() / 2;
        };
        const double reachInLine = inLine(own) ? reach : 2 * reach;
        const auto first = std::ranges::lower_bound(
            byX_, box.left() - reachInLine, {}, [&](NodeIndex node) { return points[node].x(); });
        for (auto node = first; node != byX_.end() && points[*node].x() < box.right() + reachInLine;
             ++node) {
            const QPointF gap = points[*node] - nearestIn(box, points[*node]);
            if (*node == own || std::abs(gap.y()) >= reach) continue;
            if (std::hypot(gap.x(), gap.y()) < (inLine(*node) ? reachInLine : reach)) return true;
        }
        return false;
    }

    [[nodiscard]] bool crossed(MapLabel::Item item, QPointF centre, QSizeF size) const {
        return std::ranges::any_of(obstacles_, [&](const std::pair<LinkIndex, QLineF>& leg) {
            return (item.kind != MapLabel::Item::Link || item.index != leg.first) &&
                   crosses(leg.second, centre, size / 2);
        });
    }

    bool put(MapLabel::Item item, const std::pair<QString, QSizeF>& text, QPointF centre,
             double gap) {
        QRectF box({}, text.second);
        box.moveCenter(centre);
        box.moveTopLeft(box.topLeft().toPoint());
        if (!occupancy_.isFree(box) ||
            (item.kind == MapLabel::Item::Node && nearAnother(box, item.index)))
            return false;
        occupancy_.take(box.adjusted(-gap, -gap, gap, gap));
        labels_.push_back({item, text.first, box});
        return true;
    }

    /// The eight directions, those farthest from the node's links first.
    [[nodiscard]] std::array<QPointF, 8> sidesOf(NodeIndex node) const {
        std::array<QPointF, 8> sides{
            {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}};
        std::array<std::pair<double, int>, 8> crowding;
        for (int side = 0; side < 8; ++side) crowding[side] = {0.3, side};
        const std::vector<QPointF>& points = frame_.geometry.nodes();
        for (const FiberIndex fiber : problem_.fibersFrom(node)) {
            const QPointF along = points[problem_.fiber(fiber).head] - points[node];
            const double length = std::sqrt(QPointF::dotProduct(along, along)) + 1e-9;
            for (auto& [nearness, side] : crowding) {
                const double cosine = QPointF::dotProduct(along, sides[side]) / length;
                nearness = std::max(nearness, side < 4 ? cosine : cosine * 0.7071 + 0.05);
            }
        }
        std::sort(crowding.begin(), crowding.end());
        std::array<QPointF, 8> ordered;
        for (int rank = 0; rank < 8; ++rank) ordered[rank] = sides[crowding[rank].second];
        return ordered;
    }

    void placeNodes() {
        // Lit nodes come first, then hubs, so that those keep their labels in a crowd.
        std::vector<std::pair<int, NodeIndex>> order;
        for (NodeIndex node = 0; node < problem_.nodeCount(); ++node) {
            if (!frame_.bounds().contains(frame_.geometry.nodes()[node])) continue;
            const int lit = containsSorted(frame_.overlay.litNodes, node) ? 1'000'000 : 0;
            order.emplace_back(-lit - countOf(problem_.fibersFrom(node)), node);
        }
        std::sort(order.begin(), order.end());
        Ruler ruler(labelFont(frame_, MapLabel::Item::Node));
        const double radius = frame_.geometry.nodeRadius();
        for (const auto& [rank, node] : order) byX_.push_back(node);
        std::ranges::sort(byX_, {},
                          [&](NodeIndex node) { return frame_.geometry.nodes()[node].x(); });
        std::vector<NodeIndex> crowded;
        for (const auto& [rank, node] : order) {
            if (!placeNode(node, ruler, 0)) crowded.push_back(node);
        }
        for (const NodeIndex node : crowded) {
            // On a small map, leaders would be lost among the links.
            if (radius < 7 && frame_.onScreen && !containsSorted(frame_.overlay.litNodes, node))
                continue;
            if (placeNode(node, ruler, 14) || placeNode(node, ruler, 30)) addLeader(labels_.back());
        }
    }

    bool placeNode(NodeIndex node, Ruler& ruler, double away) {
        const double radius = frame_.geometry.nodeRadius();
        const auto& text = ruler.measure(qtText(problem_.node(node).label()));
        std::vector<QPointF> centres;
        for (const QPointF side : sidesOf(node)) {
            const double clearance = (side.manhattanLength() > 1 ? 0.7 : 1) * (radius + away) + 2.5;
            centres.push_back(frame_.geometry.nodes()[node] +
                              QPointF(side.x() * (clearance + text.second.width() / 2),
                                      side.y() * (clearance + text.second.height() / 2)));
        }
        return putAtBest({MapLabel::Item::Node, node}, text, centres, radius < 4 ? 12 : 2);
    }

    void addLeader(MapLabel& label) const {
        const QPointF node = frame_.geometry.nodes()[label.item.index];
        const QLineF line(node, nearestIn(label.box, node));
        label.leader =
            QLineF(line.pointAt(frame_.geometry.nodeRadius() / line.length()), line.p2());
    }

    void placeSleeves() {
        Ruler ruler(labelFont(frame_, MapLabel::Item::Conduit));
        const QPointF corner(5, 5);
        for (const SleeveShape& sleeve : frame_.geometry.sleeves()) {
            for (const QPointF cuff : sleeve.tie) occupancy_.take({cuff - corner, cuff + corner});
        }
        for (const SleeveShape& sleeve : frame_.geometry.sleeves()) {
            const MapLabel::Item item{MapLabel::Item::Conduit, sleeve.conduit};
            const auto& text =
                ruler.measure(qtText(problem_.project().faults.conduits[sleeve.conduit].id));
            const QPointF middle = (sleeve.tie[0] + sleeve.tie[1]) / 2;
            const double aside = text.second.width() / 2 + 10;
            for (const QPointF shift :
                 {QPointF(), {0, 18}, {0, -18}, {aside, 0}, {-aside, 0}, {0, 34}, {0, -34}}) {
                if (put(item, text, middle + shift, 1)) break;
            }
        }
    }

    /// Those that were drawn or are lit, or else the other generated ones.
    void placeRegions(bool minor) {
        Ruler ruler(labelFont(frame_, MapLabel::Item::Event));
        for (const RegionShape& region : frame_.geometry.regions()) {
            if (minor !=
                (region.generated && !containsSorted(frame_.overlay.litEvents, region.event)))
                continue;
            const auto& text = ruler.measure(qtText(problem_.event(region.event).id));
            const QRectF box = region.rings.front().boundingRect() & frame_.bounds();
            const QPointF half(0, box.height() / 2);
            for (const QPointF centre : {box.center() - half, box.center() + half, box.center()}) {
                if (put({MapLabel::Item::Event, region.event}, text, centre, minor ? 8 : 1)) break;
            }
        }
    }

    /// Where only some links have a figure, those come before all other labels.
    [[nodiscard]] bool hasFewFigures() const {
        return frame_.colouring && frame_.colouring->sparse;
    }

    void placeLinks() {
        Ruler ruler(labelFont(frame_, MapLabel::Item::Link));
        const bool figures = frame_.colouring && !frame_.colouring->labels.empty();
        const MapOverlay& overlay = frame_.overlay;
        const bool few = hasFewFigures();
        const bool roomy = !few && frame_.linkLabels == MapFrame::LinkLabels::WhereRoomy;
        for (LinkIndex link = 0; link < problem_.linkCount(); ++link) {
            const LinkShape& shape = frame_.geometry.links()[link];
            const double length = shape.length;
            if (!shape.visible || (roomy && (length < 55 || frame_.geometry.nodeRadius() < 6)))
                continue;

            const QString label =
                figures ? frame_.colouring->labels[link] : shortIdOf(problem_, link);
            if (label.isEmpty()) continue;
            const auto& text = ruler.measure(label);
            if (roomy && length < 2 * text.second.width()) continue;
            const bool failed = containsSorted(overlay.failedLinks, link);
            std::vector<QPointF> centres;
            for (const double share : {0.5, 0.6, 0.4, 0.7, 0.3}) {
                if (failed && std::abs(share - 0.5) * length < 24) continue;
                centres.push_back(shape.pointAt(share));
            }
            const QPointF aside(text.second.width() / 2 + 6, 0), above(0, text.second.height());
            for (const QPointF shift : {aside, -aside, -above, above}) {
                if (few) centres.push_back(shape.middle() + shift);
            }
            putAtBest({MapLabel::Item::Link, link}, text, centres, 2);
        }
    }

    const MapFrame& frame_;
    const Problem& problem_;
    Occupancy occupancy_;
    std::vector<std::pair<LinkIndex, QLineF>> obstacles_;
    std::vector<NodeIndex> byX_;  ///< The nodes in view.
    std::vector<MapLabel> labels_;
};

}  // namespace

QFont labelFont(const MapFrame& frame, MapLabel::Item::Kind kind) {
    const bool prominent = kind == MapLabel::Item::Node && frame.geometry.nodeRadius() >= 9;
    QFont font = prominent ? frame.font : scaled(frame.font, 0.88);
    font.setBold(prominent);
    return font;
}

std::vector<MapLabel> placeLabels(const MapFrame& frame) {
    return LabelPlacer(frame).run();
}

}  // namespace twinpath::report
