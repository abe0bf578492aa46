#include "core/design/audited_design.h"

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/io/text/numbers.h"

namespace twinpath {

Design auditedDesign(const Problem& problem, const Routing& routing, Scheme scheme,
                     AuditRecord record) {
    const Verdict verdict = evaluate(problem, routing, scheme);
    Design design{.name = "In service",
                  .scheme = scheme,
                  .routes = describeRoutes(problem, routing),
                  .cost = verdict.cost,
                  .fingerprint = fingerprintOf(problem),
                  .audit = std::move(record)};
    // So that a file says 288.2 where the sum came to 288.20000000000005.
    for (double* sum : {&design.cost.exposure, &design.cost.total})
        *sum = parsePlainNumber(numberText(*sum)).value_or(*sum);
    for (const UnmetCircuit& unmet : verdict.unmet)
        design.shortfalls.push_back(shortfallOf(problem, unmet));
    return design;
}

}  // namespace twinpath
