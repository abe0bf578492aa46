#include "core/faults/disjoint_pair.h"

#include "core/graph/path_finder.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

using Outcome = PairVerdict::Outcome;

/// By fiber: how many of the events that a path has to avoid cut it.
using Bans = std::vector<int>;

constexpr int branchLimit = 20'000;

}  // namespace

/// If a path has no backup, a few of its events block every backup between them. Any valid active
/// path avoids one of those, so the search branches on which is the first that it avoids.
class DisjointPairFinder::Search {
public:
    explicit Search(const Problem& problem)
        : problem_(problem),
          finder_(problem.graph()),
          activeBans_(problem.fiberCount()),
          backupBans_(problem.fiberCount()),
          prices_(problem.fiberCount()) {}

    [[nodiscard]] const Commodity& commodity(DemandIndex demand) const {
        return problem_.commodity(demand);
    }

    PairVerdict run(DemandIndex demand, const PathLimits* active, const PathLimits* backup,
                    const std::function<bool()>& giveUp, std::vector<EventIndex> waived = {}) {
        demand_ = demand;
        waived_ = std::move(waived);
        active_ = {commodity(demand).source, commodity(demand).target, active};
        backup_ = {active_.source, active_.target, backup};
        giveUp_ = &giveUp;
        branches_ = 0;
        verdict_ = {};
        // A limit can rule out every backup, but not a path that needs none.
        verdict_.outcome = findUnthreatenedPath() ? Outcome::Found : branch();
        sortUnique(verdict_.obstacles);
        return std::move(verdict_);
    }

private:
    Path fewestHops(const PathRequest& request, const Bans& bans) {
        std::transform(bans.begin(), bans.end(), prices_.begin(),
                       [](int events) { return events == 0 ? 1 : PathFinder::none; });
        Path path;
        finder_.cheapest(request, prices_.data(), path);
        return path;
    }

    Path findActive(const Bans& bans) { return fewestHops(active_, bans); }
    Path findBackup() { return fewestHops(backup_, backupBans_); }

    void ban(Bans& bans, EventIndex event, int change) const {
        for (const FiberIndex fiber : problem_.event(event).fibers) bans[fiber] += change;
    }

    bool findUnthreatenedPath() {
        if (!backup_.limits) return false;
        Bans threatened(problem_.fiberCount());
        for (EventIndex event = 0; event < problem_.eventCount(); ++event) {
            if (problem_.mustSurvive(demand_, event) && !containsSorted(waived_, event))
                ban(threatened, event, 1);
        }
        verdict_.route.active = findActive(threatened);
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
        Route route{findActive(activeBans_), {}};
        if (route.blocked()) return Outcome::Impossible;
        std::vector<EventIndex> threats = problem_.threatsTo(demand_, route.active);
        std::erase_if(threats, [&](EventIndex event) { return containsSorted(waived_, event); });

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
    PathFinder finder_;
    Bans activeBans_;
    Bans backupBans_;
    std::vector<double> prices_;
    DemandIndex demand_ = 0;
    std::vector<EventIndex> waived_;
    PathRequest active_, backup_;
    const std::function<bool()>* giveUp_ = nullptr;
    int branches_ = 0;
    PairVerdict verdict_;
};

DisjointPairFinder::DisjointPairFinder(const Problem& problem)
    : search_(std::make_unique<Search>(problem)) {}

DisjointPairFinder::~DisjointPairFinder() = default;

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
