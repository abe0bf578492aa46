#include "solver/bound/fractional_design.h"

#include <iterator>

namespace twinpath::solver {
namespace {

/// The first sharpness times a channel's mean load: blunt, whatever the scale of the traffic.
constexpr double firstSharpness = 12;
/// Makes an overload about a fifth as stiff as a soft maximum, so that neither stalls the steps.
constexpr double relativeStiffness = 0.2;
/// A step times the sharpness. The curvature holds only while the weights change by a small factor.
constexpr double longestStep = 1.5;

}  // namespace

FractionalDesign::FractionalDesign(const Instance& instance, const Assignment& start)
    : instance_(instance),
      rows_(instance.loadRows()),
      menus_(instance.demandCount()),
      soft_(instance),
      load_(rows_ * instance.channelCount()),
      firm_(soft_.width()),
      limited_(soft_.width()),
      multiplier_(soft_.width()),
      toll_(soft_.width()),
      softExcess_(soft_.width()),
      slope_(soft_.width()),
      dedicatedPrices_(soft_.width()),
      sharedPrices_(soft_.width()) {
    for (const Channel channel : instance.limitedChannels()) limited_[channel] = 1;
    for (CircuitIndex circuit = 0; circuit < countOf(start); ++circuit) {
        if (!start[circuit]) continue;
        Menu& menu = menus_[instance.problem().demandOf(circuit)];
        menu[menu.add(start[circuit], 0)].flow += start[circuit]->size;
    }
    for (DemandIndex demand = 0; demand < countOf(menus_); ++demand) {
        for (const Menu::Entry& entry : menus_[demand].entries()) addFlow(*entry.pair, entry.flow);
        if (menus_[demand].size() > 0) order_.push_back(demand);
    }
    double used = instance.typicalSize();
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) {
        used += firm_[channel] + largestLoad(channel);
    }
    setSharpness(firstSharpness * instance.channelCount() / used);
}

void FractionalDesign::setSharpness(double sharpness) {
    soft_.setSharpness(sharpness);
    stiffness_ = relativeStiffness * sharpness;
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        soft_.reset(channel, loads(channel));
        if (limited_[channel]) softExcess_[channel] = soft_.value(channel) - expectedLoad(channel);
        refresh(channel);
    }
}

void FractionalDesign::updateMultipliers() {
    for (const Channel channel : instance_.limitedChannels()) {
        multiplier_[channel] = toll_[channel];
        softExcess_[channel] = soft_.value(channel) - expectedLoad(channel);
        refresh(channel);
    }
}

void FractionalDesign::refresh(Channel channel) {
    if (limited_[channel]) {
        const double used = firm_[channel] + soft_.value(channel) - softExcess_[channel];
        toll_[channel] =
            std::max(0.0, multiplier_[channel] + stiffness_ * (used - instance_.capacity(channel)));
    }
    dedicatedPrices_[channel] =
        static_cast<float>(instance_.reserveCosts()[channel] + toll_[channel]);
    slope_[channel] = dedicatedPrices_[channel] * soft_.inverseSums()[channel];
}

void FractionalDesign::addFlow(const PathPair& pair, double lambdas) {
    firmCost_ += lambdas * firmCost(instance_, pair);
    pair.forEachFirmChannel([&](Channel channel) {
        firm_[channel] += lambdas;
        if (limited_[channel]) refresh(channel);
    });
    if (!pair.shared) return;
    for (const Channel channel : pair.spare) {
        for (const EventIndex event : pair.threats) load_[channel * rows_ + event] += lambdas;
        soft_.update(channel, loads(channel), pair.threats);
        refresh(channel);
    }
}

void FractionalDesign::sweep(Random& random, int time, const Deadline& deadline) {
    random.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if (position % 512 == 511 && deadline.passed()) return;
        if (Menu& menu = menus_[order_[position]]; menu.size() > 1) balance(menu, time);
    }
}

/// Takes one Newton step from the pair that overpays most toward the cheapest.
void FractionalDesign::balance(Menu& menu, int time) {
    entryPrices_.resize(menu.size());
    for (const Menu::Group& group : menu.groups()) {
        const PathPair& pair = *group.first;
        double activePrice = pair.activeCost;
        if (!instance_.limitedChannels().empty()) {
            for (const Channel channel : pair.active) activePrice += toll_[channel];
        }
        if (pair.shared)
            kernels().scaledSum(soft_.rows(pair.threats), slope_.data(), sharedPrices_.data());
        const float* prices = pair.shared ? sharedPrices_.data() : dedicatedPrices_.data();
        for (int entry = group.begin; entry < group.end; ++entry) {
            entryPrices_[entry] = activePrice + menu.sparePrice(entry, prices);
        }
    }
    const auto to = static_cast<int>(std::min_element(entryPrices_.begin(), entryPrices_.end()) -
                                     entryPrices_.begin());
    int from = to;
    double worst = 0;
    for (int entry = 0; entry < menu.size(); ++entry) {
        if (menu[entry].flow == 0) continue;
        menu[entry].lastUsed = time;
        const double excess =
            (entryPrices_[entry] - entryPrices_[to]) * std::sqrt(menu[entry].flow);
        if (excess <= worst) continue;
        worst = excess;
        from = entry;
    }
    if (from == to) return;

    const PathPair& source = *menu[from].pair;
    const PathPair& target = *menu[to].pair;
    double step = (entryPrices_[from] - entryPrices_[to]) / (curvature(source, target) + 1e-30);
    if (source.shared) step = std::min(step, longestStep / sharpness());
    step = std::min(step, menu[from].flow);
    menu[from].flow -= step;
    menu[to].flow += step;
    addFlow(source, -step);
    addFlow(target, step);
}

double FractionalDesign::curvature(const PathPair& from, const PathPair& to) {
    const auto contains = [](const std::vector<Channel>& channels, Channel channel) {
        return std::find(channels.begin(), channels.end(), channel) != channels.end();
    };
    double total = 0;
    if (!instance_.limitedChannels().empty()) {
        for (const auto& [one, other] : {std::pair(&from, &to), std::pair(&to, &from)}) {
            const std::vector<Channel>& othersActive = other->active;
            one->forEachFirmChannel([&](Channel channel) {
                if (limited_[channel] && !contains(othersActive, channel)) total += stiffness_;
            });
        }
    }
    if (!from.shared) return total;

    const auto difference = [](const PathPair& a, const PathPair& b,
                               std::vector<EventIndex>& result) {
        result.clear();
        std::set_difference(a.threats.begin(), a.threats.end(), b.threats.begin(), b.threats.end(),
                            std::back_inserter(result));
    };
    difference(from, to, onlyFrom_);
    difference(to, from, onlyTo_);
    const auto addChannel = [&](Channel channel, std::span<const EventIndex> losing,
                                std::span<const EventIndex> gaining) {
        double lost = 0, gained = 0;
        for (const EventIndex event : losing) lost += soft_.share(event, channel);
        for (const EventIndex event : gaining) gained += soft_.share(event, channel);
        const double net = (gained - lost) * (gained - lost);
        total += sharpness() * dedicatedPrices_[channel] * std::max(gained + lost - net, 0.0);
        if (toll_[channel] > 0) total += stiffness_ * net;
    };
    for (const Channel channel : from.spare) {
        if (contains(to.spare, channel)) {
            addChannel(channel, onlyFrom_, onlyTo_);
        } else {
            addChannel(channel, from.threats, {});
        }
    }
    for (const Channel channel : to.spare) {
        if (!contains(from.spare, channel)) addChannel(channel, {}, to.threats);
    }
    return total;
}

Prices FractionalDesign::prices(bool withCosts) const {
    Prices prices(instance_, withCosts);
    std::vector<double> shares(rows_);
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        for (EventIndex event = 0; event < countOf(shares); ++event)
            shares[event] = soft_.share(event, channel);
        prices.set(channel, toll_[channel], shares);
    }
    return prices;
}

double FractionalDesign::largestLoad(Channel channel) const {
    return rows_ == 0 ? 0 : *std::max_element(loads(channel).begin(), loads(channel).end());
}

double FractionalDesign::expectedLoad(Channel channel) const {
    double expected = 0;
    for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
        expected += soft_.share(event, channel) * loads(channel)[event];
    }
    return expected;
}

double FractionalDesign::cost() const {
    double cost = firmCost_;
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        cost += instance_.reserveCosts()[channel] * largestLoad(channel);
    }
    return cost;
}

double FractionalDesign::pricedCost() const {
    double cost = firmCost_;
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        cost += (instance_.reserveCosts()[channel] + toll_[channel]) * expectedLoad(channel) +
                toll_[channel] * (firm_[channel] - instance_.capacity(channel));
    }
    return cost;
}

double FractionalDesign::worstOverload() const {
    double worst = 0;
    for (const Channel channel : instance_.limitedChannels()) {
        worst =
            std::max(worst, firm_[channel] + expectedLoad(channel) - instance_.capacity(channel));
    }
    return worst;
}

}  // namespace twinpath::solver
