#include "core/design/event_labels.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"

namespace twinpath {

std::string eventWithLinks(const Problem& problem, EventIndex event) {
    const FaultEvent& fault = problem.event(event);
    if (fault.fibers.empty() || (fault.derived && fault.fibers.size() == 2))
        return eventLabel(problem, event);
    std::vector<std::string> links;
    for (const LinkIndex link : fault.links()) links.push_back(problem.linkLabel(link));
    return fmt::format("{} ({})", eventLabel(problem, event), listed(links, 3));
}

std::string eventLabel(const Problem& problem, EventIndex event) {
    const FaultEvent& fault = problem.event(event);
    if (!fault.derived) return fault.id;
    if (fault.fibers.size() == 2) return "cut:" + problem.linkLabel(linkOf(fault.fibers.front()));
    std::vector<std::string> ids;
    ids.reserve(fault.conduits.size());
    for (const int conduit : fault.conduits)
        ids.push_back(problem.project().faults.conduits[conduit].id);
    return ids.empty() ? fault.id : listed(ids);
}

}  // namespace twinpath
