#include "core/analysis/materials.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"
#include "core/model/line_noise.h"

namespace twinpath {

std::int64_t SiteMaterials::transceiverCount() const {
    std::int64_t count = 0;
    for (const auto& entry : transceivers) count += entry.second;
    return count;
}

BillOfMaterials billOfMaterials(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    const Verdict& verdict = assessment.verdict();
    BillOfMaterials bill;
    if (!verdict.lit()) return bill;
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node)
        bill.sites.push_back({.node = node, .regenerators = verdict.sites[node]});
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Segments& segments = verdict.routing[circuit].activeSegments;
        if (segments.empty()) continue;
        const Commodity& ends = problem.commodity(problem.demandOf(circuit));
        bill.sites[ends.source].transceivers[segments.front().mode] += assessment.sizeOf(circuit);
        bill.sites[ends.target].transceivers[segments.back().mode] += assessment.sizeOf(circuit);
    }
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        if (verdict.fibers[forwardFiber(link)].used() + verdict.fibers[reverseFiber(link)].used() ==
            0)
            continue;
        const Fiber& fiber = problem.fiber(forwardFiber(link));
        bill.links.push_back({link, fiber.lengthKm ? spansOf(problem.link(link), *fiber.lengthKm,
                                                             problem.optics()->layer().line)
                                                   : problem.link(link).spans});
        for (const NodeIndex end : {fiber.tail, fiber.head})
            bill.sites[end].amplifiers += bill.links.back().spans ? 2 : 0;
    }
    std::erase_if(bill.sites, [](const SiteMaterials& site) {
        return site.transceiverCount() + site.regenerators.own + site.regenerators.shared +
                   site.amplifiers ==
               0;
    });
    return bill;
}

std::string describeMaterials(const BillOfMaterials& bill) {
    std::int64_t transceivers = 0, own = 0, shared = 0, amplifiers = 0, unmeasured = 0;
    for (const SiteMaterials& site : bill.sites) {
        transceivers += site.transceiverCount();
        own += site.regenerators.own;
        shared += site.regenerators.shared;
    }
    for (const LinkMaterials& link : bill.links) {
        amplifiers += link.amplifiers();
        unmeasured += link.spans ? 0 : 1;
    }
    return fmt::format("{}, {}{} and {} on {}.{}", counted(transceivers, "transceiver"),
                       counted(own + shared, "regenerator"),
                       shared > 0 ? fmt::format(" ({} of them shared)", shared) : "",
                       counted(amplifiers, "amplifier"), counted(countOf(bill.links), "lit link"),
                       unmeasured > 0
                           ? fmt::format(" Amplifiers are not counted on the {} with no length.",
                                         counted(unmeasured, "link"))
                           : "");
}

}  // namespace twinpath
