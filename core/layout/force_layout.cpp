#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>
#include <cmath>

#include "core/layout/placement.h"
#include "core/model/id_index.h"

namespace twinpath {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
using Area = boost::rectangle_topology<>;
using Known = std::vector<std::optional<CanvasPoint>>;
using Members = std::vector<int>;

/// Works in units of one typical link, around the middle of the known positions.
class ForceLayout {
public:
    ForceLayout(const Project& project, const Known& known)
        : known_(known), graph_(known.size()), points_(known.size()) {
        const IdIndex ids(project.nodes);
        for (const Link& link : project.links) {
            boost::add_edge(ids.at(link.from), ids.at(link.to), graph_);
        }
        chooseFrame();
    }

    std::vector<CanvasPoint> run() {
        sketch();
        relax();
        std::vector<CanvasPoint> positions;
        for (int node = 0; node < countOf(known_); ++node) {
            positions.push_back(known_[node].value_or(CanvasPoint{
                origin_.x + points_[node][0] * unit_, origin_.y + points_[node][1] * unit_}));
        }
        return positions;
    }

private:
    void chooseFrame() {
        for (const std::optional<CanvasPoint>& point : known_) {
            if (!point) continue;
            ++anchors_;
            origin_.x += (point->x - origin_.x) / anchors_;
            origin_.y += (point->y - origin_.y) / anchors_;
        }
        std::vector<double> lengths;
        for (const auto edge : boost::make_iterator_range(boost::edges(graph_))) {
            const auto& from = known_[boost::source(edge, graph_)];
            const auto& to = known_[boost::target(edge, graph_)];
            if (!from || !to) continue;
            const double length = std::hypot(from->x - to->x, from->y - to->y);
            if (length > 1e-9) lengths.push_back(length);
        }
        std::sort(lengths.begin(), lengths.end());
        if (!lengths.empty()) unit_ = lengths[lengths.size() / 2];
        pinKnown();
    }

    void pinKnown() {
        for (int node = 0; node < countOf(known_); ++node) {
            if (!known_[node]) continue;
            points_[node][0] = (known_[node]->x - origin_.x) / unit_;
            points_[node][1] = (known_[node]->y - origin_.y) / unit_;
        }
    }

    /// Calls `reach(node, from)` for each node that `queue` leads to, nearest first.
    template <typename Reach>
    void spreadFrom(Members queue, Reach reach) {
        seen_.resize(known_.size());
        ++visit_;
        for (const int node : queue) seen_[node] = visit_;
        for (std::size_t head = 0; head < queue.size(); ++head) {
            const int from = queue[head];
            for (const auto next : boost::make_iterator_range(adjacent_vertices(from, graph_))) {
                if (std::exchange(seen_[next], visit_) == visit_) continue;
                reach(static_cast<int>(next), from);
                queue.push_back(static_cast<int>(next));
            }
        }
    }

    /// Forces alone leave a random start tangled, so they start from a rough drawing.
    void sketch() {
        std::vector<int> componentOf(known_.size());
        std::vector<Members> components(boost::connected_components(graph_, componentOf.data()));
        for (int node = 0; node < countOf(known_); ++node) {
            components[componentOf[node]].push_back(node);
        }
        std::ranges::stable_sort(
            components, [](const Members& a, const Members& b) { return a.size() > b.size(); });
        double left = 0;
        double top = 0;
        for (int node = 0; node < countOf(known_); ++node) {
            if (known_[node]) top = std::max(top, points_[node][1] + 1);
        }
        const double rowWidth = 2 * std::sqrt(countOf(known_));
        double rowHeight = 0;
        for (const Members& members : components) {
            if (growFromAnchors(members)) continue;
            const double side = 1.3 * std::sqrt(countOf(members));
            if (left + side > rowWidth) {
                top += std::exchange(rowHeight, 0);
                left = 0;
            }
            drawByHops(members, {left + side / 2, top + side / 2}, side);
            left += side;
            rowHeight = std::max(rowHeight, side);
        }
    }

    /// A small offset that differs from node to node, so that no two start at one point.
    void scatter(int node, double distance) {
        constexpr double goldenAngle = 2.399963;
        points_[node][0] += distance * std::cos(node * goldenAngle);
        points_[node][1] += distance * std::sin(node * goldenAngle);
    }

    bool growFromAnchors(const Members& members) {
        Members anchors;
        std::copy_if(members.begin(), members.end(), std::back_inserter(anchors),
                     [&](int node) { return known_[node].has_value(); });
        spreadFrom(anchors, [&](int node, int from) {
            points_[node] = points_[from];
            scatter(node, 0.5);
        });
        return !anchors.empty();
    }

    /// Each axis is the difference in hops to two nodes that lie far apart.
    void drawByHops(const Members& members, CanvasPoint centre, double side) {
        hops_.resize(known_.size());
        const auto hopsFrom = [&](int start) {
            hops_[start] = 0;
            spreadFrom({start}, [&](int node, int from) { hops_[node] = hops_[from] + 1; });
            std::vector<int> result;
            for (const int node : members) result.push_back(hops_[node]);
            return result;
        };
        const auto farthest = [&](const std::vector<int>& hops) {
            return members[std::max_element(hops.begin(), hops.end()) - hops.begin()];
        };
        const std::vector<int> west = hopsFrom(farthest(hopsFrom(members.front())));
        const std::vector<int> east = hopsFrom(farthest(west));
        std::vector<int> aside(members.size());
        for (int at = 0; at < countOf(members); ++at) aside[at] = std::min(west[at], east[at]);
        const std::vector<int> north = hopsFrom(farthest(aside));
        for (int at = 0; at < countOf(members); ++at) aside[at] = std::min(aside[at], north[at]);
        const std::vector<int> south = hopsFrom(farthest(aside));

        const double step = side / (2.0 * *std::max_element(west.begin(), west.end()) + 2);
        for (int at = 0; at < countOf(members); ++at) {
            points_[members[at]][0] = centre.x + (west[at] - east[at]) * step;
            points_[members[at]][1] = centre.y + (north[at] - south[at]) * step;
            scatter(members[at], 0.15);
        }
    }

    void relax() {
        double extent = 0;
        for (const Area::point_type& point : points_) {
            extent = std::max({extent, std::abs(point[0]), std::abs(point[1])});
        }
        const double half = 1.5 * extent + 3;
        const Area area(-half, -half, half, half);
        const auto positions = boost::make_iterator_property_map(
            points_.begin(), boost::get(boost::vertex_index, graph_));
        // Far-reaching repulsion would drive free nodes out of a dense, fixed network.
        const double reach = anchors_ > 0 ? 0.8 : 3;
        const auto attract = [](auto, double, double distance, const BoostGraph&) {
            return distance * distance;
        };
        const auto repel = [reach](auto, auto, double, double distance, const BoostGraph&) {
            return distance < reach ? 0.5 / distance : 0;
        };
        const int rounds = std::clamp(100'000 / countOf(known_), 10, 200);
        int round = 0;
        const auto cool = [&] {
            pinKnown();
            return 0.4 * (rounds - round++) / rounds;
        };
        std::vector<Area::point_difference_type> moves(points_.size());
        boost::fruchterman_reingold_force_directed_layout(
            graph_, positions, area, attract, repel,
            boost::make_grid_force_pairs(area, positions, graph_), cool,
            boost::make_iterator_property_map(moves.begin(),
                                              boost::get(boost::vertex_index, graph_)));
    }

    const Known& known_;
    BoostGraph graph_;
    std::vector<Area::point_type> points_;
    CanvasPoint origin_;
    double unit_ = 120;
    int anchors_ = 0;
    std::vector<int> seen_, hops_;
    int visit_ = 0;
};

}  // namespace

std::vector<CanvasPoint> layOut(const Project& project, const Known& known) {
    std::vector<CanvasPoint> positions;
    positions.reserve(known.size());
    for (const std::optional<CanvasPoint>& point : known) {
        if (!point) return ForceLayout(project, known).run();
        positions.push_back(*point);
    }
    return positions;
}

}  // namespace twinpath
