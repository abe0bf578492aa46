#include <gtest/gtest.h>

#include <bit>
#include <random>
#include <set>

#include "core/analysis/availability.h"
#include "core/analysis/cut.h"
#include "core/analysis/double_faults.h"
#include "core/analysis/link_table.h"
#include "tests/support/sample_designs.h"

namespace twinpath {
namespace {

/// A random simple path, or none if the walk meets a dead end.
std::vector<std::string> wander(const Project& project, const Demand& demand,
                                std::mt19937& random) {
    std::set<std::string> seen{demand.from};
    std::vector<std::string> path;
    for (std::string at = demand.from; at != demand.to;) {
        std::vector<std::pair<std::string, std::string>> steps;
        for (const Link& link : project.links) {
            if (link.from == at && !seen.contains(link.to)) steps.emplace_back(link.id, link.to);
            if (link.to == at && !seen.contains(link.from)) steps.emplace_back(link.id, link.from);
        }
        if (steps.empty()) return {};
        const auto& step = steps[random() % steps.size()];
        path.push_back(step.first);
        seen.insert(at = step.second);
    }
    return path;
}

/// A ring with chords, mixed demands, and routes that need not be disjoint or even there.
Assessment randomCase(unsigned seed, double beta) {
    std::mt19937 random(seed);
    const auto name = [](unsigned long number) { return std::to_string(number); };
    Project project{.bidirectional = seed % 2 == 0};
    for (unsigned node = 0; node < 5; ++node) project.nodes.push_back({name(node)});
    for (unsigned link = 0; link < 8; ++link) {
        const unsigned long reach = link < 5 ? 1 : 1 + random() % 3;
        project.links.push_back({"L" + name(link), name(link % 5), name((link + reach) % 5)});
    }
    project.faults.beta = beta;
    project.faults.events = {{"duct", beta, {"L0", "L" + name(1 + random() % 7)}},
                             {"laser", 3 * beta, {}, {}, {{"L2", "2"}}}};
    std::vector<DesignRoute> routes;
    for (unsigned index = 0; index < 9; ++index) {
        const unsigned long from = random() % 5;
        Demand demand{"D" + name(index), name(from), name((from + 1 + random() % 4) % 5)};
        demand.size = 1 + static_cast<int>(random() % 3);
        if (random() % 6 == 0) demand.scheme = Scheme::Dedicated;
        if (random() % 4 == 0) {
            demand.protection = Protection::Listed;
            demand.protectedEvents = {"duct", "cut:L" + name(random() % 8)};
        }
        DesignRoute route{demand.id, wander(project, demand, random)};
        const auto overlaps = [&] {
            return std::find_first_of(route.active.begin(), route.active.end(),
                                      route.backup.begin(),
                                      route.backup.end()) != route.active.end();
        };
        for (int tries = 0; tries < 8 && (route.backup.empty() || overlaps()); ++tries) {
            route.backup = wander(project, demand, random);
        }
        project.demands.push_back(demand);
        if (!route.active.empty()) routes.push_back(route);
    }
    project.designs = {test::designWith(project, Scheme::Shared, routes)};
    return test::assess(project);
}

/// The documented rules, spelled out with no regard to speed. `state` has a bit for each event.
class Reference {
public:
    Reference(const Assessment& assessment, unsigned state)
        : assessment_(assessment), problem_(assessment.problem()), state_(state) {
        for (const FiberUse& use : assessment.verdict().fibers) pool_.push_back(use.shared);
    }

    std::vector<bool> down() {
        std::vector<bool> result(problem_.circuitCount());
        for (const bool entitled : {true, false}) {
            for (int circuit = 0; circuit < problem_.circuitCount(); ++circuit) {
                const Route& route = assessment_.verdict().routing[circuit];
                if (isCut(route.active, problem_.demandOf(circuit)) != entitled) continue;
                result[circuit] = route.blocked() || (isCut(route.active) && !restore(circuit));
            }
        }
        return result;
    }

private:
    [[nodiscard]] bool isCut(const Path& path, std::optional<DemandIndex> coveredFor = {}) const {
        for (const EventIndex event : problem_.eventsCutting(path)) {
            if ((state_ >> event & 1) && (!coveredFor || problem_.covers(*coveredFor, event))) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::set<FiberIndex> fibersOf(const Path& path) const {
        std::set<FiberIndex> fibers(path.begin(), path.end());
        for (const FiberIndex fiber : path) {
            if (problem_.bidirectional()) fibers.insert(opposite(fiber));
        }
        return fibers;
    }

    bool restore(CircuitIndex circuit) {
        const Route& route = assessment_.verdict().routing[circuit];
        if (route.backup.empty() || isCut(route.backup)) return false;
        if (assessment_.schemeOf(circuit) == Scheme::Dedicated) return true;
        std::vector<std::int64_t> after = pool_;
        for (const FiberIndex fiber : fibersOf(route.backup)) {
            if (fibersOf(route.active).contains(fiber)) continue;
            if ((after[fiber] -= assessment_.sizeOf(circuit)) < 0) return false;
        }
        pool_ = after;
        return true;
    }

    const Assessment& assessment_;
    const Problem& problem_;
    unsigned state_;
    std::vector<std::int64_t> pool_;
};

struct Enumerated {
    std::vector<double> downtime;
    double threeOrMore = 0;
};

Enumerated enumerate(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    Enumerated result{std::vector<double>(problem.circuitCount())};
    for (unsigned state = 0; state < 1U << problem.eventCount(); ++state) {
        double probability = 1;
        for (int event = 0; event < problem.eventCount(); ++event) {
            const double p = problem.event(event).probability;
            probability *= state >> event & 1 ? p : 1 - p;
        }
        if (std::popcount(state) >= 3) result.threeOrMore += probability;
        const std::vector<bool> down = Reference(assessment, state).down();
        for (int circuit = 0; circuit < problem.circuitCount(); ++circuit) {
            if (down[circuit]) result.downtime[circuit] += probability;
        }
    }
    return result;
}

TEST(Availability, AgreesWithEnumeratingEveryCombinationOfEvents) {
    int contended = 0;
    for (unsigned seed = 1; seed <= 24; ++seed) {
        SCOPED_TRACE(seed);
        const Assessment assessment = randomCase(seed, seed % 3 == 0 ? 0.05 : 0.0005);
        const Enumerated exact = enumerate(assessment);
        const Availability found = computeAvailability(assessment);
        EXPECT_NEAR(found.threeOrMore, exact.threeOrMore, 1e-13);
        EXPECT_LE(found.largestError, exact.threeOrMore + 1e-13);
        for (int circuit = 0; circuit < countOf(found.circuits); ++circuit) {
            const Downtime& down = found.circuits[circuit];
            EXPECT_GE(exact.downtime[circuit], down.atLeast - 1e-13);
            EXPECT_LE(exact.downtime[circuit], down.atMost + 1e-13);
            EXPECT_NEAR(down.total(), exact.downtime[circuit], found.largestError + 1e-13);
            contended += down.contention > 0;
        }
    }
    EXPECT_GT(contended, 20);
}

TEST(DoubleFaults, FindsTheLosersThatPlayingEachPairDoes) {
    int losses = 0;
    for (unsigned seed = 1; seed <= 300; ++seed) {
        const Assessment assessment = randomCase(seed, 0.001);
        const Problem& problem = assessment.problem();
        std::vector<BackupEvents> events;
        for (const Route& route : assessment.verdict().routing) {
            BackupEvents& own =
                events.emplace_back(BackupEvents{.cuts = problem.eventsCutting(route.backup)});
            if (route.backup.empty()) continue;
            std::ranges::set_difference(problem.eventsCutting(route.active), own.cuts,
                                        std::back_inserter(own.triggers));
        }
        DoubleFaults faults(problem, Switchover(assessment), events);
        for (EventIndex first = 0; first < problem.eventCount(); ++first) {
            std::set<std::pair<EventIndex, CircuitIndex>> found;
            std::set<std::pair<EventIndex, CircuitIndex>> played;
            faults.forEachLoser(first, [&](EventIndex second, CircuitIndex circuit) {
                found.emplace(second, circuit);
            });
            for (EventIndex second = first; second < problem.eventCount(); ++second) {
                const std::vector<FailedPart> parts{
                    {FailedPart::Kind::Event, problem.event(first).id},
                    {FailedPart::Kind::Event, problem.event(second).id}};
                for (const Hit& hit : simulateCut(assessment, parts).hits) {
                    if (hit.fate == Fate::NoReserve) played.emplace(second, hit.circuit);
                }
            }
            ASSERT_EQ(found, played) << seed << " " << first;
            losses += countOf(found);
        }
    }
    EXPECT_GT(losses, 1000);
}

TEST(Cut, AgreesWithTheRulesSpelledOut) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
        const Assessment assessment = randomCase(seed, 0.001);
        for (unsigned state = seed; state < 1024; state += 41) {
            std::vector<FailedPart> parts;
            for (int event = 0; event < assessment.problem().eventCount(); ++event) {
                if (!(state >> event & 1)) continue;
                parts.push_back({FailedPart::Kind::Event, assessment.problem().event(event).id});
            }
            std::vector<bool> down;
            for (const Route& route : assessment.verdict().routing) down.push_back(route.blocked());
            for (const Hit& hit : simulateCut(assessment, parts).hits) {
                down[hit.circuit] = hit.fate != Fate::Restored;
            }
            EXPECT_EQ(down, Reference(assessment, state).down()) << seed << " " << state;
        }
    }
}

TEST(Sweep, LosesExactlyTheCircuitsThatTheVerifierCallsExposed) {
    for (unsigned seed = 1; seed <= 100; ++seed) {
        const Assessment assessment = randomCase(seed, 0.001);
        std::vector<int> exposed(assessment.problem().eventCount());
        for (const UnmetCircuit& unmet : assessment.verdict().unmet) {
            for (const EventIndex event : unmet.exposedTo) ++exposed[event];
        }
        for (const SweepRow& row : sweepEvents(assessment)) {
            EXPECT_EQ(row.lostProtected, exposed[row.event]) << seed;
        }
        for (FiberIndex fiber = 0; fiber < assessment.problem().fiberCount(); ++fiber) {
            const std::vector<EventLoad> loads = explainReserve(assessment, fiber).events;
            EXPECT_EQ(loads.empty() ? 0 : loads.front().lambdas,
                      assessment.verdict().fibers[fiber].shared);
        }
    }
}

}  // namespace
}  // namespace twinpath
