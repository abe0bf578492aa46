#include "ui/map/overlay.h"

#include <cmath>

#include "core/model/sorted_set.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/document/editing.h"

namespace twinpath::ui {
namespace {

template <typename Value>
void append(std::vector<Value>& values, const std::vector<Value>& more) {
    values.insert(values.end(), more.begin(), more.end());
}

/// The least value from `highest` up that splits into levels at round figures.
double roundTop(double highest) {
    if (highest <= 0) return scaleLevels;
    const double step = highest / scaleLevels;
    const double power = std::pow(10, std::floor(std::log10(step)));
    return std::ceil(step / power - 1e-9) * power * scaleLevels;
}

double riskOf(const Problem& problem, LinkIndex link) {
    double risk = 0;
    for (const EventIndex event : problem.eventsCutting({forwardFiber(link), reverseFiber(link)})) {
        risk += problem.event(event).probability;
    }
    return risk;
}

void addDemand(MapOverlay& overlay, const Problem& problem, DemandIndex demand, bool withArc) {
    const Commodity& commodity = problem.commodity(demand);
    append(overlay.litNodes, {commodity.source, commodity.target});
    if (withArc) overlay.demands.emplace_back(commodity.source, commodity.target);
}

void addCircuit(MapOverlay& overlay, const Problem& problem, const Assessment* assessment,
                CircuitIndex circuit) {
    const Route* route = assessment ? &assessment->verdict().routing[circuit] : nullptr;
    addDemand(overlay, problem, problem.demandOf(circuit), !route || route->blocked());
    if (!route) return;
    for (const FiberIndex fiber : route->active) overlay.activeLinks.push_back(linkOf(fiber));
    for (const FiberIndex fiber : route->backup) overlay.backupLinks.push_back(linkOf(fiber));
}

QString describeLink(const Document& document, LinkIndex link) {
    const Problem& problem = document.problem();
    const Fiber& fiber = problem.fiber(forwardFiber(link));
    QStringList lines{QObject::tr("Link %1: %2 – %3")
                          .arg(qt(problem.link(link).id), qt(problem.node(fiber.tail).label()),
                               qt(problem.node(fiber.head).label()))};
    if (fiber.lengthKm) lines << QObject::tr("%1 km").arg(number(*fiber.lengthKm, 1));
    if (fiber.capacity) lines << QObject::tr("Capacity: %1 lambdas").arg(*fiber.capacity);
    if (const auto assessment = document.assessment()) {
        const FiberUse& use = assessment->verdict().fibers[busierFiber(*assessment, link)];
        lines << QObject::tr("%1 active, %2 reserved").arg(use.active).arg(use.reserved());
    }
    lines << QObject::tr("Probability of a cut: %1").arg(number(riskOf(problem, link)));
    return lines.join('\n');
}

}  // namespace

int LinkColouring::levelOf(LinkIndex link) const {
    const double level = std::ceil(values[link] / highest * scaleLevels - 1e-9) - 1;
    return level >= 0 ? static_cast<int>(std::min(level, scaleLevels - 1.0)) : 0;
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

LinkColouring colouringByUse(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    bool allLimited = true;
    for (const Link& link : problem.project().links) allLimited &= link.capacity.has_value();
    LinkColouring colouring;
    double most = scaleLevels;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const FiberIndex fiber = busierFiber(assessment, link);
        const auto used = static_cast<double>(assessment.verdict().fibers[fiber].used());
        const std::optional<int> capacity = problem.fiber(fiber).capacity;
        colouring.values.push_back(allLimited ? 100 * used / std::max(*capacity, 1) : used);
        colouring.labels.push_back(number(used) + (capacity ? '/' + number(*capacity) : " λ"));
        most = std::max(most, used);
    }
    colouring.title = allLimited ? QObject::tr("Capacity in use") : QObject::tr("Lambdas in use");
    colouring.unit = allLimited ? "%" : "";
    colouring.highest = allLimited ? 100 : roundTop(most);
    return colouring;
}

LinkColouring colouringByRisk(const Problem& problem) {
    LinkColouring colouring{.title = QObject::tr("Probability of a cut")};
    double most = 0;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        colouring.values.push_back(riskOf(problem, link));
        colouring.labels.push_back(QString::number(colouring.values.back(), 'g', 3));
        most = std::max(most, colouring.values.back());
    }
    colouring.highest = most > 0 ? roundTop(most) : 1;
    return colouring;
}

void MapOverlay::add(const MapOverlay& more) {
    const auto merge = [](auto& values, const auto& others) {
        append(values, others);
        sortUnique(values);
    };
    merge(activeLinks, more.activeLinks);
    merge(backupLinks, more.backupLinks);
    merge(litLinks, more.litLinks);
    merge(litNodes, more.litNodes);
    merge(failedLinks, more.failedLinks);
    merge(failedNodes, more.failedNodes);
    merge(demands, more.demands);
    merge(shortLinks, more.shortLinks);
    merge(lost, more.lost);
    if (more.colouring) colouring = more.colouring;
    if (!more.caption.isEmpty()) caption = more.caption;
}

MapOverlay overlayOfSelection(const Document& document) {
    const Problem& problem = document.problem();
    const Selection& selection = document.selection();
    const Faults& faults = problem.project().faults;
    MapOverlay overlay{.litLinks = selection.of(ItemKind::Link),
                       .litNodes = selection.of(ItemKind::Node)};
    for (const int conduit : selection.of(ItemKind::Conduit)) {
        for (const std::string& link : faults.conduits[conduit].links) {
            overlay.litLinks.push_back(problem.linkIds().at(link));
        }
    }
    for (const EventIndex event : selection.of(ItemKind::Event)) {
        append(overlay.litLinks, problem.event(event).links());
        if (problem.event(event).derived) continue;
        for (const auto& node : faults.events[editing::explicitPosition(problem, event)].nodes) {
            overlay.litNodes.push_back(problem.nodeIds().at(node));
        }
    }
    std::vector<CircuitIndex> circuits = selection.of(ItemKind::Circuit);
    for (const DemandIndex demand : selection.of(ItemKind::Demand)) {
        for (int circuit = 0; circuit < problem.demand(demand).count; ++circuit) {
            circuits.push_back(problem.commodity(demand).firstCircuit + circuit);
        }
    }
    const auto assessment = circuits.empty() ? nullptr : document.assessment();
    for (const CircuitIndex circuit : circuits) {
        addCircuit(overlay, problem, assessment.get(), circuit);
    }
    return overlay;
}

QString describeItem(const Document& document, ItemRef item) {
    const Problem& problem = document.problem();
    if (item.kind == ItemKind::Link) return describeLink(document, item.index);
    if (item.kind == ItemKind::Node) {
        return qt(problem.node(item.index).label()) + '\n' +
               countedItems(ItemKind::Link, countOf(problem.fibersFrom(item.index)));
    }
    const Faults& faults = problem.project().faults;
    const Conduit& conduit = faults.conduits[item.index];
    QStringList links;
    for (const std::string& link : conduit.links) links << qt(link);
    return QObject::tr("Conduit %1\nLinks: %2\nα = %3")
        .arg(qt(conduit.id), joinList(links),
             number(conduit.alpha.value_or(faults.alpha.value_or(0))));
}

}  // namespace twinpath::ui
