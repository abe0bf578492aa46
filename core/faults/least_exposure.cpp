#include "core/faults/least_exposure.h"

#include <algorithm>

#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

using Events = std::vector<EventIndex>;

/// Each proof that no pair exists names some events, and any pair is exposed to one of them. So the
/// least exposure is the lightest set that meets all such conflicts, which are learnt as needed.
class ExposureSearch {
public:
    ExposureSearch(const Problem& problem, DisjointPairFinder& pairs, DemandIndex demand,
                   const std::function<bool()>& giveUp)
        : problem_(problem), pairs_(pairs), demand_(demand), giveUp_(giveUp) {}

    std::optional<LeastExposure> run() {
        for (Events waived; !best_ && !giveUp_();) {
            const Events obstacles = tryWaiving(waived);
            if (obstacles.empty()) break;
            waived.push_back(obstacles.front());
        }
        if (!best_) return std::nullopt;
        exhaustive_ = true;
        branch({}, {});
        best_->proven = exhaustive_;
        return best_;
    }

private:
    static constexpr int mostSearches = 300;
    static constexpr int mostBranches = 50'000;

    /// An event of no probability still counts for something.
    [[nodiscard]] double weightOf(const Events& events) const {
        double weight = 0;
        for (const EventIndex event : events) weight += problem_.event(event).probability + 1e-12;
        return weight;
    }

    /// Returns what stands in the way, lightest first.
    Events tryWaiving(Events waived) {
        ++searches_;
        std::ranges::sort(waived);
        PairVerdict verdict = pairs_.findWaiving(demand_, waived, giveUp_);
        if (verdict.outcome == PairVerdict::Outcome::Found) {
            Events events = exposureOf(problem_, demand_, verdict.route);
            best_ = LeastExposure{std::move(verdict.route), std::move(events)};
            return {};
        }
        std::ranges::stable_sort(verdict.obstacles, {}, [&](EventIndex event) {
            return problem_.event(event).probability;
        });
        if (verdict.outcome == PairVerdict::Outcome::Undecided) {
            exhaustive_ = false;
        } else {
            conflicts_.push_back(verdict.obstacles);
        }
        return std::move(verdict.obstacles);
    }

    /// The events of `kept` are not to be waived: earlier branches have tried those.
    void branch(Events waived, Events kept) {
        if (weightOf(waived) >= weightOf(best_->events) * (1 - 1e-14)) return;
        if (searches_ > mostSearches || ++branches_ > mostBranches || giveUp_()) {
            exhaustive_ = false;
            return;
        }
        const auto isIn = [](const Events& events) {
            return [&events](EventIndex event) { return std::ranges::count(events, event) > 0; };
        };
        std::optional<Events> choices;
        for (const Events& conflict : conflicts_) {
            if (std::ranges::any_of(conflict, isIn(waived))) continue;
            Events open = conflict;
            std::erase_if(open, isIn(kept));
            if (!choices || open.size() < choices->size()) choices = std::move(open);
        }
        if (!choices) choices = tryWaiving(waived);
        std::erase_if(*choices, isIn(kept));
        for (const EventIndex event : *choices) {
            waived.push_back(event);
            branch(waived, kept);
            waived.pop_back();
            kept.push_back(event);
        }
    }

    const Problem& problem_;
    DisjointPairFinder& pairs_;
    DemandIndex demand_;
    const std::function<bool()>& giveUp_;
    std::vector<Events> conflicts_;
    std::optional<LeastExposure> best_;
    bool exhaustive_ = false;
    int searches_ = 0;
    int branches_ = 0;
};

}  // namespace

std::optional<LeastExposure> findLeastExposure(const Problem& problem, DisjointPairFinder& pairs,
                                               DemandIndex demand,
                                               const std::function<bool()>& giveUp) {
    return ExposureSearch(problem, pairs, demand, giveUp).run();
}

std::vector<EventIndex> exposureOf(const Problem& problem, DemandIndex demand, const Route& route) {
    Events events = problem.threatsTo(demand, route.active);
    if (route.backup.empty()) return events;
    const Events cutting = problem.eventsCutting(route.backup);
    std::erase_if(events, [&](EventIndex event) { return !containsSorted(cutting, event); });
    return events;
}

}  // namespace twinpath
