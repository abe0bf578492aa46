#include "core/faults/disjoint_pair.h"

#include "core/graph/flood.h"
#include "core/graph/path_finder.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

using Outcome = PairVerdict::Outcome;

/// By fiber: how many of the events that a path has to avoid cut it.
using Bans = std::vector<int>;

constexpr int mostBranches = 20'000;

}  // namespace

/// If a path has no backup, a few of its events block every backup between them. Any valid active
/// path avoids one of those, so the search branches on which is the first that it avoids.
///
/// Each dead end names the choices that led to it. Where those leave out the last choice, its
/// alternatives would end the same way and are skipped. Otherwise one narrow place would be found
/// again for every way through the rest of a large network.
class DisjointPairFinder::Search {
public:
    explicit Search(const Problem& problem)
        : problem_(problem),
          finder_(problem.graph()),
          flood_(problem.graph()),
          active_{.bans = Bans(problem.fiberCount())},
          backup_{.bans = Bans(problem.fiberCount())},
          prices_(problem.fiberCount()) {}

    [[nodiscard]] const Commodity& commodity(DemandIndex demand) const {
        return problem_.commodity(demand);
    }

    PairVerdict run(DemandIndex demand, const PathLimits* active, const PathLimits* backup,
                    const std::function<bool()>& giveUp, std::vector<EventIndex> waived = {}) {
        demand_ = demand;
        waived_ = std::move(waived);
        active_.request = {commodity(demand).source, commodity(demand).target, active};
        backup_.request = {commodity(demand).source, commodity(demand).target, backup};
        giveUp_ = &giveUp;
        branches_ = 0;
        verdict_ = {};
        // A limit can rule out every backup, but not a path that needs none.
        Reasons reasons;
        verdict_.outcome = findUnthreatenedPath() ? Outcome::Found : branch(reasons);
        sortUnique(verdict_.obstacles);
        return std::move(verdict_);
    }

    void limitBranches(int most) { branchLimit_ = most; }

private:
    /// What one of the two paths has to keep to.
    struct Side {
        PathRequest request;
        Bans bans;
        std::vector<EventIndex> avoided;  ///< By the choices so far, oldest first.
    };
    /// The events that each path was chosen to avoid, as far as a dead end depends on them.
    struct Reasons {
        std::vector<EventIndex> active, backup;
    };

    Path fewestHops(const PathRequest& request, const Bans& bans) {
        std::transform(bans.begin(), bans.end(), prices_.begin(),
                       [](int events) { return events == 0 ? 1 : PathFinder::none; });
        Path path;
        finder_.cheapest(request, prices_.data(), path);
        return path;
    }

    Path findPath(const Side& side) { return fewestHops(side.request, side.bans); }

    void ban(Bans& bans, EventIndex event, int change) const {
        for (const FiberIndex fiber : problem_.event(event).fibers) bans[fiber] += change;
    }

    bool findUnthreatenedPath() {
        if (!backup_.request.limits) return false;
        Bans threatened(problem_.fiberCount());
        for (EventIndex event = 0; event < problem_.eventCount(); ++event) {
            if (problem_.mustSurvive(demand_, event) && !containsSorted(waived_, event))
                ban(threatened, event, 1);
        }
        verdict_.route.active = fewestHops(active_.request, threatened);
        return !verdict_.route.active.empty();
    }

    void avoid(Side& side, EventIndex event) const {
        ban(side.bans, event, 1);
        side.avoided.push_back(event);
    }

    /// Takes back all but the first `count` events that the side avoids.
    void release(Side& side, std::size_t count) const {
        for (; side.avoided.size() > count; side.avoided.pop_back())
            ban(side.bans, side.avoided.back(), -1);
    }

    /// Of a side that has no path: the events that are enough for that, with none to spare. It does
    /// without the latest ones where it can, and lists those first.
    std::vector<EventIndex> findBlockers(Side& side) {
        std::vector<EventIndex> blockers, lifted;
        flood_.start(side.request, side.bans);
        for (auto event = side.avoided.rbegin(); event != side.avoided.rend(); ++event) {
            const std::size_t before = flood_.mark();
            ban(side.bans, *event, -1);
            flood_.open(problem_.event(*event).fibers);
            if (!flood_.arrives() || (!flood_.isExact() && findPath(side).empty())) {
                lifted.push_back(*event);
                continue;
            }
            ban(side.bans, *event, 1);
            flood_.goBackTo(before);
            blockers.push_back(*event);
        }
        for (const EventIndex event : lifted) ban(side.bans, event, 1);
        return blockers;
    }

    /// Fills `reasons` if the outcome is Impossible.
    Outcome branch(Reasons& reasons) {
        if (++branches_ > branchLimit_ || (branches_ > 1 && *giveUp_ && (*giveUp_)())) {
            return Outcome::Undecided;
        }
        Route route{findPath(active_), {}};
        if (route.blocked()) {
            reasons.active = findBlockers(active_);
            return Outcome::Impossible;
        }
        std::vector<EventIndex> threats = problem_.threatsTo(demand_, route.active);
        std::erase_if(threats, [&](EventIndex event) { return containsSorted(waived_, event); });

        const std::size_t chosen = backup_.avoided.size();
        for (auto event = threats.rbegin(); event != threats.rend(); ++event)
            avoid(backup_, *event);
        if (!threats.empty()) route.backup = findPath(backup_);
        const bool found = threats.empty() || !route.backup.empty();
        std::vector<EventIndex> blockers =
            found ? std::vector<EventIndex>() : findBlockers(backup_);
        release(backup_, chosen);
        if (found) {
            verdict_.route = std::move(route);
            return Outcome::Found;
        }
        std::erase_if(blockers, [&](EventIndex event) {
            if (std::ranges::count(backup_.avoided, event) == 0) return false;
            reasons.backup.push_back(event);
            return true;
        });
        const Outcome outcome = avoidEach(blockers, reasons);
        release(backup_, chosen);
        return outcome;
    }

    /// Has the active path avoid each blocker in turn. It then meets the earlier ones, so the
    /// backup is left avoiding those.
    Outcome avoidEach(const std::vector<EventIndex>& blockers, Reasons& reasons) {
        std::vector<EventIndex>& obstacles = verdict_.obstacles;
        const std::ptrdiff_t first = std::ssize(obstacles);
        for (const EventIndex event : blockers) {
            obstacles.push_back(event);
            const std::ptrdiff_t deeper = std::ssize(obstacles);
            Reasons own;
            avoid(active_, event);
            const Outcome outcome = branch(own);
            release(active_, active_.avoided.size() - 1);
            if (outcome != Outcome::Impossible) return outcome;
            const std::size_t chosenHere =
                std::erase(own.active, event) + std::erase_if(own.backup, [&](EventIndex other) {
                    return std::ranges::count(blockers, other) > 0;
                });
            if (chosenHere == 0) {
                obstacles.erase(obstacles.begin() + first, obstacles.begin() + deeper);
                reasons = std::move(own);
                return outcome;
            }
            reasons.active.insert(reasons.active.end(), own.active.begin(), own.active.end());
            reasons.backup.insert(reasons.backup.end(), own.backup.begin(), own.backup.end());
            avoid(backup_, event);
        }
        sortUnique(reasons.active);
        sortUnique(reasons.backup);
        return Outcome::Impossible;
    }

    const Problem& problem_;
    PathFinder finder_;
    Flood flood_;
    Side active_, backup_;
    std::vector<double> prices_;
    DemandIndex demand_ = 0;
    std::vector<EventIndex> waived_;
    int branchLimit_ = mostBranches;
    const std::function<bool()>* giveUp_ = nullptr;
    int branches_ = 0;
    PairVerdict verdict_;
};

DisjointPairFinder::DisjointPairFinder(const Problem& problem)
    : search_(std::make_unique<Search>(problem)) {}

DisjointPairFinder::~DisjointPairFinder() = default;

void DisjointPairFinder::limitBranches(int most) {
    search_->limitBranches(std::min(most, mostBranches));
}

PairVerdict DisjointPairFinder::find(DemandIndex demand, const std::function<bool()>& giveUp) {
    const Commodity& own = search_->commodity(demand);
    return find(demand, own.activeLimits.get(), own.backupLimits.get(), giveUp);
}

PairVerdict DisjointPairFinder::find(DemandIndex demand, const PathLimits* active,
                                     const PathLimits* backup,
                                     const std::function<bool()>& giveUp) {
    return search_->run(demand, active, backup, giveUp);
}

PairVerdict DisjointPairFinder::findWaiving(DemandIndex demand,
                                            const std::vector<EventIndex>& waived,
                                            const std::function<bool()>& giveUp) {
    const Commodity& own = search_->commodity(demand);
    return search_->run(demand, own.activeLimits.get(), own.backupLimits.get(), giveUp, waived);
}

}  // namespace twinpath
