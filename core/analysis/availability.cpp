#include "core/analysis/availability.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/analysis/switchover.h"
#include "core/io/text/numbers.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

/// The events' chances, in the forms that products over them need.
struct Chances {
    std::vector<double> logCalm;  ///< By event: log(1 - p).
    std::vector<double> odds;     ///< By event: p / (1 - p).
    double noFault = 1;           ///< Times the odds of some events: exactly those are under way.
    double threeOrMore = 0;

    explicit Chances(const Problem& problem) {
        std::array<double, 3> exactly{1, 0, 0};
        for (const FaultEvent& event : problem.events()) {
            // Merged events can add up to more than 1, and a certain one would have no odds.
            const double p = std::min(event.probability, 1 - 1e-15);
            logCalm.push_back(std::log1p(-p));
            odds.push_back(p / (1 - p));
            threeOrMore += exactly[2] * p;
            exactly = {exactly[0] * (1 - p), exactly[1] * (1 - p) + exactly[0] * p,
                       exactly[2] * (1 - p) + exactly[1] * p};
        }
        noFault = exactly[0];
    }

    [[nodiscard]] double logNoneOf(const std::vector<EventIndex>& events) const {
        double sum = 0;
        for (const EventIndex event : events) sum += logCalm[event];
        return sum;
    }
};

double anyFromLogNone(double logNone) {
    return 0.0 - std::expm1(logNone);
}

/// What is known of a circuit while it calls on an intact backup.
struct Tally {
    /// The events that cut its active path but not its backup, ascending.
    std::vector<EventIndex> triggers;
    /// By trigger: log of the chance that nothing it loses to comes with it. A pair of triggers is
    /// booked under the earlier one.
    std::vector<double> logSpared;
    double backupIntact = 0;
    double examined = 0;  ///< The probability of the single and double faults in which it calls.
    double lost = 0;      ///< That of those in which it finds no reserve.
};

/// Plays every single and double fault.
class ContentionCount {
public:
    ContentionCount(const Assessment& assessment, const Chances& chances,
                    std::vector<Tally>& tallies)
        : problem_(assessment.problem()),
          chances_(chances),
          tallies_(tallies),
          switchover_(assessment) {
        for (const FaultEvent& event : problem_.events()) {
            cutBy_.push_back(switchover_.circuitsOn(event.fibers));
        }
    }

    /// The circuits whose backups share something that is less than all its sharers want.
    [[nodiscard]] std::vector<CircuitIndex> atRisk() const {
        std::vector<CircuitIndex> all(problem_.circuitCount());
        std::iota(all.begin(), all.end(), 0);
        return switchover_.shortageOf(all).circuits;
    }

    void run(const WorkControl& control) {
        const int events = problem_.eventCount();
        for (EventIndex first = 0; first < events; ++first) {
            control.checkpoint(1 - std::pow(1 - static_cast<double>(first) / events, 2));
            if (chances_.odds[first] == 0) continue;
            for (EventIndex second = first; second < events; ++second) {
                if (chances_.odds[second] > 0) play(first, second);
            }
        }
    }

private:
    /// A single fault is a pair of equal events.
    void play(EventIndex first, EventIndex second) {
        const auto unite = [](const std::vector<int>& a, const std::vector<int>& b,
                              std::vector<int>& both) {
            both.resize(a.size() + b.size());
            both.erase(std::set_union(a.begin(), a.end(), b.begin(), b.end(), both.begin()),
                       both.end());
        };
        unite(cutBy_[first], cutBy_[second], cut_);
        unite(problem_.event(first).fibers, problem_.event(second).fibers, failure_.fibers);
        failure_.events.assign({first, second});
        const bool single = first == second;
        const double probability =
            chances_.noFault * chances_.odds[first] * (single ? 1 : chances_.odds[second]);
        for (const Hit& hit : switchover_.play(failure_, cut_)) {
            if (!hit.called()) continue;
            Tally& tally = tallies_[hit.circuit];
            tally.examined += probability;
            if (hit.fate == Fate::Restored) continue;
            tally.lost += probability;
            const bool firstTriggers = containsSorted(tally.triggers, first);
            const auto trigger = std::lower_bound(tally.triggers.begin(), tally.triggers.end(),
                                                  firstTriggers ? first : second);
            tally.logSpared[trigger - tally.triggers.begin()] +=
                single ? -HUGE_VAL : chances_.logCalm[firstTriggers ? second : first];
        }
    }

    const Problem& problem_;
    const Chances& chances_;
    std::vector<Tally>& tallies_;
    Switchover switchover_;
    std::vector<std::vector<CircuitIndex>> cutBy_;  ///< By event.
    std::vector<CircuitIndex> cut_;
    Failure failure_;
};

Downtime pathDowntime(const Problem& problem, const Chances& chances, const Route& route,
                      Tally& tally) {
    if (route.blocked()) return {};
    const std::vector<EventIndex> active = problem.eventsCutting(route.active);
    Downtime down{.unprotected = anyFromLogNone(chances.logNoneOf(active))};
    down.paths = down.unprotected;
    if (!route.backup.empty()) {
        const std::vector<EventIndex> backup = problem.eventsCutting(route.backup);
        std::vector<EventIndex> common;
        std::vector<EventIndex> backupOnly;
        for (const EventIndex event : active) {
            if (!containsSorted(backup, event)) tally.triggers.push_back(event);
        }
        for (const EventIndex event : backup) {
            (containsSorted(active, event) ? common : backupOnly).push_back(event);
        }
        tally.logSpared.resize(tally.triggers.size());
        tally.backupIntact = std::exp(chances.logNoneOf(backup));
        const double together = anyFromLogNone(chances.logNoneOf(common));
        down.paths = together + (1 - together) * anyFromLogNone(chances.logNoneOf(tally.triggers)) *
                                    anyFromLogNone(chances.logNoneOf(backupOnly));
    }
    down.atLeast = down.atMost = down.paths;
    return down;
}

/// The bounds take every larger fault as won, or as lost. The estimate takes it as lost when it
/// holds a single or double fault that is.
void addContention(const Chances& chances, const Tally& tally, Downtime& down) {
    double estimate = 0;
    double logNoneYet = 0;
    for (int position = 0; position < countOf(tally.triggers); ++position) {
        const double logCalm = chances.logCalm[tally.triggers[position]];
        estimate += std::exp(logNoneYet) * anyFromLogNone(logCalm) *
                    anyFromLogNone(tally.logSpared[position]);
        logNoneYet += logCalm;
    }
    const double calls = tally.backupIntact * anyFromLogNone(logNoneYet);
    const double most = tally.lost + std::max(0.0, calls - tally.examined);
    down.contention = std::clamp(tally.backupIntact * estimate, tally.lost, most);
    down.atLeast += tally.lost;
    down.atMost += most;
}

/// To two significant digits, so that a bound is still one when printed.
double roundedUp(double value) {
    const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
    return std::ceil(value / unit) * unit;
}

void summarize(Availability& availability) {
    const std::vector<Downtime>& circuits = availability.circuits;
    for (CircuitIndex circuit = 0; circuit < countOf(circuits); ++circuit) {
        const Downtime& down = circuits[circuit];
        availability.meanDowntime += down.total() / countOf(circuits);
        availability.largestError = std::max(
            {availability.largestError, down.total() - down.atLeast, down.atMost - down.total()});
        if (!availability.worst || down.total() > circuits[*availability.worst].total()) {
            availability.worst = circuit;
        }
    }
}

}  // namespace

Availability computeAvailability(const Assessment& assessment, const WorkControl& control) {
    const Problem& problem = assessment.problem();
    const Chances chances(problem);
    Availability availability{.threeOrMore = chances.threeOrMore};
    std::vector<Tally> tallies(problem.circuitCount());
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        availability.circuits.push_back(pathDowntime(
            problem, chances, assessment.verdict().routing[circuit], tallies[circuit]));
    }
    ContentionCount count(assessment, chances, tallies);
    const std::vector<CircuitIndex> atRisk = count.atRisk();
    if (!atRisk.empty()) count.run(control);
    for (const CircuitIndex circuit : atRisk)
        addContention(chances, tallies[circuit], availability.circuits[circuit]);
    summarize(availability);
    return availability;
}

std::string describeAvailability(const Problem& problem, const Availability& availability) {
    if (!availability.worst) return "There are no circuits.";
    double least = 0;
    double most = 0;
    for (const Downtime& down : availability.circuits) {
        least += down.atLeast / countOf(availability.circuits);
        most += down.atMost / countOf(availability.circuits);
    }
    const std::string from = availabilityText(most);
    const std::string to = availabilityText(least);
    return fmt::format("Mean availability is {}{}. The lowest is {}, for circuit {}.",
                       availabilityText(availability.meanDowntime),
                       from == to ? "" : fmt::format(" (bounds: {} to {})", from, to),
                       availabilityText(availability.circuits[*availability.worst].total()),
                       problem.circuitLabel(*availability.worst));
}

std::string describeAssumptions(const Availability& availability) {
    const std::string model =
        "Each event's probability is taken as the share of time it lasts, independently of the "
        "others, and switching as instant. Cuts of both paths are counted exactly. ";
    if (availability.largestError < 1e-15) {
        return model + "Three or more faults at once add no error here.";
    }
    return model +
           fmt::format(
               "Contention for what backups share is counted from every single and double fault, "
               "serving circuits in the project's order. Three or more faults overlap {:.3g}% of "
               "the time; leaving them out changes no circuit's availability by more than {:.3g} "
               "percentage points.",
               100 * availability.threeOrMore, roundedUp(100 * availability.largestError));
}

}  // namespace twinpath
