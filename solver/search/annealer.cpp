#include "solver/search/annealer.h"

#include <cassert>
#include <utility>

#include "solver/paths/router.h"

namespace twinpath::solver {
namespace {

constexpr int noiseLevels = 1024;
constexpr int menuSize = 24;
/// An entry is kept for at least this many sweeps after its last use.
constexpr int memorySweeps = 16;
/// Past this exponent the soft price is the true one, and floats would overflow.
constexpr double hardExponent = 25;

}  // namespace

Annealer::Annealer(const Run& run, std::uint64_t seed)
    : run_(run),
      instance_(run.instance),
      random_(seed),
      finder_(instance_),
      menus_(instance_.demandCount()),
      order_(run.start.movable),
      ledger_(instance_),
      soft_(instance_),
      isChanged_(instance_.circuitCount()),
      roughPrices_(roughActivePrices(instance_)),
      penalty_(instance_.channelCount(), 1),
      softScale_(soft_.width()),
      prices_(soft_.width()) {
    for (int level = 0; level < noiseLevels; ++level) {
        noise_.push_back(static_cast<float>(std::log(-std::log((level + 0.5) / noiseLevels))));
    }
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        largestPenalty_ += 4 * (roughPrices_[channel] + instance_.reserveCosts()[channel]);
    }
    largestPenalty_ = std::max(largestPenalty_, 100.0);
}

void Annealer::restart(const Assignment& assignment) {
    current_ = run_.start.assignment;
    for (const CircuitIndex circuit : order_) {
        current_[circuit] = assignment[circuit];
        menus_[instance_.problem().demandOf(circuit)].add(assignment[circuit], time_);
    }
    ledger_ = Ledger(instance_, current_);
    best_ = current_;
    bestScore_ = ledger_.score();
    unposted_ = true;
}

void Annealer::learn(const std::vector<Menu>& menus) {
    for (DemandIndex demand = 0; demand < countOf(menus) && !run_.deadline.passed(); ++demand) {
        for (const Menu::Entry& entry : menus[demand].entries())
            menus_[demand].add(entry.pair, time_);
    }
}

void Annealer::setClimate(const Climate& climate) {
    climate_ = climate;
    soft_.setSharpness(climate.sharpness / instance_.typicalSize());
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        soft_.reset(channel, ledger_.loads(channel));
        softScale_[channel] =
            static_cast<float>(instance_.reserveCosts()[channel] / soft_.sharpness());
    }
}

void Annealer::sweep(const Deadline& deadline) {
    ++time_;
    random_.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if (position % 128 == 127 && deadline.passed()) break;
        move(order_[position]);
    }
    assert(ledger_.matches(current_));
    adjustPenalties();
    if (time_ % memorySweeps == 0) forgetUnused();
    if (std::exchange(unposted_, false)) run_.board.offer(best_, bestScore_);
}

void Annealer::move(CircuitIndex circuit) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    Menu& menu = menus_[demand];
    const PathPair& before = *current_[circuit];
    ledger_.remove(before);
    follow(before);
    tight_.clear();
    for (const Channel channel : instance_.limitedChannels()) {
        if (ledger_.headroom(channel) < before.size) tight_.push_back(channel);
    }

    int choice = choose(menu);
    if (random_.fraction() < climate_.exploration) {
        explore(demand, *menu[choice].pair);
        if (!found_.blocked()) {
            const int known = menu.find(found_);
            choice = known >= 0 ? known : menu.add(makePair(instance_, demand, found_), time_);
        }
    }
    menu[choice].lastUsed = time_;
    const PairRef& after = menu[choice].pair;
    ledger_.add(*after);
    follow(*after);
    if (after.get() == &before) return;
    current_[circuit] = after;
    if (!isChanged_[circuit]) changed_.push_back(circuit);
    isChanged_[circuit] = true;
    // Of equally good designs the later is kept: the soft maximum has left it more room to improve.
    if (!bestScore_.beats(ledger_.score())) noteBest();
}

/// Gumbel noise makes the cheapest entry a draw from the Boltzmann distribution.
int Annealer::choose(const Menu& menu) {
    const double heat = climate_.temperature * instance_.typicalSize();
    int choice = 0;
    double least = infinity;
    for (const Menu::Group& group : menu.groups()) {
        const double activePrice = priceActive(*group.first);
        if (activePrice - 3 * heat >= least) continue;
        priceSpare(*group.first);
        for (int entry = group.begin; entry < group.end; ++entry) {
            const double price = activePrice + menu.sparePrice(entry, prices_.data());
            const double noisy = price + heat * noise_[random_.next() % noiseLevels];
            if (noisy >= least) continue;
            least = noisy;
            chosenPrice_ = price;
            choice = entry;
        }
    }
    return choice;
}

/// Leaves a pair that is cheaper than the chosen one in found_, if it finds any.
void Annealer::explore(DemandIndex demand, const PathPair& chosen) {
    found_.active.clear();
    const Menu& menu = menus_[demand];
    // A new backup for the chosen active path or a known one, the paths swapped, or a new active
    // path.
    const double draw = random_.fraction();
    if (draw < 0.4) return offerBackup(demand, chosen, chosenPrice_);
    if (draw < 0.75) {
        return offerBackup(demand, *menu.groups()[random_.below(countOf(menu.groups()))].first,
                           chosenPrice_);
    }
    Route route;
    if (draw < 0.78 && !chosen.route.backup.empty()) {
        route.active = chosen.route.backup;
    } else {
        const double spread = 2 * random_.fraction();
        for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
            prices_[channel] =
                static_cast<float>(roughPrices_[channel] * (1 + spread * random_.fraction()));
        }
        prices_[chosen.active[random_.below(countOf(chosen.active))]] *= 4;
        for (const Channel channel : tight_)
            prices_[channel] += static_cast<float>(penalty_[channel]);
        finder_.cheapest(instance_.request(demand), prices_.data(), route.active);
    }
    offerBackup(demand, describePair(instance_, demand, std::move(route)), chosenPrice_);
}

void Annealer::offerBackup(DemandIndex demand, const PathPair& pair, double cutoff) {
    cutoff -= priceActive(pair) + 1e-4;
    if (cutoff <= 0) return;
    found_.backup.clear();
    if (!pair.threats.empty()) {
        priceSpare(pair);
        applyBackupRules(instance_, pair, prices_.data());
        finder_.cheapestBackup(instance_.request(demand), prices_.data(), found_.backup, cutoff);
        if (found_.backup.empty()) return;
    }
    found_.active = pair.route.active;
}

double Annealer::priceActive(const PathPair& pair) const {
    double price = pair.size * pair.activeCost;
    if (tight_.empty()) return price;
    for (const Channel channel : pair.active)
        price += penalty_[channel] * ledger_.overloadFrom(pair.size, channel);
    return price;
}

/// Fills prices_ with what each channel would add as part of the pair's backup.
void Annealer::priceSpare(const PathPair& pair) {
    const double exponent = soft_.sharpness() * pair.size;
    const bool soft = pair.shared && exponent < hardExponent;
    if (soft) {
        if (exponent != gainExponent_)
            gain_ = static_cast<float>(std::expm1(gainExponent_ = exponent));
        kernels().softGrowth(soft_.rows(pair.threats), gain_, soft_.inverseSums(),
                             softScale_.data(), prices_.data());
    } else {
        for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
            prices_[channel] = static_cast<float>(ledger_.growth(pair, channel) *
                                                  instance_.reserveCosts()[channel]);
        }
    }
    for (const Channel channel : tight_) {
        double overload = ledger_.overloadFrom(ledger_.growth(pair, channel), channel);
        // An overload that several events cause only gives way to the soft price.
        if (soft && ledger_.headroom(channel) < 0 && softScale_[channel] > 0) {
            overload = prices_[channel] / instance_.reserveCosts()[channel];
        }
        prices_[channel] += static_cast<float>(penalty_[channel] * overload);
    }
}

void Annealer::follow(const PathPair& pair) {
    if (!pair.shared) return;
    for (const Channel channel : pair.spare)
        soft_.update(channel, ledger_.loads(channel), pair.threats);
}

void Annealer::noteBest() {
    for (const CircuitIndex circuit : changed_) {
        best_[circuit] = current_[circuit];
        isChanged_[circuit] = false;
    }
    changed_.clear();
    bestScore_ = ledger_.score();
    unposted_ = true;
}

void Annealer::adjustPenalties() {
    for (const Channel channel : instance_.limitedChannels()) {
        penalty_[channel] =
            std::clamp(penalty_[channel] * (ledger_.headroom(channel) < 0 ? 1.15 : 0.97), 0.1,
                       largestPenalty_);
    }
}

void Annealer::forgetUnused() {
    for (Menu& menu : menus_) {
        if (menu.size() <= menuSize) continue;
        std::vector<int> times;
        for (const Menu::Entry& entry : menu.entries()) times.push_back(entry.lastUsed);
        std::nth_element(times.begin(), times.end() - menuSize, times.end());
        const int oldest = std::min(*(times.end() - menuSize), time_ - memorySweeps);
        menu.removeIf([&](const Menu::Entry& entry) { return entry.lastUsed < oldest; });
    }
}

}  // namespace twinpath::solver
