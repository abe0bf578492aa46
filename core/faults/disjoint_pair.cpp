#include "core/faults/disjoint_pair.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/filtered_graph.hpp>

#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    boost::property<boost::edge_index_t, FiberIndex>>;
using Outcome = PairVerdict::Outcome;

/// By fiber: how many of the events that a path has to avoid cut it.
using Bans = std::vector<int>;

struct Unbanned {
    const Graph* graph = nullptr;
    const Bans* bans = nullptr;

    bool operator()(Graph::edge_descriptor edge) const {
        return (*bans)[boost::get(boost::edge_index, *graph, edge)] == 0;
    }
};

struct RecordArrival : boost::default_bfs_visitor {
    std::vector<FiberIndex>* arrival = nullptr;

    template <typename View>
    void tree_edge(Graph::edge_descriptor edge, const View& view) const {
        (*arrival)[boost::target(edge, view)] = boost::get(boost::edge_index, view, edge);
    }
};

constexpr int branchLimit = 20'000;

}  // namespace

/// If a path has no backup, a few of its events block every backup between them. Any valid active
/// path avoids one of those, so the search branches on which is the first that it avoids.
class DisjointPairFinder::Search {
public:
    explicit Search(const Problem& problem)
        : problem_(problem),
          graph_(problem.nodeCount()),
          activeBans_(problem.fiberCount()),
          backupBans_(problem.fiberCount()),
          colors_(problem.nodeCount()) {
        for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
            boost::add_edge(problem.fiber(fiber).tail, problem.fiber(fiber).head, fiber, graph_);
        }
    }

    PairVerdict run(DemandIndex demand, const std::function<bool()>& giveUp) {
        demand_ = demand;
        giveUp_ = &giveUp;
        branches_ = 0;
        verdict_ = {};
        // A hop limit can rule out every backup, but not a path that needs none.
        verdict_.outcome = findUnthreatenedPath() ? Outcome::Found : branch();
        sortUnique(verdict_.obstacles);
        return std::move(verdict_);
    }

private:
    Path fewestHops(const Bans& bans) {
        const Commodity& ends = problem_.commodity(demand_);
        arrival_.assign(problem_.nodeCount(), -1);
        RecordArrival visitor;
        visitor.arrival = &arrival_;
        boost::breadth_first_search(boost::make_filtered_graph(graph_, Unbanned{&graph_, &bans}),
                                    ends.source, boost::visitor(visitor).color_map(colors_.data()));
        Path path;
        for (NodeIndex at = ends.target; arrival_[at] >= 0; at = problem_.fiber(path.back()).tail) {
            path.push_back(arrival_[at]);
        }
        std::reverse(path.begin(), path.end());
        return path;
    }

    Path findBackup() {
        Path path = fewestHops(backupBans_);
        const std::optional<int> limit = problem_.demand(demand_).maxBackupHops;
        return limit && countOf(path) > *limit ? Path{} : path;
    }

    void ban(Bans& bans, EventIndex event, int change) const {
        for (const FiberIndex fiber : problem_.event(event).fibers) bans[fiber] += change;
    }

    bool findUnthreatenedPath() {
        const Demand& demand = problem_.demand(demand_);
        if (!demand.maxBackupHops) return false;
        Bans threatened(problem_.fiberCount());
        for (EventIndex event = 0; event < problem_.eventCount(); ++event) {
            if (problem_.mustSurvive(demand_, event)) ban(threatened, event, 1);
        }
        verdict_.route.active = fewestHops(threatened);
        return !verdict_.route.active.empty();
    }

    /// Of banned events that leave no backup, unbans all that are not needed for that.
    std::vector<EventIndex> keepBlockers(const std::vector<EventIndex>& threats) {
        std::vector<EventIndex> blockers;
        for (const EventIndex event : threats) {
            ban(backupBans_, event, -1);
            if (findBackup().empty()) continue;
            ban(backupBans_, event, 1);
            blockers.push_back(event);
        }
        return blockers;
    }

    Outcome branch() {
        if (++branches_ > branchLimit || (branches_ > 1 && *giveUp_ && (*giveUp_)())) {
            return Outcome::Undecided;
        }
        Route route{fewestHops(activeBans_), {}};
        if (route.blocked()) return Outcome::Impossible;
        std::vector<EventIndex> threats = problem_.eventsCutting(route.active);
        std::erase_if(threats,
                      [&](EventIndex event) { return !problem_.mustSurvive(demand_, event); });

        for (const EventIndex event : threats) ban(backupBans_, event, 1);
        if (!threats.empty()) route.backup = findBackup();
        const bool found = threats.empty() || !route.backup.empty();
        const std::vector<EventIndex> blockers = found ? threats : keepBlockers(threats);
        for (const EventIndex event : blockers) ban(backupBans_, event, -1);
        if (found) {
            verdict_.route = std::move(route);
            return Outcome::Found;
        }

        Outcome outcome = Outcome::Impossible;
        for (const EventIndex event : blockers) {
            verdict_.obstacles.push_back(event);
            ban(activeBans_, event, 1);
            if (outcome == Outcome::Impossible) outcome = branch();
            ban(activeBans_, event, -1);
            ban(backupBans_, event, 1);
        }
        for (const EventIndex event : blockers) ban(backupBans_, event, -1);
        return outcome;
    }

    const Problem& problem_;
    Graph graph_;
    Bans activeBans_;
    Bans backupBans_;
    std::vector<boost::default_color_type> colors_;
    std::vector<FiberIndex> arrival_;
    DemandIndex demand_ = 0;
    const std::function<bool()>* giveUp_ = nullptr;
    int branches_ = 0;
    PairVerdict verdict_;
};

DisjointPairFinder::DisjointPairFinder(const Problem& problem)
    : search_(std::make_unique<Search>(problem)) {}

DisjointPairFinder::~DisjointPairFinder() = default;

PairVerdict DisjointPairFinder::find(DemandIndex demand, const std::function<bool()>& giveUp) {
    return search_->run(demand, giveUp);
}

}  // namespace twinpath
