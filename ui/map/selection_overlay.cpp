#include "ui/map/selection_overlay.h"

#include <utility>

#include "core/analysis/link_table.h"
#include "core/analysis/wording.h"
#include "core/design/event_labels.h"
#include "core/io/text/strings.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"

namespace twinpath::ui {
namespace {

void addCircuit(MapOverlay& overlay, const Problem& problem, const Assessment* assessment,
                CircuitIndex circuit) {
    const Commodity& ends = problem.commodity(problem.demandOf(circuit));
    const Route* route = assessment ? &assessment->verdict().routing[circuit] : nullptr;
    overlay.litNodes.insert(overlay.litNodes.end(), {ends.source, ends.target});
    if (route) overlay.addRoute(problem, *route);
    if (!route || route->blocked()) overlay.demands.emplace_back(ends.source, ends.target);
}

/// More could not be told apart, and would take seconds to draw.
constexpr std::size_t mostDrawnCircuits = 5000;

/// Lights their ends and the links of their active paths.
void lightCircuits(MapOverlay& overlay, const Problem& problem, const Assessment* assessment,
                   const std::vector<CircuitIndex>& circuits) {
    std::vector<char> nodes(problem.nodeCount()), links(problem.linkCount());
    for (const CircuitIndex circuit : circuits) {
        const Commodity& ends = problem.commodity(problem.demandOf(circuit));
        for (const NodeIndex node : {ends.source, ends.target}) {
            if (std::exchange(nodes[node], 1) == 0) overlay.litNodes.push_back(node);
        }
        if (!assessment) continue;
        for (const FiberIndex fiber : assessment->verdict().routing[circuit].active) {
            if (std::exchange(links[linkOf(fiber)], 1) == 0)
                overlay.litLinks.push_back(linkOf(fiber));
        }
    }
}

QString describeLink(const Document& document, LinkIndex link) {
    const Problem& problem = document.problem();
    const Fiber& fiber = problem.fiber(forwardFiber(link));
    QStringList lines{QObject::tr("Link %1").arg(qt(problem.linkLabel(link)))};
    if (fiber.lengthKm) lines << QObject::tr("%1 km").arg(number(*fiber.lengthKm, 1));
    if (fiber.capacity)
        lines << QObject::tr("Capacity: %1").arg(qt(counted(*fiber.capacity, problem.unit())));
    if (const auto assessment = document.assessment()) {
        const FiberUse& use = assessment->verdict().fibers[busierFiber(*assessment, link)];
        lines << QObject::tr("%1 active, %2 reserved").arg(use.active).arg(use.reserved());
    }
    lines << QObject::tr("Probability of a cut: %1").arg(number(report::riskOf(problem, link)));
    return lines.join('\n');
}

}  // namespace

MapOverlay overlayOfSelection(const Document& document) {
    const Problem& problem = document.problem();
    const Selection& selection = document.selection();
    const Faults& faults = problem.project().faults;
    MapOverlay overlay{.litLinks = selection.of(ItemKind::Link),
                       .litNodes = selection.of(ItemKind::Node),
                       .litConduits = selection.of(ItemKind::Conduit),
                       .litEvents = selection.of(ItemKind::Event)};
    for (const int conduit : selection.of(ItemKind::Conduit)) {
        for (const std::string& link : faults.conduits[conduit].links) {
            overlay.litLinks.push_back(problem.linkIds().at(link));
        }
    }
    for (const EventIndex event : selection.of(ItemKind::Event)) {
        for (const LinkIndex link : problem.event(event).links()) overlay.litLinks.push_back(link);
        if (problem.event(event).derived) continue;
        for (const auto& node : faults.events[editing::explicitPosition(problem, event)].nodes) {
            overlay.litNodes.push_back(problem.nodeIds().at(node));
        }
    }
    const std::vector<CircuitIndex> circuits = circuitsOf(problem, selection);
    const auto assessment = circuits.empty() ? nullptr : document.assessment();
    if (circuits.size() > mostDrawnCircuits) {
        lightCircuits(overlay, problem, assessment.get(), circuits);
    } else {
        for (const CircuitIndex circuit : circuits) {
            addCircuit(overlay, problem, assessment.get(), circuit);
        }
    }
    if (circuits.size() == 1 && assessment && assessment->verdict().lit())
        overlay.colouring =
            report::segmentLabels(problem, circuits[0], assessment->verdict().routing[circuits[0]]);
    return overlay;
}

QString describeItem(const Document& document, ItemRef item) {
    const Problem& problem = document.problem();
    if (item.kind == ItemKind::Link) return describeLink(document, item.index);
    if (item.kind == ItemKind::Event) {
        return qt(eventLabel(problem, item.index)) + '\n' +
               countedItems(ItemKind::Link, countOf(problem.event(item.index).links()));
    }
    if (item.kind == ItemKind::Node) {
        return qt(problem.node(item.index).label()) + '\n' +
               countedItems(ItemKind::Link, countOf(problem.fibersFrom(item.index)));
    }
    const Faults& faults = problem.project().faults;
    const Conduit& conduit = faults.conduits[item.index];
    return QObject::tr("Conduit %1\nLinks: %2\nProbability of a cut (α): %3")
        .arg(qt(conduit.id), qtList(labelsOfLinks(problem, conduit.links)).join(", "),
             number(conduit.alpha.value_or(faults.alpha.value_or(0))));
}

}  // namespace twinpath::ui
