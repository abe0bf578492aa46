#include "core/analysis/availability.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/analysis/double_faults.h"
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

    /// The chance that just one or two events are under way, with one of `some` and none of
    /// `barred` among them. The two lists are ascending, and have no event in common.
    [[nodiscard]] double ofOneOrTwo(const std::vector<EventIndex>& some,
                                    const std::vector<EventIndex>& barred) const {
        std::vector<EventIndex> named;
        std::ranges::merge(some, barred, std::back_inserter(named));
        named.push_back(countOf(odds));
        // Taking these from the sum of all would lose every digit beside a near-certain event.
        double partners = 1;
        EventIndex from = 0;
        for (const EventIndex event : named) {
            partners += std::reduce(odds.begin() + from, odds.begin() + event);
            from = event + 1;
        }
        double sum = 0;
        for (const EventIndex event : some) {
            sum += odds[event] * partners;
            partners += odds[event];
        }
        return noFault * sum;
    }
};

double anyFromLogNone(double logNone) {
    return 0.0 - std::expm1(logNone);
}

/// What is known of a circuit while it calls on an intact backup.
struct Tally {
    /// By trigger: log of the chance that nothing it loses to comes with it. A pair of triggers is
    /// booked under the earlier one.
    std::vector<double> logSpared;
    double backupIntact = 0;
    double examined = 0;  ///< The probability of the single and double faults in which it calls.
    double lost = 0;      ///< That of those in which it finds no reserve.
};

/// Books every single and double fault in which a circuit finds no reserve.
void countLosses(DoubleFaults& faults, const Chances& chances,
                 const std::vector<BackupEvents>& events, std::vector<Tally>& tallies,
                 const WorkControl& control) {
    const int count = countOf(chances.odds);
    for (EventIndex first = 0; first < count; ++first) {
        control.checkpoint(1 - std::pow(1 - static_cast<double>(first) / count, 2));
        if (chances.odds[first] == 0) continue;
        faults.forEachLoser(first, [&](EventIndex second, CircuitIndex circuit) {
            const bool single = first == second;
            Tally& tally = tallies[circuit];
            tally.lost +=
                chances.noFault * chances.odds[first] * (single ? 1 : chances.odds[second]);
            const std::vector<EventIndex>& triggers = events[circuit].triggers;
            auto trigger = std::ranges::lower_bound(triggers, first);
            const bool firstTriggers = *trigger == first;
            if (!firstTriggers) trigger = std::lower_bound(trigger, triggers.end(), second);
            tally.logSpared[trigger - triggers.begin()] +=
                single ? -HUGE_VAL : chances.logCalm[firstTriggers ? second : first];
        });
    }
}

Downtime pathDowntime(const Problem& problem, const Chances& chances, const Route& route,
                      BackupEvents& events, Tally& tally) {
    if (route.blocked()) return {};
    const std::vector<EventIndex> active = problem.eventsCutting(route.active);
    Downtime down{.unprotected = anyFromLogNone(chances.logNoneOf(active))};
    down.paths = down.unprotected;
    if (!route.backup.empty()) {
        const std::vector<EventIndex>& backup = events.cuts = problem.eventsCutting(route.backup);
        std::vector<EventIndex> common;
        std::vector<EventIndex> backupOnly;
        for (const EventIndex event : active) {
            if (!containsSorted(backup, event)) events.triggers.push_back(event);
        }
        for (const EventIndex event : backup) {
            (containsSorted(active, event) ? common : backupOnly).push_back(event);
        }
        tally.examined = chances.ofOneOrTwo(events.triggers, backup);
        tally.logSpared.resize(events.triggers.size());
        tally.backupIntact = std::exp(chances.logNoneOf(backup));
        const double together = anyFromLogNone(chances.logNoneOf(common));
        down.paths = together + (1 - together) *
                                    anyFromLogNone(chances.logNoneOf(events.triggers)) *
                                    anyFromLogNone(chances.logNoneOf(backupOnly));
    }
    down.atLeast = down.atMost = down.paths;
    return down;
}

/// The bounds take every larger fault as won, or as lost. The estimate takes it as lost when it
/// holds a single or double fault that is.
void addContention(const Chances& chances, const std::vector<EventIndex>& triggers,
                   const Tally& tally, Downtime& down) {
    double estimate = 0;
    double logNoneYet = 0;
    for (int position = 0; position < countOf(triggers); ++position) {
        const double logCalm = chances.logCalm[triggers[position]];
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
    std::vector<BackupEvents> events(problem.circuitCount());
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        availability.circuits.push_back(pathDowntime(problem, chances,
                                                     assessment.verdict().routing[circuit],
                                                     events[circuit], tallies[circuit]));
    }
    const Switchover switchover(assessment);
    std::vector<CircuitIndex> all(problem.circuitCount());
    std::iota(all.begin(), all.end(), 0);
    // Their backups share something that is less than all its sharers want.
    const std::vector<CircuitIndex> atRisk = switchover.shortageOf(all).circuits;
    if (!atRisk.empty()) {
        DoubleFaults faults(problem, switchover, events);
        countLosses(faults, chances, events, tallies, control);
    }
    for (const CircuitIndex circuit : atRisk)
        addContention(chances, events[circuit].triggers, tallies[circuit],
                      availability.circuits[circuit]);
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
