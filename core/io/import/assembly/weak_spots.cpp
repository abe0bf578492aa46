#include "core/graph/weak_spots.h"
#include "core/io/import/assembly/assembly.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/problem.h"

namespace twinpath::importing {

void noteWeakSpots(const Project& project, ImportNotes& notes) {
    const IdIndex ids(project.nodes);
    const WeakSpots spots = findWeakSpots(graphOf(project));
    if (spots.parts > 1) {
        notes.warn("The network is disconnected: circuits between its {} parts will be blocked.",
                   spots.parts);
    }
    if (spots.bridges.empty()) return;
    const std::vector<std::string> labels = distinctLabels(project);
    std::vector<std::string> names;
    for (const LinkIndex index : spots.bridges) {
        const Link& link = project.links[index];
        names.push_back(labels[ids.at(link.from)] + "–" + labels[ids.at(link.to)]);
    }
    notes.warn("{} cannot be protected, since no other route joins the ends: {}.",
               counted(countOf(names), "bridge"), someOf(names));
}

}  // namespace twinpath::importing
