#include "core/analysis/failure.h"

#include <fmt/core.h>

#include <array>

#include "core/analysis/wording.h"
#include "core/design/event_labels.h"
#include "core/geo/regions.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/input_error.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

std::optional<int> positionOf(const Problem& problem, const FailedPart& part) {
    switch (part.kind) {
        case FailedPart::Kind::Event:
            return problem.eventIds().find(part.id);
        case FailedPart::Kind::Conduit:
            return IdIndex(problem.project().faults.conduits).find(part.id);
        case FailedPart::Kind::Link:
            return problem.linkIds().find(part.id);
        case FailedPart::Kind::Region:
            return part.region.geographic == isGeographic(problem.project()) ? std::optional(0)
                                                                             : std::nullopt;
        case FailedPart::Kind::Node:
            break;
    }
    return problem.nodeIds().find(part.id);
}

std::vector<FiberIndex> fibersOf(const Problem& problem, const FailedPart& part, int position) {
    const FailedPart::Kind kind = part.kind;
    if (kind == FailedPart::Kind::Event) return problem.event(position).fibers;
    std::vector<FiberIndex> fibers;
    const auto addLink = [&](LinkIndex link) {
        fibers.insert(fibers.end(), {forwardFiber(link), reverseFiber(link)});
    };
    if (kind == FailedPart::Kind::Link) {
        addLink(position);
    } else if (kind == FailedPart::Kind::Region) {
        for (const LinkIndex link : geo::RegionFinder(problem.project()).linksIn(part.region))
            addLink(link);
    } else if (kind == FailedPart::Kind::Node) {
        for (const FiberIndex fiber : problem.fibersFrom(position)) addLink(linkOf(fiber));
    } else {
        for (const std::string& id : problem.project().faults.conduits[position].links) {
            addLink(problem.linkIds().at(id));
        }
    }
    sortUnique(fibers);
    return fibers;
}

}  // namespace

std::string_view kindName(FailedPart::Kind kind) {
    return std::array{"event", "conduit", "link", "node", "region"}.at(
        static_cast<std::size_t>(kind));
}

bool exists(const Problem& problem, const FailedPart& part) {
    return positionOf(problem, part).has_value();
}

Failure failureOf(const Problem& problem, const std::vector<FailedPart>& parts) {
    Failure failure;
    for (const FailedPart& part : parts) {
        const std::optional<int> position = positionOf(problem, part);
        if (!position) {
            throw InputError("",
                             fmt::format("there is no {} \"{}\"", kindName(part.kind), part.id));
        }
        const std::vector<FiberIndex> fibers = fibersOf(problem, part, *position);
        failure.fibers.insert(failure.fibers.end(), fibers.begin(), fibers.end());
        if (part.kind == FailedPart::Kind::Event) {
            failure.events.push_back(*position);
        } else if (!fibers.empty()) {
            for (const EventIndex event : problem.fiber(fibers.front()).events) {
                if (problem.event(event).fibers == fibers) failure.events.push_back(event);
            }
        }
    }
    sortUnique(failure.fibers);
    sortUnique(failure.events);
    return failure;
}

std::string describeParts(const std::vector<FailedPart>& parts) {
    std::vector<std::string> names;
    for (const FailedPart& part : parts)
        names.push_back(part.kind == FailedPart::Kind::Region
                            ? "all in " + quote(part.id)
                            : fmt::format("{} {}", kindName(part.kind), part.id));
    std::string text = listed(names, names.size());
    if (!text.empty()) text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

std::string describeFailure(const Problem& problem, std::vector<FailedPart> parts) {
    using Kind = FailedPart::Kind;
    for (FailedPart& part : parts) {
        if (part.kind == Kind::Region) continue;
        const int position = *positionOf(problem, part);
        if (part.kind == Kind::Link) part.id = problem.linkLabel(position);
        if (part.kind == Kind::Node) part.id = problem.node(position).label();
        if (part.kind == Kind::Event) part.id = eventWithLinks(problem, position);
        if (part.kind != Kind::Conduit) continue;
        const Conduit& conduit = problem.project().faults.conduits[position];
        part.id += " (" + listed(labelsOfLinks(problem, conduit.links), 3) + ")";
    }
    return describeParts(parts) + " failed.";
}

}  // namespace twinpath
