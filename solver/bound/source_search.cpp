#include "solver/bound/source_search.h"

#include <algorithm>
#include <cmath>

#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

namespace {

float laneOf(const std::vector<Lanes>& table, int width, std::size_t target, int index) {
    return table[target / laneCount * width + index].at[target % laneCount];
}

/// A cutoff that is still past the ceiling when rounding has had its share.
float beyond(float ceiling) {
    return std::max(ceiling, 0.0F) * 1.01F;
}

}  // namespace

SourceSearch::SourceSearch(const Instance& instance, const Duals& duals, const LanePrices& prices,
                           PairSearch& exact, Deadline deadline)
    : instance_(instance),
      skeleton_(instance.skeleton()),
      duals_(duals),
      prices_(prices),
      exact_(exact),
      deadline_(std::move(deadline)),
      paths_(skeleton_, prices),
      vertexVisit_(skeleton_.vertexCount()),
      eventVisit_(instance.eventCount()),
      hopeVisit_(skeleton_.vertexCount()) {}

bool SourceSearch::suits(const Instance& instance, DemandIndex demand, double knownPrice) {
    const Request& request = instance.request(demand);
    // Beyond these, floats lose their digits.
    if (!(knownPrice > 1e-20 && knownPrice < 1e30) || instance.optics() || !request.shared ||
        request.coverage != Coverage::Full ||
        instance.problem().demand(demand).protection != Protection::All)
        return false;
    for (const EventIndex event : instance.problem().commodity(demand).exempt) {
        for (const Edge edge : instance.edgesOf(event)) {
            if (!instance.skeleton().isBridge(linkOf(instance.firstFiberOf(edge))) &&
                instance.mayOverlap(demand, edge))
                return false;
        }
    }
    return true;
}

void SourceSearch::search(std::span<Quest> quests, std::int64_t effort, double tolerance) {
    quests_ = quests;
    tolerance_ = std::max(tolerance, tolerance::pairTie);
    begin();
    tryKnownActives();
    boundBackupsByEvent();
    for (int target = 0; target < countOf(targets_); ++target) hopes_.push_back({target});
    prefixes_.push_back({.vertex = skeleton_.vertexOf(instance_.request(quests[0].demand).source),
                         .hopes = {0, countOf(hopes_)}});
    expand(0);

    const std::int64_t end = work_ + effort;
    std::vector<int> batch;
    for (int round = 1; !open_.empty() && work_ < end; ++round) {
        if (hopes_.size() > tuning::sourceSearch.mostCandidates ||
            (round % 16 == 0 && deadline_.passed()))
            break;
        batch.clear();
        while (!open_.empty() && batch.size() < laneCount && work_ < end) {
            std::pop_heap(open_.begin(), open_.end());
            Prefix& prefix = prefixes_[open_.back().prefix];
            dropLostHopes(prefix);
            if (!hopesOf(prefix).empty())
                prefix.whole ? finish(prefix) : batch.push_back(open_.back().prefix);
            open_.pop_back();
        }
        if (batch.empty()) continue;
        evaluate(batch);
        for (const int prefix : batch) expand(prefix);
    }
    conclude();
}

void SourceSearch::begin() {
    paths_.standAt(skeleton_.vertexOf(instance_.request(quests_[0].demand).source));
    targets_.clear();
    prefixes_.clear();
    rows_.clear();
    hopes_.clear();
    open_.clear();
    exemptions_.assign(instance_.eventCount(), 0);
    for (const Quest& quest : quests_) {
        const Request& request = instance_.request(quest.demand);
        Target& target = targets_.emplace_back();
        target.vertex = skeleton_.vertexOf(request.target);
        target.weight = static_cast<float>(request.lambdas());
        for (const FiberIndex fiber : quest.pool->groups().front().first->route.active) {
            if (!skeleton_.isBridge(linkOf(fiber))) continue;
            target.bridges += prices_.ofBridge(fiber);
            target.bridgeLength += static_cast<float>(
                duals_.costWeight() * instance_.backupCosts()[instance_.edgeOf(fiber)]);
        }
        setCeiling(countOf(targets_) - 1);
        for (const EventIndex event : instance_.problem().commodity(quest.demand).exempt)
            ++exemptions_[event];
    }
}

void SourceSearch::setCeiling(int target) {
    targets_[target].ceiling =
        static_cast<float>((quests_[target].best * (1 - tolerance_) - targets_[target].bridges) *
                           (1 + prices_.margin()));
}

/// New backups for known active paths are quick to find, and they narrow the search.
void SourceSearch::tryKnownActives() {
    struct Known {
        int target = 0;
        const PathPair* pair = nullptr;
        double price = 0;
    };
    std::vector<Known> known;
    for (int target = 0; target < countOf(targets_); ++target) {
        for (const ColumnPool::Group& group : quests_[target].pool->groups()) {
            double price = duals_.costWeight() * group.activeCost;
            for (const Edge edge : group.first->active) price += duals_.capacityDual(edge);
            if (group.threatCount > 0 && price < quests_[target].best)
                known.push_back({target, group.first, price});
        }
    }
    for (std::size_t first = 0; first < known.size(); first += laneCount) {
        const auto batch =
            std::span(known).subspan(first, std::min(laneCount, known.size() - first));
        LaneRows rows;
        Lanes cutoffs{};
        for (std::size_t lane = 0; lane < batch.size(); ++lane) {
            const Known& each = batch[lane];
            laneRows_[lane] = each.pair->threats;
            for (const int row : prices_.lengthRow()) laneRows_[lane].push_back(row);
            rows[lane] = laneRows_[lane];
            cutoffs.at[lane] = beyond(static_cast<float>(quests_[each.target].best - each.price));
            paths_.want(targets_[each.target].vertex);
        }
        const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
        for (std::size_t lane = 0; lane < batch.size(); ++lane) {
            const Target& target = targets_[batch[lane].target];
            batch[lane].price += backups[target.vertex].at[lane] + target.bridgeLength;
        }
    }
    std::ranges::stable_sort(known, {}, &Known::price);
    for (const Known& each : known) {
        if (each.price * (1 + prices_.margin()) < quests_[each.target].best * (1 - tolerance_))
            tryActive(each.target, *each.pair);
    }
}

/// Finds what each leg's own events alone make a backup cost. Several cost at least the sum, which
/// bounds the part of an active path still to come.
void SourceSearch::boundBackupsByEvent() {
    const int columns = prices_.legColumns();
    const std::size_t sets = paddedWidth(countOf(targets_)) / laneCount;
    foreseen_.assign(sets * columns, {});
    onward_.resize(sets * skeleton_.junctionCount());
    Lanes cutoffs;
    std::ranges::fill(cutoffs.at, beyond(std::ranges::max(targets_, {}, &Target::ceiling).ceiling));
    for (int first = 0; first < columns && !deadline_.passed(); first += laneCount) {
        const int count = std::min<int>(laneCount, columns - first);
        LaneRows rows;
        for (int lane = 0; lane < count; ++lane)
            rows[lane] = prices_.onLeg(prices_.firstLegOf(first + lane)).rows;
        for (const Target& target : targets_) paths_.want(target.vertex);
        const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
        for (std::size_t target = 0; target < targets_.size(); ++target) {
            for (int lane = 0; lane < count; ++lane)
                foreseen_[target / laneCount * columns + first + lane].at[target % laneCount] =
                    backups[targets_[target].vertex].at[lane];
        }
    }
    std::vector<Vertex> ends;
    for (std::size_t set = 0; set < sets; ++set) {
        ends.clear();
        for (std::size_t at = set * laneCount; at < targets_.size() && ends.size() < laneCount;
             ++at)
            ends.push_back(targets_[at].vertex);
        std::copy_n(paths_.toTargets(ends, foreseen_.data() + set * columns, cutoffs).begin(),
                    skeleton_.junctionCount(), onward_.data() + set * skeleton_.junctionCount());
    }
}

float SourceSearch::least(const Prefix& prefix, Hope hope) const {
    if (prefix.vertex >= skeleton_.junctionCount()) return prefix.price + hope.backup;
    return prefix.price + hope.backup +
           laneOf(onward_, skeleton_.junctionCount(), hope.target, prefix.vertex);
}

void SourceSearch::dropLostHopes(Prefix& prefix) {
    int end = prefix.hopes.begin;
    for (const Hope hope : hopesOf(prefix)) {
        hopes_[end] = hope;
        end += least(prefix, hope) < targets_[hope.target].ceiling ? 1 : 0;
    }
    prefix.hopes.end = end;
}

void SourceSearch::push(const Prefix& prefix) {
    if (prefix.hopes.begin == prefix.hopes.end) return;
    float promise = 0;
    for (const Hope hope : hopesOf(prefix)) {
        const Target& target = targets_[hope.target];
        promise = std::max(promise, target.weight * (target.ceiling - least(prefix, hope)));
    }
    open_.push_back({promise, countOf(prefixes_)});
    std::push_heap(open_.begin(), open_.end());
    prefixes_.push_back(prefix);
}

void SourceSearch::evaluate(std::span<const int> batch) {
    LaneRows rows;
    Lanes cutoffs{};
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        std::vector<int>& threats = laneRows_[lane];
        threats.clear();
        for (int at = batch[lane]; at > 0; at = prefixes_[at].parent) {
            for (int row = prefixes_[at].rows.begin; row < prefixes_[at].rows.end; ++row) {
                if (rows_[row] >= 0) threats.push_back(rows_[row]);
            }
        }
        if (threats.empty()) continue;
        for (const int row : prices_.lengthRow()) threats.push_back(row);
        rows[lane] = threats;
        const Prefix& prefix = prefixes_[batch[lane]];
        for (const Hope hope : hopesOf(prefix)) {
            const Target& target = targets_[hope.target];
            cutoffs.at[lane] = std::max(cutoffs.at[lane],
                                        beyond(target.ceiling) - least(prefix, {hope.target, 0}));
            paths_.want(target.vertex);
        }
    }
    work_ += countOf(batch);
    if (std::ranges::all_of(rows, &std::span<const int>::empty)) return;
    const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        if (rows[lane].empty()) continue;
        Prefix& prefix = prefixes_[batch[lane]];
        for (Hope& hope : hopesOf(prefix)) {
            const Target& target = targets_[hope.target];
            hope.backup =
                std::max(hope.backup, backups[target.vertex].at[lane] + target.bridgeLength);
        }
        dropLostHopes(prefix);
    }
}

void SourceSearch::expand(int index) {
    Prefix prefix = prefixes_[index];
    ++visit_;
    int end = prefix.hopes.begin;
    for (int at = prefix.hopes.begin; at < prefix.hopes.end; ++at) {
        const Hope hope = hopes_[at];
        if (targets_[hope.target].vertex != prefix.vertex) {
            hopeVisit_[targets_[hope.target].vertex] = visit_;
            hopes_[end++] = hope;
            continue;
        }
        hopes_.push_back(hope);
        push({.parent = index,
              .vertex = prefix.vertex,
              .price = prefix.price,
              .hopes = {countOf(hopes_) - 1, countOf(hopes_)},
              .whole = true});
    }
    prefixes_[index].hopes.end = end;
    if (end == prefix.hopes.begin) return;
    for (int at = index; at >= 0; at = prefixes_[at].parent) {
        vertexVisit_[prefixes_[at].vertex] = visit_;
        for (int row = prefixes_[at].rows.begin; row < prefixes_[at].rows.end; ++row) {
            const int event = rows_[row] < 0 ? ~rows_[row] : rows_[row];
            if (event < instance_.eventCount()) eventVisit_[event] = visit_;
        }
    }
    for (const Skeleton::Exit& exit : skeleton_.exitsOf(prefix.vertex)) {
        if (index == 0 || exit.leg != (prefix.exit.leg ^ 1)) walk(index, exit);
    }
}

/// Adds a prefix for each hope on the way along a leg, and one at its end.
void SourceSearch::walk(int parent, Skeleton::Exit exit) {
    const Path& fibers = skeleton_.fibersOf(exit.leg);
    const Range inherited = prefixes_[parent].hopes;
    Prefix child{.parent = parent, .exit = exit, .price = prefixes_[parent].price};
    stepRows_.clear();
    stepEvents_.clear();
    for (int at = exit.offset; at < countOf(fibers); ++at) {
        child.vertex = skeleton_.head(fibers[at]);
        if (vertexVisit_[child.vertex] == visit_) return;
        const LanePrices::Step& step = prices_.onFiber(fibers[at]);
        ++child.hops;
        child.price += step.price;
        for (const int row : step.rows) stepRows_.push_back(row);
        for (const EventIndex event : step.wider) {
            if (eventVisit_[event] == visit_ || std::ranges::count(stepEvents_, event) > 0)
                continue;
            stepEvents_.push_back(event);
            child.price += static_cast<float>(duals_.forEvent(event));
        }
        const bool atEnd = at + 1 == countOf(fibers);
        if (!atEnd && hopeVisit_[child.vertex] != visit_) continue;

        const bool wholeLeg = atEnd && exit.offset == 0;
        if (wholeLeg) stepRows_ = prices_.onLeg(exit.leg).rows;
        child.hopes.begin = countOf(hopes_);
        for (int index = inherited.begin; index < inherited.end; ++index) {
            Hope hope = hopes_[index];
            if (!atEnd && targets_[hope.target].vertex != child.vertex) continue;
            if (wholeLeg)
                hope.backup += laneOf(foreseen_, prices_.legColumns(), hope.target,
                                      prices_.columnOfLeg(exit.leg));
            if (least(child, hope) < targets_[hope.target].ceiling) hopes_.push_back(hope);
        }
        child.hopes.end = countOf(hopes_);
        branch(child, stepEvents_);
    }
}

/// Splits the child's hopes by whether each of these events threatens them.
void SourceSearch::branch(Prefix child, std::span<const EventIndex> events) {
    if (child.hopes.begin == child.hopes.end) return;
    if (events.empty()) {
        child.rows = {countOf(rows_), countOf(rows_) + countOf(stepRows_)};
        for (const int row : stepRows_) rows_.push_back(row);
        return push(child);
    }
    const EventIndex event = events.front();
    Prefix exempt = child;
    if (exemptions_[event] > 0) {
        const std::span<Hope> hopes = hopesOf(child);
        const auto rest = std::partition(hopes.begin(), hopes.end(), [&](Hope hope) {
            return instance_.mustSurvive(quests_[hope.target].demand, event);
        });
        child.hopes.end -= static_cast<int>(hopes.end() - rest);
    }
    exempt.hopes.begin = child.hopes.end;
    stepRows_.push_back(event);
    branch(child, events.subspan(1));
    stepRows_.back() = ~event;
    branch(exempt, events.subspan(1));
    stepRows_.pop_back();
}

void SourceSearch::finish(const Prefix& whole) {
    Path fibers;
    for (int at = whole.parent; at > 0; at = prefixes_[at].parent) {
        const Prefix& step = prefixes_[at];
        for (int hop = step.hops; hop-- > 0;)
            fibers.push_back(skeleton_.fibersOf(step.exit.leg)[step.exit.offset + hop]);
    }
    std::ranges::reverse(fibers);
    const int target = hopesOf(whole).front().target;
    const Request& request = instance_.request(quests_[target].demand);
    Route route{skeleton_.withBridges(request.source, request.target, fibers)};
    ++work_;
    if (!request.activePath.admits(route.active)) return;
    work_ += laneCount;
    tryActive(target, describePair(instance_, quests_[target].demand, std::move(route)));
}

void SourceSearch::tryActive(int target, const PathPair& active) {
    Quest& quest = quests_[target];
    PairRef pair = exact_.withCheaperBackup(quest.demand, active, quest.best * (1 - tolerance_));
    if (!pair) return;
    quest.best = std::min(quest.best, duals_.of(*pair));
    quest.found.push_back(std::move(pair));
    setCeiling(target);
}

void SourceSearch::conclude() {
    for (Quest& quest : quests_) {
        quest.bound = quest.best * (1 - tolerance_);
        quest.finished = true;
    }
    for (const Open& open : open_) {
        Prefix& prefix = prefixes_[open.prefix];
        dropLostHopes(prefix);
        for (const Hope hope : hopesOf(prefix)) {
            Quest& quest = quests_[hope.target];
            quest.finished = false;
            quest.bound = std::min(quest.bound, targets_[hope.target].bridges +
                                                    least(prefix, hope) / (1 + prices_.margin()));
        }
    }
}

}  // namespace twinpath::solver
