#include "solver/bound/pair_search.h"

#include <algorithm>

#include "core/model/sorted_set.h"
#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

PairSearch::PairSearch(const Instance& instance, const Duals& duals, Deadline deadline)
    : instance_(instance),
      duals_(duals),
      deadline_(std::move(deadline)),
      finder_(instance.pathFinder()),
      leastPrices_(duals.forActive()),
      nodeVisit_(instance.nodeCount()),
      eventVisit_(instance.eventCount()) {
    if (instance.optics()) {
        litActive_.emplace(instance);
        litBackup_.emplace(instance);
        lengthPrices_ = instance.backupCosts();
        leastPrices_ = instance.carrierCosts();
        for (std::vector<double>* prices : {&lengthPrices_, &leastPrices_}) {
            for (double& price : *prices) price *= duals.costWeight();
        }
    }
    // An event on several links is paid only once, so it cannot be charged to each of them.
    for (EventIndex event = 0; event < instance.eventCount(); ++event) {
        if (!instance.cutsOneLink(event)) continue;
        singleLinkEvents_.push_back(event);
        for (const Edge edge : instance.edgesOf(event)) leastPrices_[edge] += duals.forEvent(event);
    }
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        if (instance.eventsOn(edge).empty()) riskless_.push_back(edge);
    }
}

void PairSearch::boundBackupsByEvent(std::span<const DemandIndex> demands) {
    backupByEdge_.clear();
    std::vector<Edge> free;
    for (const DemandIndex demand : demands) {
        // A demand that is protected against only some events would make most edges free for all.
        if (!instance_.request(demand).shared || !isFullyProtected(instance_, demand)) continue;
        backupByEdge_[demand].resize(instance_.edgeCount());
        findOverlappable(demand);
        free.insert(free.end(), overlappable_.begin(), overlappable_.end());
    }
    if (backupByEdge_.empty()) return;
    sortUnique(free);
    const NodeIndex source = instance_.request(demands.front()).source;
    for (const EventIndex event : singleLinkEvents_) {
        if (++work_ % tuning::pricing.prefixesPerClockCheck == 0 && deadline_.passed()) return;
        duals_.forBackup(true, {&event, 1}, backupPrices_);
        for (const Edge edge : free) backupPrices_[edge] = 0;
        for (const Edge edge : instance_.edgesOf(event)) backupPrices_[edge] = infinity;
        const std::vector<double>& alone = finder_.pricesFrom(source, backupPrices_.data());
        for (auto& [demand, added] : backupByEdge_) {
            if (!instance_.mustSurvive(demand, event)) continue;
            for (const Edge edge : instance_.edgesOf(event))
                added[edge] +=
                    instance_.request(demand).narrowest * alone[instance_.request(demand).target];
        }
    }
}

void PairSearch::findOverlappable(DemandIndex demand) {
    if (instance_.request(demand).guardsEverything) {
        overlappable_ = riskless_;
        return;
    }
    overlappable_.clear();
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge) {
        if (instance_.mayOverlap(demand, edge)) overlappable_.push_back(edge);
    }
}

PairSearch::Result PairSearch::cheapest(DemandIndex demand, double knownPrice, int effort) {
    Result result;
    limit_ = knownPrice * (1 - tolerance::pairTie);
    double undecided = infinity;  // The least bound on a whole active path with its backup.
    const double unexplored = explore(demand, effort, [&](double activePrice) {
        current_.route.backup.clear();
        current_.route.backupSegments.clear();
        BackupPrice backup;
        if (!current_.threats.empty()) {
            priceBackups(true);
            backup = findBackup(limit_ - activePrice);
        }
        undecided = std::min(undecided, activePrice + backup.bound);
        if (activePrice + backup.found < limit_) {
            limit_ = (activePrice + backup.found) * (1 - tolerance::pairTie);
            result.route = current_.route;
        }
        return true;
    });
    if (result.route && litActive_) {
        litActive_->light(result.route->active, instance_.request(demand).modes,
                          {duals_.forActive().data(), leastPrices_.data()},
                          result.route->activeSegments);
    }
    result.bound = std::min({unexplored, undecided, limit_});
    result.exact = result.bound >= limit_;
    return result;
}

PairRef PairSearch::withCheaperBackup(DemandIndex demand, const PathPair& pair, double limit) {
    demand_ = demand;
    current_ = pair;
    current_.spare.clear();
    current_.backupCost = 0;
    const double allowance = limit - duals_.of(current_);
    if (pair.threats.empty())
        return allowance > 0 ? std::make_shared<const PathPair>(current_) : nullptr;
    priceBackups(true);
    if (findBackup(allowance).found == infinity) return nullptr;
    const auto cheaper = std::make_shared<PathPair>(current_);
    setBackup(instance_, *cheaper, std::move(cheaper->route.backup),
              std::move(cheaper->route.backupSegments));
    return cheaper;
}

PairSearch::BackupPrice PairSearch::findBackup(double cutoff) {
    const Request& request = instance_.request(demand_);
    if (!litBackup_) {
        const double price = finder_.cheapest(request.backupPath, backupPrices_.data(),
                                              current_.route.backup, cutoff);
        return {price, price};
    }
    const LitPathFinder::Found& found = litBackup_->cheapest(
        request.backupPath, request.modes, {backupPrices_.data(), lengthPrices_.data()}, cutoff);
    current_.route.backup = found.path;
    current_.route.backupSegments = found.segments;
    return {found.bound, found.price};
}

std::optional<std::vector<Route>> PairSearch::allBelow(DemandIndex demand, double limit, int most) {
    std::vector<Route> found;
    limit_ = limit;
    const Request& request = instance_.request(demand);
    const double unexplored =
        explore(demand, tuning::enumeration.listingEffort, [&](double activePrice) {
            current_.route.backup.clear();
            if (current_.threats.empty()) {
                found.push_back(current_.route);
                return countOf(found) <= most;
            }
            priceBackups(true);
            backupCompletions_ = finder_.pricesTo(request.target, backupPrices_.data());
            onBackup_.assign(instance_.nodeCount(), false);
            return listBackups(request.source, limit - activePrice, most, found);
        });
    return unexplored < limit ? std::nullopt : std::optional(std::move(found));
}

/// Extends the backup in current_ depth first, by paths from `node` that cost less than
/// `allowance`. Returns false if it had to give up.
bool PairSearch::listBackups(NodeIndex node, double allowance, int most,
                             std::vector<Route>& found) {
    const Request& request = instance_.request(demand_);
    Path& backup = current_.route.backup;
    if (node == request.target) {
        found.push_back(current_.route);
        return countOf(found) <= most;
    }

    if (++visit_ % tuning::pricing.listingStepsPerPrefix == 0 &&
        (++work_ > workLimit_ || deadline_.passed()))
        return false;
    onBackup_[node] = true;
    for (const Graph::Arc& arc : instance_.graph().arcsFrom(node)) {
        const double price = backupPrices_[instance_.edgeOf(arc.fiber)];
        if (onBackup_[arc.head] || price + backupCompletions_[arc.head] >= allowance) continue;
        backup.push_back(arc.fiber);
        if (finder_.mayContinue(request.backupPath, backup) &&
            !listBackups(arc.head, allowance - price, most, found))
            return false;
        backup.pop_back();
    }
    onBackup_[node] = false;
    return true;
}

template <typename OnActive>
double PairSearch::explore(DemandIndex demand, int effort, OnActive onActive) {
    begin(demand);
    workLimit_ = work_ + effort;
    while (!open_.empty() && open_.front().bound < limit_) {
        const Open next = open_.front();
        if (++work_ > workLimit_ ||
            (work_ % tuning::pricing.prefixesPerClockCheck == 0 && deadline_.passed()))
            return next.bound;
        std::pop_heap(open_.begin(), open_.end());
        open_.pop_back();
        enter(next.prefix);
        if (prefixes_[next.prefix].node == instance_.request(demand).target) {
            if (!onActive(prefixes_[next.prefix].price + prefixes_[next.prefix].rest))
                return next.bound;
        } else if (prefixes_[next.prefix].evaluated || evaluate(next.prefix)) {
            expand(next.prefix);
        }
    }
    return infinity;
}

void PairSearch::begin(DemandIndex demand) {
    demand_ = demand;
    const Request& request = instance_.request(demand);
    findOverlappable(demand);
    const auto known = backupByEdge_.find(demand);
    addedToBackup_ = known == backupByEdge_.end() ? nullptr : &known->second;
    std::vector<double>& least = completionPrices_ = leastPrices_;
    for (Edge edge = 0; addedToBackup_ && edge < instance_.edgeCount(); ++edge)
        least[edge] += (*addedToBackup_)[edge];
    if (const PathLimits* limits = request.activePath.limits) {
        for (const LinkIndex link : limits->avoided)
            least[instance_.edgeOf(forwardFiber(link))] =
                least[instance_.edgeOf(reverseFiber(link))] = infinity;
    }
    if (!litActive_) completions_ = finder_.pricesTo(request.target, least.data());
    const double rest = litActive_
                            ? litActive_->measureOnward(request.activePath, request.modes,
                                                        {duals_.forActive().data(), least.data()})
                            : completions_[request.source];
    prefixes_.assign(1, {.node = request.source, .rest = rest, .evaluated = true});
    open_.clear();
    backups_.clear();
    push(0);
}

void PairSearch::push(int prefix) {
    const Prefix& grown = prefixes_[prefix];
    const double bound = grown.price + grown.rest + grown.backupPrice;
    if (bound >= limit_) return;
    open_.push_back({bound, prefix});
    std::push_heap(open_.begin(), open_.end());
}

/// Marks the prefix's nodes and events, and writes its path and threats into current_.
void PairSearch::enter(int prefix) {
    nodeVisit_[prefixes_[0].node] = ++visit_;
    current_.route.active.clear();
    current_.active.clear();
    current_.threats.clear();
    for (int at = prefix; at > 0; at = prefixes_[at].parent) {
        const Prefix& step = prefixes_[at];
        nodeVisit_[step.node] = visit_;
        current_.route.active.push_back(step.fiber);
        current_.active.push_back(instance_.edgeOf(step.fiber));
        for (const EventIndex event : instance_.eventsOn(current_.active.back())) {
            if (eventVisit_[event] == visit_) continue;
            eventVisit_[event] = visit_;
            if (instance_.mustSurvive(demand_, event)) current_.threats.push_back(event);
        }
    }
    std::reverse(current_.route.active.begin(), current_.route.active.end());
}

void PairSearch::priceBackups(bool wholePath) {
    duals_.forBackup(instance_.request(demand_).shared, current_.threats, backupPrices_);
    // The rest of the active path may yet make these free for the backup.
    if (!wholePath) {
        for (const Edge edge : overlappable_) backupPrices_[edge] = 0;
    }
    applyBackupRules(instance_, current_, litBackup_ ? 0 : duals_.costWeight(),
                     backupPrices_.data());
}

/// Bounds the prefix's backup. Returns whether to expand it now. If not, it has been pruned, or put
/// back on the heap with its higher bound.
bool PairSearch::evaluate(int index) {
    Prefix& prefix = prefixes_[index];
    prefix.evaluated = true;
    if (current_.threats.empty()) return true;
    priceBackups(false);
    // If the inherited backup still costs no more than the bound, a search could not raise that.
    if (prefix.backupBegin < prefix.backupEnd) {
        double inherited = prefix.backupLength;
        for (int at = prefix.backupBegin; at < prefix.backupEnd; ++at)
            inherited += backupPrices_[backups_[at]];
        if (inherited <= prefix.backupPrice + tolerance::worthwhileGain) return true;
    }
    const double soFar = prefix.price + prefix.rest;
    prefix.backupPrice = findBackup(limit_ - soFar).bound;
    if (soFar + prefix.backupPrice >= limit_) return false;
    prefix.backupBegin = countOf(backups_);
    const Route& route = current_.route;
    if (!litBackup_) {
        for (const FiberIndex fiber : route.backup) backups_.push_back(instance_.edgeOf(fiber));
    } else if (!route.backup.empty()) {
        PathPair lit;
        setBackup(instance_, lit, route.backup, route.backupSegments);
        backups_.insert(backups_.end(), lit.spare.begin(), lit.spare.end());
        prefix.backupLength = duals_.costWeight() * lit.backupCost;
    }
    prefix.backupEnd = countOf(backups_);
    if (open_.empty() || soFar + prefix.backupPrice <= open_.front().bound) return true;
    push(index);
    return false;
}

bool PairSearch::keepsLimits(FiberIndex next) {
    const PathRequest& request = instance_.request(demand_).activePath;
    if (!request.limits) return true;
    current_.route.active.push_back(next);
    const bool keeps = finder_.mayContinue(request, current_.route.active);
    current_.route.active.pop_back();
    return keeps;
}

void PairSearch::expand(int index) {
    if (litActive_) litActive_->standAt(current_.route.active);
    for (const Graph::Arc& arc : instance_.graph().arcsFrom(prefixes_[index].node)) {
        if (nodeVisit_[arc.head] == visit_ || !keepsLimits(arc.fiber)) continue;
        Prefix child = prefixes_[index];
        child.parent = index;
        child.fiber = arc.fiber;
        child.node = arc.head;
        // Where there is only one way on, the backup can wait until there is a choice again.
        child.evaluated = instance_.graph().arcsFrom(arc.head).size() <= 2;
        const Edge edge = instance_.edgeOf(arc.fiber);
        child.price += litActive_ ? duals_.costWeight() * instance_.carrierCosts()[edge]
                                  : duals_.forActive()[edge];
        child.rest = litActive_ ? litActive_->leastVia(arc.fiber) : completions_[child.node];
        if (addedToBackup_) child.backupPrice += (*addedToBackup_)[edge];
        for (const EventIndex event : instance_.eventsOn(edge)) {
            if (eventVisit_[event] != visit_) child.price += duals_.forEvent(event);
        }
        if (child.price + child.rest + child.backupPrice >= limit_) continue;
        prefixes_.push_back(child);
        push(countOf(prefixes_) - 1);
    }
}

}  // namespace twinpath::solver
