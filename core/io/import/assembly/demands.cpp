#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

#include "core/io/import/assembly/assembly.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/fault_events.h"
#include "core/model/field_table.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {
namespace {

/// The entries of a file that make one demand.
struct Bundle {
    const DraftDemand* first = nullptr;
    int from = 0;
    int to = 0;
    /// Forward and back.
    std::array<double, 2> lambdas{};
    std::array<double, 2> unstated{};
    std::array<int, 2> entries{};

    [[nodiscard]] double circuits(double rate) const {
        const double most =
            std::max(lambdas[0] + unstated[0] / rate, lambdas[1] + unstated[1] / rate);
        // 0.1 + 0.2 must not round up past 0.3.
        return std::max(1.0, std::ceil(most * (1 - 1e-12)));
    }
};

/// Finds the project's node for a demand's end, which may come from another file.
class EndFinder {
public:
    EndFinder(const Draft& draft, const NameFinder& nodes, const Project& project)
        : nodes_(nodes), count_(countOf(project.nodes)), byPosition_(draft.demandsByPosition) {
        if (byPosition_ && !draft.nodes.empty()) {
            checkPositions(draft, project);
            return;
        }
        // Numbered nodes are the same in two files if their names are, whatever their numbers.
        for (const DraftNode& node : draft.nodes) {
            if (const auto index = node.name.empty() ? std::nullopt : nodes.find(node.name)) {
                const std::optional<int> sameId = nodes.find(node.id);
                if (!sameId || project.nodes[*sameId].label() != node.name)
                    byName_[node.id] = *index;
            }
        }
    }

    [[nodiscard]] bool byPosition() const { return byPosition_; }

    int require(const std::string& name, const Place& place) const {
        if (byPosition_) {
            const double position = parsePlainNumber(name).value_or(-1);
            if (position >= 0 && position < count_) return static_cast<int>(position);
            place.fail("the traffic is for more nodes than the network's {}", count_);
        }
        if (const auto found = byName_.find(name); found != byName_.end()) return found->second;
        // GNPy's services name "trx X" for the node "roadm X".
        if (name.starts_with("trx") && !nodes_.knows(name) && name.size() > 4) {
            for (const std::string& other : {"roadm" + name.substr(3), name.substr(4)}) {
                if (const std::optional<int> index = nodes_.find(other)) return *index;
            }
        }
        return nodes_.require(name, place);
    }

private:
    /// Names count before positions if the network has them all, and must not contradict them.
    void checkPositions(const Draft& draft, const Project& project) {
        std::map<int, const DraftNode*> named;
        const DraftNode* moved = nullptr;
        for (const DraftNode& node : draft.nodes) {
            const std::optional<int> index =
                node.name.empty() ? std::nullopt : nodes_.find(node.name);
            if (!index || foldedName(project.nodes[*index].label()) != foldedName(node.name))
                continue;
            named[*index] = &node;
            if (&node - draft.nodes.data() != *index) moved = &node;
        }
        if (named.size() == draft.nodes.size()) {
            for (const auto& [index, node] : named) byName_[node->id] = index;
            byPosition_ = false;
        } else if (countOf(draft.nodes) != count_) {
            draft.nodes.front().place.fail(
                "the traffic is for {}, and the network has {}: give its nodes the network's names",
                counted(countOf(draft.nodes), "node"), count_);
        } else if (moved) {
            moved->place.fail(
                "the network has {} in another position: give all nodes the network's names",
                quote(moved->name));
        }
    }

    const NameFinder& nodes_;
    int count_;
    bool byPosition_;
    std::unordered_map<std::string, int> byName_;
};

class Bundler {
public:
    Bundler(bool merges, bool bidirectional, const LambdaRate& rate)
        : merges_(merges), bidirectional_(bidirectional), rate_(rate) {}

    void add(const DraftDemand& entry, int from, int to) {
        const Demand& terms = entry.demand;
        const bool flips = bidirectional_ && to < from;
        std::size_t index = bundles.size();
        if (merges_) {
            Terms key;
            for (const ItemField<Demand>& field : fieldTable<Demand>()) {
                if (field.presence != Presence::Required && field.key != "count")
                    key.push_back(field.get(terms));
            }
            const std::uint64_t kind = kinds_.emplace(key, kinds_.size()).first->second;
            const std::uint64_t pair = (flips ? to : from) * limits::nodes + (flips ? from : to);
            index = positions_.emplace(kind << 32U | pair, index).first->second;
        }
        if (index == bundles.size()) bundles.push_back({&entry, from, to});
        checkLimit(entry.place, bundles.size(), limits::circuits, "circuits");
        Bundle& bundle = bundles[index];
        const int side = bundle.from == from ? 0 : 1;
        ++bundle.entries[side];
        if (!entry.amount.unit.stated()) {
            bundle.unstated[side] += entry.amount.value / terms.size;
        } else {
            const bool counted = entry.amount.unit.kind == Unit::Kind::Lambdas;
            bundle.lambdas[side] += *rate_.lambdas(entry.amount) / (counted ? 1 : terms.size);
        }
    }

    std::vector<Bundle> bundles;

private:
    /// What demands must have in common to be merged.
    using Terms = std::vector<StoredValue>;

    bool merges_;
    bool bidirectional_;
    LambdaRate rate_;
    std::map<Terms, std::uint64_t> kinds_;
    std::unordered_map<std::uint64_t, std::size_t> positions_;
};

double totalCircuits(const std::vector<Bundle>& bundles, double rate) {
    double total = 0;
    for (const Bundle& bundle : bundles) total += bundle.circuits(rate);
    return total;
}

/// Small whole numbers count circuits. Other traffic gets the finest round rate that keeps to a few
/// circuits a demand.
double workableRate(const std::vector<Bundle>& bundles) {
    const auto demands = static_cast<double>(bundles.size());
    double sum = 0;
    bool whole = true;
    for (const Bundle& bundle : bundles) {
        const double most = std::max(bundle.unstated[0], bundle.unstated[1]);
        sum += most;
        whole = whole && most == std::floor(most);
    }
    if (whole && sum <= std::min<double>(10 * demands, limits::circuits)) return 1;
    const double stated = totalCircuits(bundles, std::numeric_limits<double>::infinity()) - demands;
    const double wanted = stated + std::max(demands, std::min(4 * demands, 20'000.0));
    const double finest = std::clamp(sum / wanted, 1e-30, 1e30);
    for (int power = static_cast<int>(std::floor(std::log10(finest))); power < 40; ++power) {
        for (const int digit : {1, 2, 5}) {
            const double rate = *parsePlainNumber(fmt::format("{}e{}", digit, power));
            if (totalCircuits(bundles, rate) <= wanted) return rate;
        }
    }
    return 1;
}

std::vector<Bundle> bundleEntries(const Draft& draft, const NameFinder& nodes,
                                  const Project& project, const LambdaRate& rate,
                                  ImportNotes& notes) {
    const EndFinder ends(draft, nodes, project);
    Bundler bundler(!draft.exact, project.bidirectional, rate);
    int empty = 0;
    int loops = 0;
    for (const DraftDemand& entry : draft.demands) {
        const int from = ends.require(entry.demand.from, entry.place);
        const int to = ends.require(entry.demand.to, entry.place);
        if (entry.amount.value < 0) entry.place.fail("the traffic is negative");
        if (entry.amount.value == 0 || from == to) {
            ++(entry.amount.value == 0 ? empty : loops);
            continue;
        }
        bundler.add(entry, from, to);
        if (entry.bothWays) bundler.add(entry, to, from);
    }
    if (empty > 0) notes.leaveOut(counted(empty, "demand") + " with no traffic.");
    if (loops > 0) notes.warn(counted(loops, "demand") + " from a node to itself dropped.");
    if (ends.byPosition()) {
        notes.assume("The traffic names no nodes, so it follows the order of the network's nodes.");
    }
    const auto any = [&](auto test) { return std::ranges::any_of(bundler.bundles, test); };
    if (any([](const Bundle& bundle) { return bundle.entries[0] > 1 || bundle.entries[1] > 1; })) {
        notes.assume("Repeated demands between the same nodes were added up.");
    }
    if (any([](const Bundle& bundle) { return bundle.entries[1] > 0; })) {
        notes.assume("Circuits are bidirectional, so of the two directions the larger counts.");
    }
    return std::move(bundler.bundles);
}

/// Gives the rate for traffic that has no unit.
double settleRate(const Draft& draft, const std::vector<Bundle>& bundles, const LambdaRate& rate,
                  Import& import) {
    const auto uses = [&](Unit::Kind kind) {
        return std::ranges::any_of(draft.demands, [&](const DraftDemand& entry) {
            return entry.amount.unit.kind == kind && entry.amount.value > 0;
        });
    };
    if (uses(Unit::Kind::BitRate)) {
        import.notes.assume("Traffic becomes circuits at {} Gbit/s per lambda, rounded up.",
                            rate.gbps);
        import.choices.lambdaRate = rate.gbps;
        import.choices.rateInGbps = true;
    }
    if (!uses(Unit::Kind::Unstated) || bundles.empty()) return 1;
    const double chosen = rate.unstated ? *rate.unstated : workableRate(bundles);
    import.choices.lambdaRate = chosen;
    import.choices.rateInGbps = false;
    import.notes.assume(
        rate.unstated
            ? fmt::format("Traffic becomes circuits at {} per lambda, rounded up.", chosen)
            : fmt::format(
                  "The traffic has no unit. A rate of {} per lambda was chosen, which gives {} "
                  "circuits; set the rate to change that.",
                  chosen, totalCircuits(bundles, chosen)));
    return chosen;
}

void checkProtectedEvents(const std::vector<Bundle>& bundles, const Project& project) {
    std::optional<IdIndex> events;
    for (const Bundle& bundle : bundles) {
        for (const std::string& event : bundle.first->demand.protectedEvents) {
            if (!events) events.emplace(deriveFaultEvents(project));
            if (events->contains(event)) continue;
            bundle.first->place.fail("\"protect\" is {}, which is not all, none or a fault event",
                                     quote(event));
        }
    }
}

}  // namespace

std::optional<double> LambdaRate::lambdas(const Amount& amount) const {
    if (amount.unit.kind == Unit::Kind::Lambdas) return amount.scaled();
    if (amount.unit.kind == Unit::Kind::BitRate) return amount.scaled() / gbps;
    return unstated ? std::optional(amount.value / *unstated) : std::nullopt;
}

LambdaRate givenRate(const Draft& draft, const ImportOptions& options) {
    if (!options.lambdaRate) return {};
    LambdaRate rate{*options.lambdaRate, options.lambdaRate};
    // No lambda carries this many Gbit/s, so the rate is in the file's own, smaller unit.
    constexpr double implausibleGbps = 10'000;
    if (rate.gbps < implausibleGbps) return rate;
    Unit unit;
    if (!draft.links.empty() && draft.links.front().capacity)
        unit = draft.links.front().capacity->unit;
    if (!draft.demands.empty()) unit = draft.demands.front().amount.unit;
    if (unit.kind == Unit::Kind::BitRate && unit.scale < 1) rate.gbps /= std::round(1 / unit.scale);
    return rate;
}

void assembleDemands(const Draft& draft, const NameFinder& nodes, Project& project,
                     Import& import) {
    const LambdaRate rate = givenRate(draft, import.options);
    const std::vector<Bundle> bundles = bundleEntries(draft, nodes, project, rate, import.notes);
    const double unstatedRate = settleRate(draft, bundles, rate, import);
    checkProtectedEvents(bundles, project);

    project.demands.clear();
    const NameFinder links = linkFinderFor(project);
    UniqueIds ids;
    double total = 0;
    for (const Bundle& bundle : bundles) {
        const double circuits = bundle.circuits(unstatedRate);
        if (!((total += circuits) <= limits::circuits)) {
            bundle.first->place.fail(
                "the demands are over the limit of {} circuits; a higher rate per lambda gives "
                "fewer",
                limits::circuits);
        }
        Demand demand = bundle.first->demand;
        demand.from = project.nodes[bundle.from].id;
        demand.to = project.nodes[bundle.to].id;
        demand.count = static_cast<int>(circuits);
        for (std::string& node : demand.avoidNodes)
            node = project.nodes[nodes.require(node, bundle.first->place)].id;
        for (std::string& link : demand.avoidLinks)
            link = project.links[links.require(link, bundle.first->place)].id;
        if (!demand.id.empty()) demand.id = ids.claim(demand.id);
        project.demands.push_back(std::move(demand));
    }
    for (Demand& demand : project.demands) {
        if (demand.id.empty()) demand.id = ids.next("D");
    }
}

}  // namespace twinpath::importing
