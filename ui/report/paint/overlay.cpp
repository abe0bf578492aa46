#include "ui/report/paint/overlay.h"

#include <QObject>
#include <algorithm>
#include <cmath>

#include "core/analysis/channel_plan.h"
#include "core/analysis/link_table.h"
#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"
#include "core/report/table.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::report {
namespace {

/// The least value from `highest` up that splits into levels at round figures.
double roundTop(double highest) {
    if (highest <= 0) return scaleLevels;
    const double step = highest / scaleLevels;
    const double power = std::pow(10, std::floor(std::log10(step)));
    return std::ceil(step / power - 1e-9) * power * scaleLevels;
}

/// With no colour scale, which would fight with the dashes of the backups.
LinkColouring loadLabels(const Problem& problem, const CutResult& cut) {
    LinkColouring loads{.title =
                            QObject::tr("Labels: working + switched %1").arg(unitSymbol(problem))};
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const FiberLoad& there = cut.fibers[forwardFiber(link)];
        const FiberLoad& back = cut.fibers[reverseFiber(link)];
        const FiberLoad& heavier = back.carried() > there.carried() ? back : there;
        QString label = shortIdOf(problem, link);
        if (!there.failed || !back.failed)
            label += (label.isEmpty() ? "" : ": ") + QString::number(heavier.working);
        if (heavier.switched > 0) label += '+' + QString::number(heavier.switched);
        loads.labels.push_back(label);
    }
    return loads;
}

}  // namespace

int LinkColouring::levelOf(LinkIndex link) const {
    const double level = std::ceil(values[link] / highest * scaleLevels - 1e-9) - 1;
    return level >= 0 ? static_cast<int>(std::min(level, scaleLevels - 1.0)) : 0;
}

QString shortIdOf(const Problem& problem, LinkIndex link) {
    constexpr qsizetype longest = 14;
    const QString id = qtText(problem.link(link).id);
    return id.size() > longest ? QString() : id;
}

double riskOf(const Problem& problem, LinkIndex link) {
    double risk = 0;
    for (const EventIndex event : problem.eventsCutting({forwardFiber(link), reverseFiber(link)})) {
        risk += problem.event(event).probability;
    }
    return risk;
}

QString unitSymbol(const Problem& problem) {
    return problem.optics() ? QObject::tr("slots") : QStringLiteral("λ");
}

LinkColouring colouringByUse(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    const bool allLimited =
        problem.optics() || std::ranges::all_of(problem.project().links, [](const Link& link) {
            return link.capacity.has_value();
        });
    LinkColouring colouring;
    double most = scaleLevels;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const FiberIndex fiber = busierFiber(assessment, link);
        const auto used = static_cast<double>(assessment.verdict().fibers[fiber].used());
        const std::optional<int> capacity = problem.fiber(fiber).capacity;
        colouring.values.push_back(allLimited ? 100 * used / std::max(*capacity, 1) : used);
        colouring.labels.push_back(
            qtText(numberText(used)) +
            (capacity ? '/' + QString::number(*capacity) : ' ' + unitSymbol(problem)));
        most = std::max(most, used);
        if (capacity && used > *capacity) colouring.overloaded.push_back(link);
    }
    colouring.title = allLimited
                          ? QObject::tr("Capacity in use")
                          : QObject::tr("%1 in use").arg(qtText(capitalized(problem.units())));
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

LinkColouring segmentLabels(const Problem& problem, CircuitIndex circuit, const Route& route) {
    LinkColouring segments{.title = QObject::tr("Labels: THz of each segment"), .sparse = true};
    segments.labels.resize(problem.linkCount());
    for (const Channel& channel : channelsOf(problem, circuit, route)) {
        const FiberIndex longest = std::ranges::max(channel.fibers, {}, [&](FiberIndex fiber) {
            return problem.fiber(fiber).lengthKm.value_or(0);
        });
        QString& label = segments.labels[linkOf(longest)];
        label += (label.isEmpty() ? "" : " / ") +
                 qtText(frequencyText(channel.centerThz)).section(' ', 0, 0);
    }
    return segments;
}

void MapOverlay::addRoute(const Problem& problem, const Route& route) {
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        for (const NodeIndex site : regeneratorsOn(problem, route, role))
            regenerators.emplace_back(site, role);
    }
    for (const FiberIndex fiber : route.active) activeLinks.push_back(linkOf(fiber));
    for (const FiberIndex fiber : route.backup) backupLinks.push_back(linkOf(fiber));
}

void MapOverlay::add(const MapOverlay& more) {
    const auto merge = [](auto& values, const auto& others) {
        values.insert(values.end(), others.begin(), others.end());
        sortUnique(values);
    };
    merge(activeLinks, more.activeLinks);
    merge(backupLinks, more.backupLinks);
    merge(litLinks, more.litLinks);
    merge(litNodes, more.litNodes);
    merge(litConduits, more.litConduits);
    merge(fullLinks, more.fullLinks);
    merge(failedLinks, more.failedLinks);
    merge(failedNodes, more.failedNodes);
    merge(demands, more.demands);
    merge(shortLinks, more.shortLinks);
    merge(lost, more.lost);
    merge(regenerators, more.regenerators);
    merge(litEvents, more.litEvents);
    failedRegions.insert(failedRegions.end(), more.failedRegions.begin(), more.failedRegions.end());
    if (more.proposedDucts) proposedDucts = more.proposedDucts;
    if (more.litDucts) litDucts = more.litDucts;
    if (more.colouring) colouring = more.colouring;
    if (!more.caption.isEmpty()) caption = more.caption;
}

MapOverlay overlayOfFailure(const Problem& problem, const std::vector<FailedPart>& parts) {
    MapOverlay overlay;
    for (const FailedPart& part : parts) {
        if (part.kind == FailedPart::Kind::Node)
            overlay.failedNodes.push_back(problem.nodeIds().at(part.id));
        if (part.kind == FailedPart::Kind::Event)
            overlay.litEvents.push_back(problem.eventIds().at(part.id));
        if (part.kind == FailedPart::Kind::Region) overlay.failedRegions.push_back(part.region);
    }
    for (const FiberIndex fiber : failureOf(problem, parts).fibers)
        overlay.failedLinks.push_back(linkOf(fiber));
    return overlay;
}

MapOverlay overlayOfCut(const Problem& problem, const std::vector<FailedPart>& parts,
                        const CutResult& cut) {
    MapOverlay overlay = overlayOfFailure(problem, parts);
    overlay.colouring = loadLabels(problem, cut);
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
        if (cut.fibers[fiber].switched > 0) overlay.backupLinks.push_back(linkOf(fiber));
        if (cut.fibers[fiber].contended) overlay.shortLinks.push_back(linkOf(fiber));
    }
    for (const Hit& hit : cut.hits) {
        const Commodity& ends = problem.commodity(problem.demandOf(hit.circuit));
        if (hit.fate != Fate::Restored) overlay.lost.emplace_back(ends.source, ends.target);
    }
    return overlay;
}

}  // namespace twinpath::report
