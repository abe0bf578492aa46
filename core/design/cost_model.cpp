#include "core/design/cost_model.h"

namespace twinpath {

void CostModel::price(Verdict& verdict) const {
    CostTerms& terms = verdict.terms = {};
    for (FiberIndex fiber = 0; fiber < problem_.fiberCount(); ++fiber) {
        const FiberUse& use = verdict.fibers[fiber];
        terms.active += active(fiber) * static_cast<double>(use.active);
        terms.reserved += reserved(fiber) * static_cast<double>(use.reserved());
    }
    terms.reliability = weights().reliability * verdict.cost.exposure;
    for (CircuitIndex circuit = 0; pricesLength() && circuit < problem_.circuitCount(); ++circuit) {
        const Route& route = verdict.routing[circuit];
        if (route.blocked()) continue;
        terms.length += problem_.demand(problem_.demandOf(circuit)).size *
                        (km(PathRole::Active) * problem_.lengths()->of(route.active) +
                         km(PathRole::Backup) * problem_.lengths()->of(route.backup));
    }
    terms.regenerators = regenerator() * static_cast<double>(verdict.cost.regenerators.value_or(0));
    if (problem_.formatVersion() > 2) verdict.cost.price = terms.regenerators;

    verdict.cost.total = 0;
    for (const CostItem& item : items(verdict)) verdict.cost.total += item.amount;
}

std::vector<CostItem> CostModel::items(const Verdict& verdict) const {
    using enum CostItem::Measure;
    const Cost& cost = verdict.cost;
    const CostTerms& terms = verdict.terms;
    std::vector<CostItem> items{{.key = "active_cost",
                                 .title = "Active",
                                 .costTitle = "Active cost",
                                 .shortTitle = "active",
                                 .description = "Active " + problem_.units() + ", over all fibers",
                                 .measure = Capacity,
                                 .noun = problem_.unit(),
                                 .quantity = static_cast<double>(cost.active),
                                 .weight = weights().active,
                                 .amount = terms.active}};
    items.push_back({.key = "reserved_cost",
                     .title = "Reserved",
                     .costTitle = "Reserved cost",
                     .shortTitle = "reserved",
                     .description = "Reserved " + problem_.units() + ", over all fibers",
                     .measure = Capacity,
                     .noun = problem_.unit(),
                     .quantity = static_cast<double>(cost.reserved),
                     .weight = weights().reserved,
                     .amount = terms.reserved});
    items.push_back({.key = "reliability_cost",
                     .title = "Reliability",
                     .costTitle = "Reliability cost",
                     .shortTitle = "exposure",
                     .description = "Exposure of active paths to faults",
                     .measure = Exposure,
                     .quantity = cost.exposure,
                     .weight = weights().reliability,
                     .amount = terms.reliability});
    if (pricesLength())
        items.push_back({.key = "length_cost",
                         .title = "Length",
                         .costTitle = "Length cost",
                         .shortTitle = "length",
                         .description = "Lengths of paths, at their prices per km",
                         .amount = terms.length,
                         .incurred = terms.length > 0});
    if (problem_.optics())
        items.push_back({.key = "regenerator_cost",
                         .title = "Regenerators",
                         .costTitle = "Regenerator cost",
                         .shortTitle = "regen.",
                         .description = "Regenerators",
                         .measure = Pieces,
                         .noun = "regenerator",
                         .quantity = static_cast<double>(cost.regenerators.value_or(0)),
                         .weight = regenerator(),
                         .amount = terms.regenerators,
                         .incurred = verdict.lit()});
    return items;
}

}  // namespace twinpath
