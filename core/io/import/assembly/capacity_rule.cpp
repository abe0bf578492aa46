#include "core/io/import/assembly/capacity_rule.h"

#include <cmath>
#include <limits>

namespace twinpath::importing {

CapacityRule::CapacityRule(const Draft& draft, Import& import)
    : import_(import), rate_(givenRate(draft, import.options)), exact_(draft.exact) {
    for (const DraftLink& link : draft.links) {
        if (!link.capacity || link.capacity->value == 0) continue;
        // Less than a lambda means that capacity and traffic are in different units.
        if (!link.capacity->unit.stated() && !(rate_.lambdas(*link.capacity) >= 1.0)) {
            dropUnstated_ = true;
        }
    }
}

std::optional<int> CapacityRule::lambdas(const std::optional<Amount>& capacity) {
    if (!capacity) return std::nullopt;
    if (capacity->value == 0 && !exact_) return dropped(Outcome::ToBeBuilt);
    if (import_.options.ignoreCapacity) return dropped(Outcome::Ignored);
    const Unit& unit = capacity->unit;
    if (!unit.stated() && dropUnstated_) return dropped(Outcome::NoUnit);
    const double whole = std::floor(rate_.lambdas(*capacity).value_or(0) * (1 + 1e-12));
    if (whole > std::numeric_limits<int>::max()) return std::nullopt;
    if (whole < 1 && capacity->value > 0) return dropped(Outcome::UnderOne);
    if (unit.kind == Unit::Kind::BitRate) outcomes_.insert(Outcome::FromGbps);
    if (!unit.stated()) outcomes_.insert(Outcome::FromUnstated);
    if (unit.kind == Unit::Kind::Lambdas && unit.scale != 1) outcomes_.insert(Outcome::FromSlots);
    return static_cast<int>(whole);
}

void CapacityRule::report() const {
    ImportNotes& notes = import_.notes;
    if (outcomes_.contains(Outcome::ToBeBuilt)) {
        notes.assume("A capacity of 0 means a link that is to be built, so it is unlimited.");
    }
    if (outcomes_.contains(Outcome::Ignored)) notes.leaveOut("The capacities, as asked.");
    if (outcomes_.contains(Outcome::NoUnit)) {
        notes.warn("The capacities, which have no unit, are left out: {}.",
                   rate_.unstated ? "some are less than the rate per lambda"
                                  : "set the rate per lambda to use them");
    }
    if (outcomes_.contains(Outcome::UnderOne)) {
        notes.warn("Capacities of less than one lambda are taken as unlimited.");
    }
    if (outcomes_.contains(Outcome::FromSlots)) {
        notes.assume("Capacities are 12.5 GHz slots, and four slots make one lambda.");
    }
    const bool gbps = outcomes_.contains(Outcome::FromGbps);
    if (!gbps && !outcomes_.contains(Outcome::FromUnstated)) return;
    const double rate = gbps ? rate_.gbps : *rate_.unstated;
    notes.assume("Capacities become lambdas at {}{} each, rounded down.", rate,
                 gbps ? " Gbit/s" : "");
    import_.choices.lambdaRate = rate;
    import_.choices.rateInGbps = gbps;
}

}  // namespace twinpath::importing
