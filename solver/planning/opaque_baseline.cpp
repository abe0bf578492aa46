#include "solver/planning/opaque_baseline.h"

#include "core/design/audited_design.h"
#include "core/edit/optical_presets.h"
#include "core/model/input_error.h"

namespace twinpath {

Design opaqueBaseline(const Problem& problem, const Design& lit, SolveOptions options,
                      const std::stop_token& stop) {
    if (!problem.optics())
        throw InputError("", "the project has no optical layer, so its designs are opaque already");
    const Problem opaque(opaqueProject(problem));
    if (!options.timeLimitSeconds && !options.iterationLimit)
        options.timeLimitSeconds = defaultOpaqueSeconds;
    options.scheme = lit.scheme;
    options.start = Design{.routes = describeRoutes(opaque, unlit(resolveRoutes(problem, lit)))};
    Design design =
        auditedDesign(problem, solve(opaque, options, stop).verdict.routing, lit.scheme, {});
    design.name = "Opaque";
    return design;
}

}  // namespace twinpath
