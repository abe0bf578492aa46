#include "ui/document/editing.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <numeric>

#include "core/edit/additions.h"
#include "core/edit/fragment.h"
#include "core/edit/free_ids.h"
#include "core/edit/map_risks.h"
#include "core/edit/removal.h"
#include "core/edit/rename.h"
#include "core/io/project_file.h"
#include "core/io/text/strings.h"
#include "core/model/demand_generators.h"
#include "core/model/demand_limits.h"
#include "core/model/geography.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"

namespace twinpath::ui::editing {
namespace {

constexpr const char* fragmentType = "application/x-twinpath";

std::vector<int> range(int first, int end) {
    std::vector<int> indices(end - first);
    std::iota(indices.begin(), indices.end(), first);
    return indices;
}

Removal removalOf(const Problem& problem, const Selection& selection) {
    const auto idsOf = [&](ItemKind kind) {
        std::set<std::string> ids;
        for (const int index : selection.of(kind)) ids.insert(itemId(problem, {kind, index}));
        return ids;
    };
    return {idsOf(ItemKind::Node),      idsOf(ItemKind::Link),   idsOf(ItemKind::Conduit),
            idsOf(ItemKind::Event),     idsOf(ItemKind::Demand), idsOf(ItemKind::ConduitClass),
            idsOf(ItemKind::FiberType), idsOf(ItemKind::Mode)};
}

}  // namespace

void addNode(Document& document, CanvasPoint point) {
    document.editAndSelect(QObject::tr("Add Node"), [&](Project& project) {
        const NodeIndex node = twinpath::addNode(project, point, document.placement().projection);
        return Selection(ItemKind::Node, {node});
    });
}

void moveNodes(Document& document, const std::vector<NodeIndex>& nodes, CanvasPoint offset,
               Document::Step step) {
    if (offset == CanvasPoint()) return;
    const Placement& placement = document.placement();
    const auto move = [&](Project& project) {
        for (const NodeIndex node : nodes) {
            const CanvasPoint from = placement.positions[node];
            moveNode(project.nodes[node], {from.x + offset.x, from.y + offset.y},
                     placement.projection);
        }
        if (placement.projection) return;
        // The rest of an automatic layout is saved too, or it would differ on the next opening.
        for (NodeIndex node = 0; node < countOf(project.nodes); ++node) {
            if (project.nodes[node].canvas) continue;
            moveNode(project.nodes[node], placement.positions[node], std::nullopt);
        }
    };
    document.edit(QObject::tr("Move"), move, step);
}

void addLink(Document& document, NodeIndex from, NodeIndex to) {
    const Project& now = document.project();
    std::optional<double> km;
    if ((!keyNeedingLengths(now).empty() || !modeKeyNeedingLength(now, {}).empty()) &&
        !linkLengthKm({}, now.nodes[from], now.nodes[to])) {
        km = askNumber(QApplication::activeWindow(), QObject::tr("Add Link"),
                       QObject::tr("This project counts km. How long is the link, in km?"), 100);
        if (!km) return;
    }
    document.editAndSelect(QObject::tr("Add Link"), [&](Project& project) {
        const LinkIndex link = twinpath::addLink(project, from, to);
        project.links[link].lengthKm = km;
        return Selection(ItemKind::Link, {link});
    });
}

void addCircuit(Document& document, NodeIndex from, NodeIndex to) {
    document.editAndSelect(QObject::tr("Add Demand"), [&](Project& project) {
        return Selection(ItemKind::Demand, {twinpath::addCircuit(project, from, to)});
    });
}

void arrangeNodes(Document& document) {
    document.edit(QObject::tr("Arrange Nodes"), [](Project& project) {
        const std::vector<std::optional<CanvasPoint>> noneKnown(project.nodes.size());
        const std::vector<CanvasPoint> positions = layOut(project, noneKnown);
        for (NodeIndex node = 0; node < countOf(positions); ++node) {
            moveNode(project.nodes[node], positions[node], std::nullopt);
        }
    });
}

void groupLinks(Document& document, const std::vector<LinkIndex>& links) {
    document.editAndSelect(QObject::tr("Group into Conduit"), [&](Project& project) {
        return Selection(ItemKind::Conduit, {addConduit(project, links)});
    });
}

void putInConduit(Document& document, int conduit, const std::vector<LinkIndex>& links) {
    document.editAndSelect(QObject::tr("Add to Conduit"), [&](Project& project) {
        twinpath::putInConduit(project, conduit, links);
        return Selection(ItemKind::Conduit, {conduit});
    });
}

void takeOutOfConduit(Document& document, int conduit, const std::vector<LinkIndex>& links) {
    document.edit(QObject::tr("Take out of Conduit"),
                  [&](Project& project) { twinpath::takeOutOfConduit(project, conduit, links); });
}

void addEventFromSelection(Document& document) {
    const Selection& chosen = document.selection();
    document.editAndSelect(QObject::tr("Add Fault Event"), [&](Project& project) {
        addEvent(project, chosen.of(ItemKind::Link), chosen.of(ItemKind::Node));
        return Selection(ItemKind::Event, {document.problem().eventCount()});
    });
}

void addRegions(Document& document, const std::vector<NamedRegion>& regions) {
    const int first = document.problem().eventCount();
    std::vector<std::string> idle;
    document.editAndSelect(QObject::tr("Add Regions"), [&](Project& project) {
        idle = addRegionEvents(project, regions, defaultRegionProbability);
        std::vector<int> added(regions.size() - idle.size());
        std::iota(added.begin(), added.end(), first);
        return Selection(ItemKind::Event, added);
    });
    if (!idle.empty())
        emit document.remarked(
            QObject::tr("Left out, since they touch no link: %1.").arg(qt(someOf(idle))));
}

void addRate(Document& document, ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    const QString text = conduit ? QObject::tr("Add Conduit Class") : QObject::tr("Add Fiber Type");
    document.editAndSelect(text, [&](Project& project) {
        auto& rates = conduit ? project.faults.conduitClasses : project.faults.fiberTypes;
        constexpr double typicalKm = 100;
        rates.push_back({FreeIds(rates).numbered(conduit ? "Class " : "Type "),
                         (conduit ? defaultAlpha : defaultBeta) / typicalKm});
        return Selection(kind, {countOf(rates) - 1});
    });
}

void chooseOpticalLayer(Document& document, const OpticalPreset* preset) {
    const bool done = document.edit(
        preset ? QObject::tr("Set Optical Layer") : QObject::tr("Remove Optical Layer"),
        [&](Project& project) {
            setOpticalLayer(project,
                            preset ? std::optional(layerFor(project, *preset)) : std::nullopt);
        });
    if (done && preset && !document.project().optical->modes.front().osnrDb)
        emit document.remarked(
            QObject::tr("Some links have no length, so the modes have no limit on reach."));
}

void addMode(Document& document) {
    document.editAndSelect(QObject::tr("Add Mode"), [](Project& project) {
        std::vector<TransceiverMode>& modes = project.optical->modes;
        TransceiverMode mode = modes.back();
        mode.id = FreeIds(modes).numbered("Mode ");
        modes.push_back(std::move(mode));
        return Selection(ItemKind::Mode, {countOf(modes) - 1});
    });
}

void addFullMesh(Document& document) {
    document.edit(QObject::tr("Generate Demands"),
                  [](Project& project) { appendDemands(project, fullMeshDemands(project)); });
}

void protectAgainstNodeFailures(Document& document, bool wanted) {
    document.edit(wanted ? QObject::tr("Add Node Events") : QObject::tr("Delete Node Events"),
                  wanted ? giveEachNodeAnEvent : removeNodeEvents);
}

void relabel(Document& document, ItemRef item, const QString& text) {
    const std::string label = text.trimmed().toStdString();
    document.edit(QObject::tr("Rename"), [&](Project& project) {
        if (item.kind == ItemKind::Link) return renameLink(project, item.index, label);
        if (item.kind == ItemKind::Conduit) return renameConduit(project, item.index, label);
        if (project.nodes[item.index].name.empty()) return renameNode(project, item.index, label);
        project.nodes[item.index].name = label;
    });
}

void deleteSelection(Document& document) {
    const Problem& problem = document.problem();
    const Selection& selection = document.selection();
    const auto& events = selection.of(ItemKind::Event);
    const auto derived = [&](EventIndex event) { return problem.event(event).derived; };
    if (!selection.empty() && std::ranges::count_if(events, derived) == selection.size()) {
        emit document.editRefused(
            QObject::tr("This event follows from the network. Delete its conduit, or clear its "
                        "link's fiber failure (β)."));
        return;
    }
    document.editAndSelect(QObject::tr("Delete"), [&](Project& project) {
        removeCircuits(project, problem, selection.of(ItemKind::Circuit));
        removeItems(project, removalOf(problem, selection));
        return Selection();
    });
}

void copySelection(const Document& document) {
    const Selection& selection = document.selection();
    const Project fragment =
        extractFragment(document.project(), document.placement(), selection.of(ItemKind::Node),
                        selection.of(ItemKind::Link));
    if (fragment.nodes.empty()) return;
    auto* data = new QMimeData;
    data->setData(fragmentType, QByteArray::fromStdString(serializeProject(fragment)));
    QApplication::clipboard()->setMimeData(data);
}

bool canPaste() {
    const QMimeData* data = QApplication::clipboard()->mimeData();
    return data && data->hasFormat(fragmentType);
}

void paste(Document& document, CanvasPoint centre) {
    if (!canPaste()) return;
    const QByteArray text = QApplication::clipboard()->mimeData()->data(fragmentType);
    document.editAndSelect(QObject::tr("Paste"), [&](Project& project) {
        const int nodes = countOf(project.nodes);
        const int links = countOf(project.links);
        insertFragment(project, parseProject(text.toStdString()), centre,
                       document.placement().projection);
        Selection pasted(ItemKind::Node, range(nodes, countOf(project.nodes)));
        pasted.set(ItemKind::Link, range(links, countOf(project.links)));
        return pasted;
    });
}

int explicitPosition(const Problem& problem, EventIndex event) {
    return event - (problem.eventCount() - countOf(problem.project().faults.events));
}

}  // namespace twinpath::ui::editing
