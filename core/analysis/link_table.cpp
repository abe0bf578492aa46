#include "core/analysis/link_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/analysis/switchover.h"
#include "core/io/text/strings.h"

namespace twinpath {
namespace {

/// Which backups need each representative fiber, and which events call on each backup.
class Backups {
public:
    explicit Backups(const Assessment& assessment)
        : assessment_(assessment), on_(assessment.problem().fiberCount()) {
        const Problem& problem = assessment.problem();
        for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
            const Route& route = assessment.verdict().routing[circuit];
            for (const SpareRun& run : spareRuns(problem, circuit, route))
                on_[run.fiber][circuit] += run.width;
            switchedBy_.push_back(problem.threatsTo(problem.demandOf(circuit), route.active));
        }
    }

    [[nodiscard]] ReserveExplanation explain(FiberIndex fiber) const {
        ReserveExplanation reserve;
        std::map<EventIndex, EventLoad> loads;
        for (const auto& [circuit, width] : on_[representative(assessment_.problem(), fiber)]) {
            if (!sharesReserve(assessment_.schemeOf(circuit))) {
                reserve.dedicated.push_back(circuit);
                reserve.dedicatedLambdas += width;
                continue;
            }
            reserve.sharing.push_back(circuit);
            reserve.unshared += width;
            for (const EventIndex event : switchedBy_[circuit]) {
                EventLoad& load = loads.try_emplace(event, EventLoad{event}).first->second;
                load.lambdas += width;
                load.circuits.push_back(circuit);
            }
        }
        for (auto& entry : loads) reserve.events.push_back(std::move(entry.second));
        std::ranges::stable_sort(reserve.events, [](const EventLoad& a, const EventLoad& b) {
            return a.lambdas > b.lambdas;
        });
        return reserve;
    }

private:
    const Assessment& assessment_;
    std::vector<std::map<CircuitIndex, int>> on_;  ///< With the lambdas or slots of each.
    std::vector<std::vector<EventIndex>> switchedBy_;
};

std::vector<EventIndex> settingEvents(const ReserveExplanation& reserve) {
    std::vector<EventIndex> events;
    for (const EventLoad& load : reserve.events) {
        if (load.lambdas == reserve.events.front().lambdas) events.push_back(load.event);
    }
    return events;
}

}  // namespace

ReserveExplanation explainReserve(const Assessment& assessment, FiberIndex fiber) {
    return Backups(assessment).explain(fiber);
}

std::string describeReserve(const Assessment& assessment, FiberIndex fiber,
                            const ReserveExplanation& reserve) {
    const Problem& problem = assessment.problem();
    const FiberUse& use = assessment.verdict().fibers[fiber];
    const std::string link = "Link " + problem.fiberTitle(fiber);
    if (use.reserved() == 0) return link + " reserves nothing.";
    const std::string dedicated = "dedicated to " + counted(countOf(reserve.dedicated), "circuit");
    std::string text = fmt::format("{} reserves {}", link, counted(use.reserved(), problem.unit()));
    if (use.shared == 0) return fmt::format("{}, {}.", text, dedicated);
    text += use.dedicated > 0 ? fmt::format(": {} {}, and {}", use.dedicated, dedicated, use.shared)
                              : ",";
    text += fmt::format(" shared by {} that would need {} unshared. ",
                        counted(countOf(reserve.sharing), "circuit"), reserve.unshared);
    const std::string events = wordEvents(problem, settingEvents(reserve), LinkNames::WithEnds, 4);
    if (reserve.events.empty() || use.shared <= reserve.events.front().lambdas)
        return fmt::format("{}Set by {}.", text, events);
    const std::int64_t most = reserve.events.front().lambdas;
    return fmt::format(
        "{}The most that one event calls for is {} ({}). It takes {} more because backups keep "
        "their slots from link to link.",
        text, most, events, use.shared - most);
}

std::vector<FiberIndex> listedFibers(const Problem& problem) {
    std::vector<FiberIndex> fibers;
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
        if (representative(problem, fiber) == fiber) fibers.push_back(fiber);
    }
    return fibers;
}

std::optional<int> usableCapacity(const Problem& problem, FiberIndex fiber) {
    const std::optional<int> own = problem.fiber(fiber).capacity;
    const std::optional<int> back = problem.fiber(opposite(fiber)).capacity;
    if (!problem.bidirectional() || !back) return own;
    return std::min(own.value_or(*back), *back);
}

FiberIndex busierFiber(const Assessment& assessment, LinkIndex link) {
    const auto load = [&](FiberIndex fiber) {
        const auto used = static_cast<double>(assessment.verdict().fibers[fiber].used());
        const std::optional<int> capacity = assessment.problem().fiber(fiber).capacity;
        return std::pair(capacity ? used / std::max(*capacity, 1) : 0, used);
    };
    const FiberIndex forward = forwardFiber(link);
    return load(opposite(forward)) > load(forward) ? opposite(forward) : forward;
}

std::string fiberLabel(const Problem& problem, FiberIndex fiber) {
    const std::string& id = problem.link(linkOf(fiber)).id;
    if (problem.bidirectional()) return id;
    return fmt::format("{} from {}", id, problem.node(problem.fiber(fiber).tail).label());
}

std::vector<LinkRow> linkTable(const Assessment& assessment) {
    const Backups backups(assessment);
    std::vector<LinkRow> rows;
    for (const FiberIndex fiber : listedFibers(assessment.problem())) {
        const ReserveExplanation reserve = backups.explain(fiber);
        rows.push_back({fiber, assessment.verdict().fibers[fiber],
                        usableCapacity(assessment.problem(), fiber), countOf(reserve.sharing),
                        settingEvents(reserve)});
    }
    return rows;
}

}  // namespace twinpath
