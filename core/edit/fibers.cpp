#include "core/edit/fibers.h"

#include <algorithm>

namespace twinpath {
namespace {

/// Gives `settings` each of a fiber's three keys from `first`, or else from `second`.
template <typename Settings, typename First, typename Second>
void combine(Settings& settings, const First& first, const Second& second) {
    const auto either = [](std::optional<double> one, std::optional<double> other) {
        return one ? one : other;
    };
    settings.lossDbPerKm = either(first.lossDbPerKm, second.lossDbPerKm);
    settings.dispersionPsNmKm = either(first.dispersionPsNmKm, second.dispersionPsNmKm);
    settings.gammaPerWKm = either(first.gammaPerWKm, second.gammaPerWKm);
}

}  // namespace

void inlineFibers(Project& project) {
    if (!project.optical) return;
    const std::vector<OpticalFiber>& fibers = project.optical->fibers;
    const auto named = [&](const std::string& id) {
        const auto found = std::ranges::find(fibers, id, &OpticalFiber::id);
        return found == fibers.end() ? OpticalFiber() : *found;
    };
    for (Link& link : project.links) {
        for (Span& span : link.spanList) {
            combine(span, span, named(span.fiber.empty() ? link.fiber : span.fiber));
            span.fiber.clear();
        }
        // A listed span of another fiber must not inherit from the link's.
        if (link.spanList.empty()) combine(link.line, named(link.fiber), link.line);
        link.fiber.clear();
    }
}

}  // namespace twinpath
