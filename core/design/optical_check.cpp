#include "core/design/optical_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/design/event_labels.h"
#include "core/io/text/numbers.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

class OpticalCheck {
public:
    OpticalCheck(const Problem& problem, Scheme scheme, Verdict& verdict)
        : problem_(problem),
          optics_(*problem.optics()),
          scheme_(scheme),
          verdict_(verdict),
          holdings_(problem.fiberCount()),
          threats_(problem.circuitCount()),
          callers_(problem.eventCount()) {}

    void run() {
        verdict_.sites.resize(problem_.nodeCount());
        for (FiberUse& use : verdict_.fibers) use.dedicated = use.shared = 0;
        for (CircuitIndex circuit = 0; circuit < problem_.circuitCount(); ++circuit) {
            addPath(circuit, PathRole::Active);
            addPath(circuit, PathRole::Backup);
        }
        for (FiberIndex fiber = 0; fiber < problem_.fiberCount(); ++fiber) checkFiber(fiber);
        for (const auto& [place, calls] : calls_)
            verdict_.sites[place.first].shared =
                std::max(verdict_.sites[place.first].shared, calls);
        std::int64_t regenerators = 0;
        for (const SiteUse& site : verdict_.sites) regenerators += site.own + site.shared;
        verdict_.cost.regenerators = regenerators;
        verdict_.cost.slotsUsed = slotsUsed_;
    }

private:
    struct Holding {
        CircuitIndex circuit = 0;
        PathRole role = PathRole::Active;
        bool shares = false;
        int first = 0;
        int end = 0;
    };

    void fault(CircuitIndex circuit, PathRole role, const std::string& cause,
               std::span<const FiberIndex> fibers) {
        OpticalFault found{
            circuit, role,
            fmt::format("the {} {}", role == PathRole::Active ? "active path" : "backup", cause)};
        for (const FiberIndex fiber : fibers) found.links.push_back(linkOf(fiber));
        verdict_.violations.push_back(
            fmt::format("circuit \"{}\": {}", problem_.circuitLabel(circuit), found.text));
        verdict_.opticalFaults.push_back(std::move(found));
    }

    template <typename Visit>
    void forBothWays(FiberIndex fiber, Visit visit) const {
        visit(fiber);
        if (problem_.bidirectional()) visit(opposite(fiber));
    }

    void addPath(CircuitIndex circuit, PathRole role) {
        const Route& route = verdict_.routing[circuit];
        const DemandIndex index = problem_.demandOf(circuit);
        const Demand& demand = problem_.demand(index);
        const bool shares =
            role == PathRole::Backup && sharesReserve(demand.scheme.value_or(scheme_));
        if (shares) threats_[circuit] = problem_.threatsTo(index, route.active);
        if (role == PathRole::Backup && route.backupSegments.empty()) {
            for (const FiberIndex step : route.backup)
                forBothWays(step, [&](FiberIndex fiber) {
                    verdict_.fibers[fiber].dedicated += problem_.leastWidth(index);
                });
        }
        forEachSegment(route.path(role), route.segments(role),
                       [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                           checkMode(circuit, role, segment.mode, fibers);
                           hold({circuit, role, shares, segment.slot,
                                 segment.slot + widthOf(problem_, index, segment)},
                                fibers);
                       });
        for (const NodeIndex site : regeneratorsOn(problem_, route, role)) {
            if (!optics_.isSite(site))
                fault(circuit, role,
                      fmt::format("is regenerated at {}, which is no site",
                                  problem_.node(site).label()),
                      {});
            if (!shares) verdict_.sites[site].own += demand.size;
            for (const EventIndex event : threats_[circuit]) calls_[{site, event}] += demand.size;
        }
    }

    void checkMode(CircuitIndex circuit, PathRole role, ModeIndex index,
                   std::span<const FiberIndex> fibers) {
        constexpr double rounding = 1e-6;
        const TransceiverMode& mode = optics_.mode(index);
        const auto fails = [&](const std::string& cause) {
            fault(circuit, role,
                  fmt::format("from {} to {} {}",
                              problem_.node(problem_.fiber(fibers.front()).tail).label(),
                              problem_.node(problem_.fiber(fibers.back()).head).label(), cause),
                  fibers);
        };
        const double gbps = optics_.gbpsOf(problem_.demand(problem_.demandOf(circuit)));
        if (mode.gbps < gbps)
            fails(fmt::format("uses mode {}, which is too slow for {} Gbit/s", mode.id,
                              numberText(gbps)));
        Impairment sum;
        for (const FiberIndex fiber : fibers) sum += optics_.impairmentOf(linkOf(fiber));
        if (mode.maxDispersionPsNm && sum.dispersion > *mode.maxDispersionPsNm + rounding)
            fails(fmt::format("has {} ps/nm of dispersion, and mode {} tolerates {}",
                              roundedText(sum.dispersion, 3), mode.id,
                              numberText(*mode.maxDispersionPsNm)));
        if (mode.reachKm && sum.km > *mode.reachKm + rounding)
            fails(fmt::format("is {} km long, and mode {} reaches {}", roundedText(sum.km, 3),
                              mode.id, numberText(*mode.reachKm)));
        if (!mode.osnrDb) return;
        const double osnr = *optics_.osnrDb(fibers, index),
                     needed = *mode.osnrDb + optics_.layer().marginDb;
        if (osnr < needed - rounding)
            fails(fmt::format("has an OSNR of {:.2f} dB, and mode {} needs {} with the margin",
                              osnr, mode.id, numberText(needed)));
    }

    void hold(Holding holding, std::span<const FiberIndex> fibers) {
        slotsUsed_ = std::max(slotsUsed_, holding.end);
        const int end = holding.end;
        // What lies past any spectrum is a fault already, and need not be looked at slot by slot.
        holding.end = std::min(end, limits::fiberSlots);
        std::vector<FiberIndex> tooSmall, taken;
        for (const FiberIndex step : fibers) {
            if (optics_.takenWithin(linkOf(step), holding.first, end) > 0) taken.push_back(step);
            forBothWays(step, [&](FiberIndex fiber) {
                holdings_[fiber].push_back(holding);
                if (end > *problem_.fiber(fiber).capacity) tooSmall.push_back(fiber);
            });
        }
        if (!taken.empty())
            fault(holding.circuit, holding.role,
                  fmt::format("lies on taken slots of link {} (taken_slots)",
                              problem_.linkLabel(linkOf(taken.front()))),
                  taken);
        if (tooSmall.empty()) return;
        fault(holding.circuit, holding.role,
              fmt::format("needs slot {} of link {}, which has {} slots, numbered from 0", end - 1,
                          problem_.linkLabel(linkOf(tooSmall.front())),
                          *problem_.fiber(tooSmall.front()).capacity),
              tooSmall);
    }

    void checkFiber(FiberIndex fiber) {
        std::vector<std::pair<int, const Holding*>> bySlot;
        for (const Holding& holding : holdings_[fiber]) {
            for (int slot = holding.first; slot < holding.end; ++slot)
                bySlot.emplace_back(slot, &holding);
        }
        std::ranges::sort(bySlot);
        std::vector<const Holding*> holders;
        for (std::size_t at = 0; at < bySlot.size(); ++at) {
            // A backup may lie on its own active path, which comes just before it.
            if (holders.empty() || holders.back()->circuit != bySlot[at].second->circuit)
                holders.push_back(bySlot[at].second);
            if (at + 1 < bySlot.size() && bySlot[at + 1].first == bySlot[at].first) continue;
            checkSlot(fiber, bySlot[at].first, holders);
            holders.clear();
        }
    }

    void checkSlot(FiberIndex fiber, int slot, const std::vector<const Holding*>& holders) {
        const Holding& first = *holders.front();
        if (first.role == PathRole::Backup)
            ++(first.shares ? verdict_.fibers[fiber].shared : verdict_.fibers[fiber].dedicated);
        if (holders.size() == 1) return;
        ++round_;
        for (const Holding* holder : holders) {
            if (holder != &first && !(holder->shares && first.shares))
                clash(*holder, first.circuit, fiber, slot, "");
            if (!holder->shares) continue;
            for (const EventIndex event : threats_[holder->circuit]) {
                if (callers_[event].first == round_)
                    clash(*holder, callers_[event].second, fiber, slot,
                          ", and " + eventLabel(problem_, event) + " calls for both");
                callers_[event] = {round_, holder->circuit};
            }
        }
    }

    void clash(const Holding& holder, CircuitIndex other, FiberIndex fiber, int slot,
               const std::string& reason) {
        if (!clashing_.emplace(holder.circuit, other).second) return;
        fault(holder.circuit, holder.role,
              fmt::format("holds slot {} of link {}, as circuit \"{}\" does{}", slot,
                          problem_.linkLabel(linkOf(fiber)), problem_.circuitLabel(other), reason),
              {&fiber, 1});
    }

    const Problem& problem_;
    const Optics& optics_;
    Scheme scheme_;
    Verdict& verdict_;
    std::vector<std::vector<Holding>> holdings_;    ///< By fiber, in the order of the circuits.
    std::vector<std::vector<EventIndex>> threats_;  ///< By circuit, if its backup shares.
    std::map<std::pair<NodeIndex, EventIndex>, std::int64_t> calls_;  ///< For shared regenerators.
    std::vector<std::pair<std::int64_t, CircuitIndex>>
        callers_;  ///< By event: who called for the slot of a round.
    std::int64_t round_ = 0;
    std::set<std::pair<CircuitIndex, CircuitIndex>> clashing_;
    int slotsUsed_ = 0;
};

}  // namespace

void checkOpticalLayer(const Problem& problem, Scheme scheme, Verdict& verdict) {
    OpticalCheck(problem, scheme, verdict).run();
}

}  // namespace twinpath
