#pragma once

#include <limits>
#include <span>
#include <vector>

#include "core/design/cost_model.h"
#include "core/graph/path_finder.h"
#include "solver/model/skeleton.h"
#include "solver/model/tiling.h"

namespace twinpath::solver {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr int unlimited = std::numeric_limits<int>::max();

/// How far a demand can be served: with a backup where it needs one, by an active path alone, or
/// not at all.
enum class Coverage { Full, ActiveOnly, None };

/// What the searches need to know of a demand.
struct Request {
    NodeIndex source = 0;
    NodeIndex target = 0;
    int size = 1;
    int count = 1;
    CircuitIndex firstCircuit = 0;
    PathRequest activePath;
    PathRequest backupPath;
    bool shared = true;            ///< Its backups may share reserve with others.
    bool guardsEverything = true;  ///< It must survive every event, which spares the look-up.
    Coverage coverage = Coverage::Full;
    std::span<const ModeReach> modes;  ///< Narrowest first; only with an optical layer.
    int narrowest = 1;                 ///< Slots that one lambda takes in its narrowest mode.

    [[nodiscard]] double lambdas() const { return static_cast<double>(size) * count; }
};

/// A problem under one scheme, weighted and laid out for the solvers.
///
/// An edge is whatever has a load and a price. That is a fiber, or a whole link where circuits are
/// bidirectional. With an optical layer, each regenerator site is one more edge, after those of the
/// links, so that shared regenerators are priced just as shared reserve is.
class Instance {
public:
    /// Throws InputError if the network is too large to track shared reserves.
    Instance(const Problem& problem, Scheme scheme);

    /// Lowers a demand's coverage. Only for use before a method starts.
    void restrict(DemandIndex demand, Coverage coverage);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] Scheme scheme() const { return scheme_; }
    [[nodiscard]] int nodeCount() const { return problem_.nodeCount(); }
    [[nodiscard]] int edgeCount() const { return countOf(capacity_); }
    [[nodiscard]] int linkEdgeCount() const { return problem_.fiberCount() >> shift_; }
    [[nodiscard]] const Optics* optics() const { return problem_.optics(); }
    /// The edge that counts the node's regenerators; -1 where the node is no site.
    [[nodiscard]] Edge siteEdge(NodeIndex node) const { return siteEdges_[node]; }
    [[nodiscard]] int eventCount() const { return problem_.eventCount(); }
    /// Rows of a table of shared load: the events, or none if no demand shares.
    [[nodiscard]] int loadRows() const { return sharing_ ? eventCount() : 0; }
    [[nodiscard]] int demandCount() const { return problem_.demandCount(); }
    [[nodiscard]] int circuitCount() const { return problem_.circuitCount(); }

    [[nodiscard]] const Request& request(DemandIndex demand) const { return requests_[demand]; }
    [[nodiscard]] bool mustSurvive(DemandIndex demand, EventIndex event) const {
        const Request& wanted = requests_[demand];
        return wanted.guardsEverything ||
               (wanted.coverage == Coverage::Full && problem_.mustSurvive(demand, event));
    }
    /// Whether both of a circuit's paths may use the edge (the paper's note 2).
    [[nodiscard]] bool mayOverlap(DemandIndex demand, Edge edge) const;

    [[nodiscard]] const Graph& graph() const { return problem_.graph(); }
    [[nodiscard]] const Skeleton& skeleton() const { return skeleton_; }
    [[nodiscard]] const Tiling& tiling() const { return tiling_; }
    /// A shortest-path search that takes its prices by edge.
    [[nodiscard]] PathFinder pathFinder() const {
        return PathFinder(graph(),
                          shift_ == 1 ? PathFinder::PricesBy::Link : PathFinder::PricesBy::Fiber);
    }
    [[nodiscard]] Edge edgeOf(FiberIndex fiber) const { return fiber >> shift_; }
    [[nodiscard]] FiberIndex firstFiberOf(Edge edge) const { return edge << shift_; }
    [[nodiscard]] LinkIndex linkOfEdge(Edge edge) const { return linkOf(firstFiberOf(edge)); }
    [[nodiscard]] int fibersPerEdge() const { return 1 << shift_; }
    [[nodiscard]] const std::vector<EventIndex>& eventsOn(Edge edge) const {
        return problem_.fiber(firstFiberOf(edge)).events;
    }
    [[nodiscard]] const std::vector<Edge>& edgesOf(EventIndex event) const {
        return edgesOf_[event];
    }

    [[nodiscard]] bool cutsOneLink(EventIndex event) const {
        const std::vector<FiberIndex>& fibers = problem_.event(event).fibers;
        return !fibers.empty() && linkOf(fibers.front()) == linkOf(fibers.back());
    }

    /// In the project's terms. The costs below are its unit prices, by edge and in costUnit().
    [[nodiscard]] CostModel costModel() const { return CostModel(problem_); }
    /// Costs of one lambda, in costUnit(): by edge, and by event that cuts an active path.
    [[nodiscard]] const std::vector<double>& activeCosts() const { return activeCosts_; }
    [[nodiscard]] const std::vector<double>& reserveCosts() const { return reserveCosts_; }
    [[nodiscard]] const std::vector<double>& eventCosts() const { return eventCosts_; }
    /// By edge: what a lambda of an active path pays for its length, however many slots it takes.
    /// With no optical layer this is 0, since activeCosts() has it.
    [[nodiscard]] const std::vector<double>& carrierCosts() const { return carrierCosts_; }
    /// By edge: what a lambda of a backup pays for its length, whether or not it reserves anything.
    [[nodiscard]] const std::vector<double>& backupCosts() const { return backupCosts_; }
    [[nodiscard]] bool pricesBackups() const { return costModel().km(PathRole::Backup) > 0; }
    /// By edge: its km, as a share of the mean, or 1 unless every link has a length. Of equally
    /// cheap paths, that with the least of this is preferred.
    [[nodiscard]] const std::vector<double>& extents() const { return extents_; }
    [[nodiscard]] int capacity(Edge edge) const { return capacity_[edge]; }
    /// The edges whose capacity the traffic could exceed.
    [[nodiscard]] const std::vector<Edge>& limitedEdges() const { return limited_; }

    /// What a typical lambda costs in the project's terms. The solver counts all costs in this
    /// unit, so that no result depends on the project's. It is positive.
    [[nodiscard]] double costUnit() const { return costUnit_; }
    /// A solver's cost in the project's terms, without the dust of rounding.
    [[nodiscard]] double inProjectUnits(double cost) const;
    /// Every design's cost is a multiple of this; 0 if the costs have no common step.
    [[nodiscard]] double costStep() const { return costStep_; }
    /// A proven lower bound, raised to the next cost that a design could have.
    [[nodiscard]] double roundedUp(double bound) const;
    /// The median width of a circuit, in lambdas or slots. Tuning numbers count loads in this.
    [[nodiscard]] int typicalSize() const { return typicalSize_; }

private:
    void buildRequests();
    void buildEdges();
    void addSites();
    void normalizeCosts();

    const Problem& problem_;
    Scheme scheme_;
    int shift_;  ///< From a fiber to its edge, in bits.
    Skeleton skeleton_;
    Tiling tiling_;
    bool sharing_ = false;
    std::vector<Request> requests_;

    std::vector<std::vector<Edge>> edgesOf_;
    std::vector<double> activeCosts_, reserveCosts_, eventCosts_, backupCosts_, carrierCosts_,
        extents_;
    std::vector<Edge> siteEdges_;
    std::vector<int> capacity_;
    std::vector<Edge> limited_;
    double costUnit_ = 1;
    double costStep_ = 0;
    int typicalSize_ = 1;
};

}  // namespace twinpath::solver
