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

/// A little more than the ceiling. A tree reports its cutoff for a target that lies beyond it, and
/// that must still reach the ceiling after rounding, or the target would not be pruned.
float cutoffFor(float ceiling) {
    return std::max(ceiling, 0.0F) * (1 + tolerance::laneCutoff);
}

}  // namespace

SourceSearch::SourceSearch(const Instance& instance, const Duals& duals, const LanePrices& prices,
                           PairSearch& exact, const PricingOptions& options)
    : instance_(instance),
      skeleton_(instance.skeleton()),
      duals_(duals),
      prices_(prices),
      exact_(exact),
      options_(options),
      usefulShare_(1 - std::max(options.tolerance, tolerance::pairTie)),
      paths_(skeleton_, prices),
      vertexVisit_(skeleton_.vertexCount()),
      eventVisit_(instance.eventCount()),
      candidateVisit_(skeleton_.vertexCount()) {}

bool SourceSearch::suits(const Instance& instance, const Subproblem& subproblem) {
    const DemandIndex demand = subproblem.demand;
    // Outside this range of prices, floats lose their digits.
    const bool inRange = subproblem.best > 1e-20 && subproblem.best < 1e30;
    // The lanes charge a backup for every edge that an event cuts, unless it is a bridge. That is
    // too much on an edge where the backup may follow its own active path for free.
    const auto isBridge = [&](Edge edge) {
        return instance.skeleton().isBridge(instance.linkOfEdge(edge));
    };
    return inRange && instance.request(demand).shared && isFullyProtected(instance, demand) &&
           std::ranges::all_of(exemptEdges(instance, demand), isBridge);
}

void SourceSearch::search(std::span<Subproblem* const> subproblems) {
    const PricingParams& params = tuning::pricing;
    begin(subproblems);
    tryKnownActives();
    boundCompletions();
    expand(0);

    const std::int64_t end = work_ + std::int64_t{options_.effort} * countOf(targets_);
    std::vector<int> batch;
    for (int round = 1; !open_.empty() && work_ < end; ++round) {
        if (candidates_.size() > params.mostCandidates ||
            (round % params.batchesPerClockCheck == 0 && options_.deadline.passed()))
            break;
        batch.clear();
        while (!open_.empty() && batch.size() < laneCount && work_ < end) {
            std::pop_heap(open_.begin(), open_.end());
            Prefix& prefix = prefixes_[open_.back().prefix];
            prune(prefix);
            if (!candidatesOf(prefix).empty())
                prefix.complete ? finish(prefix) : batch.push_back(open_.back().prefix);
            open_.pop_back();
        }
        if (batch.empty()) continue;
        boundBackups(batch);
        for (const int prefix : batch) expand(prefix);
    }
    reportBounds();
}

/// Sets up the targets, and the empty prefix with all of them as its candidates.
void SourceSearch::begin(std::span<Subproblem* const> subproblems) {
    const Vertex source = skeleton_.vertexOf(instance_.request(subproblems[0]->demand).source);
    paths_.setSource(source);
    targets_.clear();
    prefixes_.assign(1, {.vertex = source, .candidates = {0, countOf(subproblems)}});
    rows_.clear();
    candidates_.clear();
    open_.clear();
    exemptions_.assign(instance_.eventCount(), 0);
    for (Subproblem* subproblem : subproblems) {
        const Request& request = instance_.request(subproblem->demand);
        candidates_.push_back({countOf(targets_)});
        Target& target = targets_.emplace_back(Target{
            subproblem, skeleton_.vertexOf(request.target), static_cast<float>(request.lambdas())});
        // All paths between two nodes take the same bridges, so any known one shows them.
        for (const FiberIndex fiber : subproblem->pool->groups().front().first->route.active) {
            if (!skeleton_.isBridge(linkOf(fiber))) continue;
            target.bridges += prices_.ofBridge(fiber);
            target.bridgeLength += static_cast<float>(
                duals_.costWeight() * instance_.backupCosts()[instance_.edgeOf(fiber)]);
        }
        setCeiling(target);
        for (const EventIndex event : instance_.problem().commodity(subproblem->demand).exempt)
            ++exemptions_[event];
    }
}

/// A bound in the lanes is at most (1 + margin) × (true price − bridges). So a bound that reaches
/// this ceiling proves that the true price is at least usefulShare_ × best.
void SourceSearch::setCeiling(Target& target) const {
    target.ceiling = static_cast<float>((target.subproblem->best * usefulShare_ - target.bridges) *
                                        (1 + prices_.margin()));
}

/// Bounds the backups of the pools' active paths in the lanes, and prices the promising ones
/// exactly, cheapest first. That is quick, and lowers the ceilings before the search begins.
void SourceSearch::tryKnownActives() {
    struct Known {
        Target* target = nullptr;
        const PathPair* pair = nullptr;
        double price = 0;
    };
    std::vector<Known> known;
    for (Target& target : targets_) {
        for (const ColumnPool::Group& group : target.subproblem->pool->groups()) {
            double price = duals_.costWeight() * group.activeCost;
            for (const Edge edge : group.first->active) price += duals_.capacityDual(edge);
            if (group.threatCount > 0 && price < target.subproblem->best)
                known.push_back({&target, group.first, price});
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
            cutoffs.at[lane] =
                cutoffFor(static_cast<float>(each.target->subproblem->best - each.price));
            paths_.addTarget(each.target->vertex);
        }
        const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
        for (std::size_t lane = 0; lane < batch.size(); ++lane) {
            const Target& target = *batch[lane].target;
            batch[lane].price += backups[target.vertex].at[lane] + target.bridgeLength;
        }
    }
    std::ranges::stable_sort(known, {}, &Known::price);
    for (const Known& each : known) {
        if (each.price * (1 + prices_.margin()) < each.target->subproblem->best * usefulShare_)
            priceExactly(*each.target, *each.pair);
    }
}

/// Fills backupByLeg_ and completions_. A backup Q pays the sum of the rows of its active path's
/// legs, and a minimum of sums is at least the sum of the minima:
///
///   min_Q Σ_legs row(leg)·Q  ≥  Σ_legs min_Q row(leg)·Q.
///
/// So each leg can be charged its own minimum, and a shortest path under those charges bounds what
/// the rest of an active path costs together with what it adds to the backup.
void SourceSearch::boundCompletions() {
    const int columns = prices_.legColumns();
    const std::size_t blocks = paddedWidth(countOf(targets_)) / laneCount;
    backupByLeg_.assign(blocks * columns, {});
    completions_.resize(blocks * skeleton_.junctionCount());
    Lanes cutoffs;
    std::ranges::fill(cutoffs.at,
                      cutoffFor(std::ranges::max(targets_, {}, &Target::ceiling).ceiling));
    for (int first = 0; first < columns && !options_.deadline.passed(); first += laneCount) {
        const int count = std::min<int>(laneCount, columns - first);
        LaneRows rows;
        for (int lane = 0; lane < count; ++lane)
            rows[lane] = prices_.onLeg(prices_.firstLegOf(first + lane)).rows;
        for (const Target& target : targets_) paths_.addTarget(target.vertex);
        const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
        for (std::size_t target = 0; target < targets_.size(); ++target) {
            for (int lane = 0; lane < count; ++lane)
                backupByLeg_[target / laneCount * columns + first + lane].at[target % laneCount] =
                    backups[targets_[target].vertex].at[lane];
        }
    }
    std::vector<Vertex> ends;
    for (std::size_t block = 0; block < blocks; ++block) {
        ends.clear();
        for (std::size_t at = block * laneCount; at < targets_.size() && ends.size() < laneCount;
             ++at)
            ends.push_back(targets_[at].vertex);
        std::copy_n(paths_.toTargets(ends, backupByLeg_.data() + block * columns, cutoffs).begin(),
                    skeleton_.junctionCount(),
                    completions_.data() + block * skeleton_.junctionCount());
    }
}

float SourceSearch::boundOf(const Prefix& prefix, Candidate candidate) const {
    if (prefix.vertex >= skeleton_.junctionCount()) return prefix.price + candidate.backup;
    return prefix.price + candidate.backup +
           laneOf(completions_, skeleton_.junctionCount(), candidate.target, prefix.vertex);
}

/// Drops the candidates whose bound has reached their ceiling.
void SourceSearch::prune(Prefix& prefix) {
    int end = prefix.candidates.begin;
    for (const Candidate candidate : candidatesOf(prefix)) {
        candidates_[end] = candidate;
        end += boundOf(prefix, candidate) < targets_[candidate.target].ceiling ? 1 : 0;
    }
    prefix.candidates.end = end;
}

void SourceSearch::push(const Prefix& prefix) {
    if (prefix.candidates.begin == prefix.candidates.end) return;
    float gain = 0;
    for (const Candidate candidate : candidatesOf(prefix)) {
        const Target& target = targets_[candidate.target];
        gain = std::max(gain, target.lambdas * (target.ceiling - boundOf(prefix, candidate)));
    }
    open_.push_back({gain, countOf(prefixes_)});
    std::push_heap(open_.begin(), open_.end());
    prefixes_.push_back(prefix);
}

/// Grows one tree of backups for each prefix, under the rows of all the events that it has met.
void SourceSearch::boundBackups(std::span<const int> batch) {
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
        for (const Candidate candidate : candidatesOf(prefix)) {
            const Target& target = targets_[candidate.target];
            cutoffs.at[lane] =
                std::max(cutoffs.at[lane],
                         cutoffFor(target.ceiling) - boundOf(prefix, {candidate.target, 0}));
            paths_.addTarget(target.vertex);
        }
    }
    work_ += countOf(batch);
    if (std::ranges::all_of(rows, &std::span<const int>::empty)) return;
    const std::vector<Lanes>& backups = paths_.fromSource(rows, cutoffs);
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        if (rows[lane].empty()) continue;
        Prefix& prefix = prefixes_[batch[lane]];
        for (Candidate& candidate : candidatesOf(prefix)) {
            const Target& target = targets_[candidate.target];
            candidate.backup =
                std::max(candidate.backup, backups[target.vertex].at[lane] + target.bridgeLength);
        }
        prune(prefix);
    }
}

/// Opens a complete path for each candidate that ends here, and extends the prefix for the others.
void SourceSearch::expand(int index) {
    Prefix prefix = prefixes_[index];
    ++visit_;
    int end = prefix.candidates.begin;
    for (int at = prefix.candidates.begin; at < prefix.candidates.end; ++at) {
        const Candidate candidate = candidates_[at];
        if (targets_[candidate.target].vertex != prefix.vertex) {
            candidateVisit_[targets_[candidate.target].vertex] = visit_;
            candidates_[end++] = candidate;
            continue;
        }
        candidates_.push_back(candidate);
        push({.parent = index,
              .vertex = prefix.vertex,
              .price = prefix.price,
              .candidates = {countOf(candidates_) - 1, countOf(candidates_)},
              .complete = true});
    }
    prefixes_[index].candidates.end = end;
    if (end == prefix.candidates.begin) return;
    for (int at = index; at >= 0; at = prefixes_[at].parent) {
        vertexVisit_[prefixes_[at].vertex] = visit_;
        for (int row = prefixes_[at].rows.begin; row < prefixes_[at].rows.end; ++row) {
            const int event = rows_[row] < 0 ? ~rows_[row] : rows_[row];
            if (event < instance_.eventCount()) eventVisit_[event] = visit_;
        }
    }
    for (const Skeleton::Exit& exit : skeleton_.exitsOf(prefix.vertex)) {
        if (index == 0 || exit.leg != (prefix.exit.leg ^ 1)) followLeg(index, exit);
    }
}

/// Opens a child at the end of the leg, and one at each vertex on the way where a candidate ends.
void SourceSearch::followLeg(int parent, Skeleton::Exit exit) {
    const Path& fibers = skeleton_.fibersOf(exit.leg);
    const Range inherited = prefixes_[parent].candidates;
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
        for (const EventIndex event : step.multiLinkEvents) {
            if (eventVisit_[event] == visit_ || std::ranges::count(stepEvents_, event) > 0)
                continue;
            stepEvents_.push_back(event);
            child.price += static_cast<float>(duals_.forEvent(event));
        }
        const bool atEnd = at + 1 == countOf(fibers);
        if (!atEnd && candidateVisit_[child.vertex] != visit_) continue;

        const bool wholeLeg = atEnd && exit.offset == 0;
        if (wholeLeg) stepRows_ = prices_.onLeg(exit.leg).rows;
        child.candidates.begin = countOf(candidates_);
        for (int index = inherited.begin; index < inherited.end; ++index) {
            Candidate candidate = candidates_[index];
            if (!atEnd && targets_[candidate.target].vertex != child.vertex) continue;
            if (wholeLeg)
                candidate.backup += laneOf(backupByLeg_, prices_.legColumns(), candidate.target,
                                           prices_.columnOfLeg(exit.leg));
            if (boundOf(child, candidate) < targets_[candidate.target].ceiling)
                candidates_.push_back(candidate);
        }
        child.candidates.end = countOf(candidates_);
        splitByExemptions(child, stepEvents_);
    }
}

/// Opens the child. Candidates that need not survive one of the events have another backup problem
/// than those that must, so each such group gets a prefix of its own.
void SourceSearch::splitByExemptions(Prefix child, std::span<const EventIndex> events) {
    if (child.candidates.begin == child.candidates.end) return;
    if (events.empty()) {
        child.rows = {countOf(rows_), countOf(rows_) + countOf(stepRows_)};
        for (const int row : stepRows_) rows_.push_back(row);
        return push(child);
    }
    const EventIndex event = events.front();
    Prefix exempt = child;
    if (exemptions_[event] > 0) {
        const std::span<Candidate> candidates = candidatesOf(child);
        const auto rest =
            std::partition(candidates.begin(), candidates.end(), [&](Candidate candidate) {
                return instance_.mustSurvive(targets_[candidate.target].subproblem->demand, event);
            });
        child.candidates.end -= static_cast<int>(candidates.end() - rest);
    }
    exempt.candidates.begin = child.candidates.end;
    stepRows_.push_back(event);
    splitByExemptions(child, events.subspan(1));
    stepRows_.back() = ~event;
    splitByExemptions(exempt, events.subspan(1));
    stepRows_.pop_back();
}

/// Turns a complete prefix into a path of the network, and prices it exactly.
void SourceSearch::finish(const Prefix& complete) {
    Path fibers;
    for (int at = complete.parent; at > 0; at = prefixes_[at].parent) {
        const Prefix& step = prefixes_[at];
        for (int hop = step.hops; hop-- > 0;)
            fibers.push_back(skeleton_.fibersOf(step.exit.leg)[step.exit.offset + hop]);
    }
    std::ranges::reverse(fibers);
    Target& target = targets_[candidatesOf(complete).front().target];
    const DemandIndex demand = target.subproblem->demand;
    const Request& request = instance_.request(demand);
    Route route{skeleton_.withBridges(request.source, request.target, fibers)};
    ++work_;
    if (!request.activePath.admits(route.active)) return;
    work_ += tuning::pricing.exactPricingWork;
    priceExactly(target, describePair(instance_, demand, std::move(route)));
}

void SourceSearch::priceExactly(Target& target, const PathPair& active) {
    Subproblem& subproblem = *target.subproblem;
    const PairRef pair =
        exact_.withCheaperBackup(subproblem.demand, active, subproblem.best * usefulShare_);
    if (!pair) return;
    subproblem.add(pair, duals_, options_.time);
    setCeiling(target);
}

/// By the invariant, a demand's least price is at least the smaller of usefulShare_ × best and,
/// over the open prefixes that list it, bridges + bound / (1 + margin).
void SourceSearch::reportBounds() {
    std::vector<double> leastOpen(targets_.size(), infinity);
    for (const Open& open : open_) {
        Prefix& prefix = prefixes_[open.prefix];
        prune(prefix);
        for (const Candidate candidate : candidatesOf(prefix)) {
            double& least = leastOpen[candidate.target];
            least = std::min(least, boundOf(prefix, candidate) / (1 + prices_.margin()));
        }
    }
    for (std::size_t at = 0; at < targets_.size(); ++at) {
        Subproblem& subproblem = *targets_[at].subproblem;
        subproblem.solved = leastOpen[at] == infinity;
        subproblem.bound = std::max(
            subproblem.bound,
            std::min(subproblem.best * usefulShare_, targets_[at].bridges + leastOpen[at]));
    }
}

}  // namespace twinpath::solver
