#include "tests/support/tiny_projects.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

namespace twinpath::test {
namespace {

class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}

    int below(int count) { return static_cast<int>(engine_() % count); }
    bool oneIn(int count) { return below(count) == 0; }
    template <typename Value>
    Value among(std::initializer_list<Value> values) {
        return values.begin()[below(countOf(values))];
    }
    template <typename Item>
    const Item& pick(const std::vector<Item>& items) {
        return items[below(countOf(items))];
    }
    std::pair<std::string, std::string> twoNodes(const Project& project) {
        const int count = countOf(project.nodes);
        const int first = below(count);
        return {project.nodes[first].id, project.nodes[(first + 1 + below(count - 1)) % count].id};
    }

private:
    std::mt19937 engine_;
};

void addNetwork(Project& project, Dice& dice, int nodes, int chords) {
    for (int node = 0; node < nodes; ++node)
        project.nodes.push_back({.id = std::string(1, static_cast<char>('A' + node))});
    const bool limited = dice.oneIn(2);
    const int ring = dice.oneIn(5) ? nodes - 1 : nodes;
    for (int index = 0, links = ring + chords + dice.below(2); index < links; ++index) {
        Link link{.id = "L" + std::to_string(index),
                  .cost = dice.among({1.0, 1.0, 2.0, 3.5, 0.0, 1 / 3.0})};
        std::tie(link.from, link.to) =
            index < ring ? std::pair(project.nodes[index].id, project.nodes[(index + 1) % nodes].id)
                         : dice.twoNodes(project);
        if (limited && !dice.oneIn(4)) link.capacity = dice.among({0, 1, 2, 2, 3, 3, 4, 4, 5, 9});
        if (limited && dice.oneIn(5)) link.capacityReverse = 1 + dice.below(4);
        if (dice.oneIn(2)) link.beta = dice.among({0.0, 0.001, 0.02});
        project.links.push_back(link);
    }
}

void addFaults(Project& project, Dice& dice) {
    Faults& faults = project.faults;
    faults.alpha = 0.004;
    if (!dice.oneIn(3)) faults.beta = 0.001;
    for (int index = dice.below(3); index > 0; --index) {
        faults.conduits.push_back(
            {.id = "C" + std::to_string(index),
             .links = {dice.pick(project.links).id, dice.pick(project.links).id}});
    }
    if (dice.oneIn(2))
        faults.events.push_back(
            {.id = "site", .probability = 0.003, .nodes = {dice.pick(project.nodes).id}});
    if (dice.oneIn(2)) {
        const Link& link = dice.pick(project.links);
        faults.events.push_back({.id = "strand",
                                 .probability = 0.01,
                                 .fibers = {{link.id, dice.oneIn(2) ? link.from : link.to, {}}}});
    }
}

void addDemands(Project& project, Dice& dice, int wanted) {
    const std::vector<FaultEvent> events = deriveFaultEvents(project);
    for (int circuits = 0; circuits < wanted; circuits += project.demands.back().count) {
        Demand demand{
            .id = "D" + std::to_string(circuits),
            .count = circuits + 1 < wanted && dice.oneIn(4)
                         ? 2 + (circuits + 3 < wanted ? dice.below(2) : 0)
                         : 1,
            .size = dice.among({1, 1, 1, 2, 3}),
            .protection = dice.among({Protection::All, Protection::All, Protection::All,
                                      Protection::Listed, Protection::Listed, Protection::None})};
        std::tie(demand.from, demand.to) = dice.twoNodes(project);
        for (const FaultEvent& event : events) {
            if (demand.protection == Protection::Listed && dice.oneIn(2))
                demand.protectedEvents.push_back(event.id);
        }
        if (dice.oneIn(5)) demand.maxBackupHops = 1 + dice.below(3);
        if (dice.oneIn(5)) demand.scheme = dice.among({Scheme::Shared, Scheme::Dedicated});
        project.demands.push_back(demand);
    }
}

void collectPaths(const Problem& problem, NodeIndex at, NodeIndex target, Path& path,
                  std::vector<Path>& paths) {
    if (at == target) return paths.push_back(path);
    const std::vector<NodeIndex> visited = nodesOf(problem, path);
    for (const FiberIndex fiber : problem.fibersFrom(at)) {
        const NodeIndex head = problem.fiber(fiber).head;
        if (std::count(visited.begin(), visited.end(), head) > 0) continue;
        path.push_back(fiber);
        collectPaths(problem, head, target, path, paths);
        path.pop_back();
    }
}

Project weightedProject(Dice& dice) {
    Project project{.bidirectional = dice.oneIn(2)};
    project.weights = {dice.among({1.0, 1.0, 1.0, 0.25, 0.0}),
                       dice.among({1.0, 1.0, 2.0, 5.0, 0.5}),
                       dice.among({50.0, 50.0, 0.0, 500.0}),
                       {}};
    return project;
}

}  // namespace

Project tinyProject(std::uint32_t seed) {
    Dice dice(seed);
    Project project = weightedProject(dice);
    addNetwork(project, dice, 4 + dice.below(2), 1);
    addFaults(project, dice);
    addDemands(project, dice, 3);
    return project;
}

Project smallProject(std::uint32_t seed) {
    Dice dice(seed);
    Project project = weightedProject(dice);
    addNetwork(project, dice, 6 + dice.below(3), 3);
    addFaults(project, dice);
    addDemands(project, dice, 5);
    const auto magnitude = [&](int least, int most) {
        return std::pow(10.0, least + dice.below(most - least + 1));
    };
    const bool wide = dice.oneIn(2);
    for (Link& link : project.links) {
        if (link.capacity) *link.capacity += 2;
        if (wide)
            link.cost *= magnitude(-3, 3) * (dice.oneIn(2) ? 1 : 1 + dice.below(1000) / 997.0);
    }
    if (dice.oneIn(6)) {
        // Only reliability counts, with the probabilities of real cables.
        project.weights = {0, 0, 1, {}};
        project.faults.alpha = 4e-7;
        for (Link& link : project.links) link.beta = magnitude(-9, -6) * (1 + dice.below(9));
    }
    scaleWeights(project, magnitude(-9, 9));
    return project;
}

Project limitedProject(std::uint32_t seed) {
    Dice dice(seed);
    Project project = weightedProject(dice);
    addNetwork(project, dice, 5 + dice.below(3), 4);
    addFaults(project, dice);
    addDemands(project, dice, 4);
    for (Link& link : project.links) {
        link.lengthKm = 50 * dice.below(9);
        if (link.capacity) *link.capacity += 3;
    }
    project.weights.activeKm = dice.among({0.0, 0.0, 0.001, 0.02});
    project.weights.backupKm = dice.among({0.0, 0.001, 0.02});
    const auto limit = [&](auto& item, int odds) {
        if (dice.oneIn(odds)) item.maxActiveKm = 300 + 50 * dice.below(8);
        if (dice.oneIn(odds)) item.maxBackupKm = 400 + 50 * dice.below(10);
        if (dice.oneIn(odds)) item.maxActiveHops = 2 + dice.below(2);
        item.maxBackupHops = dice.oneIn(odds) ? std::optional(2 + dice.below(3)) : std::nullopt;
    };
    limit(project.limits, 4);
    for (Demand& demand : project.demands) {
        limit(demand, 6);
        if (dice.oneIn(6)) demand.avoidLinks = {dice.pick(project.links).id};
        const std::string& node = dice.pick(project.nodes).id;
        if (dice.oneIn(5) && node != demand.from && node != demand.to) demand.avoidNodes = {node};
    }
    return project;
}

Project chainedProject(std::uint32_t seed) {
    Dice dice(seed);
    Project project = weightedProject(dice);
    addNetwork(project, dice, 3 + dice.below(3), dice.below(3));
    const auto newNode = [&] {
        return project.nodes.emplace_back(Node{.id = "N" + std::to_string(project.nodes.size())})
            .id;
    };
    const auto join = [&](const std::string& from, const std::string& to) {
        project.links.push_back({.id = "L" + std::to_string(project.links.size()),
                                 .from = from,
                                 .to = to,
                                 .cost = dice.among({1.0, 1.0, 2.0, 0.0, 1 / 3.0})});
    };
    if (dice.oneIn(2)) {
        const std::string anchor = dice.pick(project.nodes).id;
        const std::string gate = dice.oneIn(3) ? anchor : newNode();
        const std::string far = newNode();
        if (gate != anchor) join(anchor, gate);
        join(gate, far);
        join(far, gate);
    }
    for (int spurs = dice.below(4); spurs > 0; --spurs) {
        const std::string anchor = dice.pick(project.nodes).id;
        join(anchor, newNode());
    }
    for (int splits = 2 + dice.below(5); splits > 0; --splits) {
        const std::string middle = newNode();
        join(middle, std::exchange(project.links[dice.below(countOf(project.links))].to, middle));
    }
    addFaults(project, dice);
    if (dice.oneIn(3)) {
        for (Link& link : project.links) link.lengthKm = 50 * dice.below(9);
        project.weights.backupKm = dice.among({0.0, 0.001, 0.02});
        if (dice.oneIn(2)) project.limits.maxBackupKm = 1200;
    }
    const auto [one, other] = dice.twoNodes(project);
    for (const std::string& source : {one, other}) {
        for (const Node& node : project.nodes) {
            if (node.id == source) continue;
            project.demands.push_back({.id = source + node.id,
                                       .from = source,
                                       .to = node.id,
                                       .size = dice.among({1, 1, 2})});
        }
    }
    return project;
}

Project opticalProject(std::uint32_t seed) {
    Dice dice(seed);
    Project project = weightedProject(dice);
    addNetwork(project, dice, 4 + dice.below(2), 2);
    addFaults(project, dice);
    addDemands(project, dice, 3);
    OpticalLayer& layer = project.optical.emplace();
    layer.slotCount = 2 + dice.below(3);
    layer.regeneratorCost = dice.among({0.0, 0.5, 3.0, 10.0});
    layer.modes = {{.id = "near", .reachKm = 300 + 100 * dice.below(4)},
                   {.id = "far", .gbps = 200, .width = 2, .osnrDb = 19 + dice.below(3)}};
    if (dice.oneIn(3)) layer.modes.pop_back();
    if (dice.oneIn(2)) {
        layer.regeneratorSites.emplace();
        for (const Node& node : project.nodes) {
            if (dice.oneIn(3)) layer.regeneratorSites->push_back(node.id);
        }
    }
    for (Link& link : project.links) {
        link.lengthKm = 50 + 50 * dice.below(6);
        if (link.capacity) *link.capacity += 1;
    }
    for (Demand& demand : project.demands) {
        if (dice.oneIn(8) && layer.modes.size() > 1) demand.gbps = 200;
        if (dice.oneIn(8)) demand.maxBackupKm = 400 + 50 * dice.below(6);
    }
    project.weights.backupKm = dice.among({0.0, 0.0, 0.002});
    project.weights.activeKm = dice.among({0.0, 0.0, 0.002});
    return project;
}

Project builtLineProject(std::uint32_t seed) {
    Project project = opticalProject(seed);
    Dice dice(~seed);
    OpticalLayer& layer = *project.optical;
    layer.slotCount = std::min(layer.slotCount + 1, 4);
    layer.fibers = {{.id = "shifted", .dispersionPsNmKm = -4, .gammaPerWKm = 1.9}};
    for (TransceiverMode& mode : layer.modes) {
        if (!dice.oneIn(3)) mode.maxDispersionPsNm = 4000 + 1000 * dice.below(4);
        if (dice.oneIn(3)) mode.txOsnrDb = 30;
        if (dice.oneIn(3)) mode.powerDb = 1;
    }
    for (Link& link : project.links) {
        if (dice.oneIn(3)) link.fiber = "shifted";
        if (dice.oneIn(4)) link.lossDb = 0.25 * *link.lengthKm;
        if (dice.oneIn(4)) link.spanList = {{0.4 * *link.lengthKm}, {0.6 * *link.lengthKm}};
        const int slot = dice.below(layer.slotCount);
        if (dice.oneIn(3)) link.takenSlots = {{slot, slot}};
    }
    return project;
}

std::uint32_t trials(std::uint32_t usual) {
    const char* factor = std::getenv("TWINPATH_TRIALS");
    return usual * (factor ? std::stoi(factor) : 1);
}

Project mixedProject(std::uint32_t seed) {
    return seed % 2 == 0 ? tinyProject(seed / 2) : limitedProject(seed / 2);
}

void scaleWeights(Project& project, double factor) {
    project.weights.active *= factor;
    project.weights.reserved *= factor;
    project.weights.reliability *= factor;
}

std::vector<Route> everyValidRoute(const Problem& problem, DemandIndex demand) {
    std::vector<Path> paths;
    Path path;
    collectPaths(problem, problem.commodity(demand).source, problem.commodity(demand).target, path,
                 paths);
    std::vector<Route> routes;
    for (const Path& active : paths) {
        if (!problem.commodity(demand).active().admits(active)) continue;
        std::vector<EventIndex> threats = problem.eventsCutting(active);
        std::erase_if(threats,
                      [&](EventIndex event) { return !problem.mustSurvive(demand, event); });
        if (threats.empty()) {
            routes.push_back({active, {}});
            continue;
        }
        for (const Path& backup : paths) {
            const std::vector<EventIndex> cutting = problem.eventsCutting(backup);
            const bool disjoint =
                std::find_first_of(cutting.begin(), cutting.end(), threats.begin(),
                                   threats.end()) == cutting.end();
            if (disjoint && problem.commodity(demand).backup().admits(backup)) {
                routes.push_back({active, backup});
            }
        }
    }
    return routes;
}

}  // namespace twinpath::test
