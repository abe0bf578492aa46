#include "core/model/design.h"

#include <algorithm>

namespace twinpath {

std::string_view schemeName(Scheme scheme) {
    return scheme == Scheme::Shared ? "shared" : "dedicated";
}

std::optional<Scheme> parseScheme(std::string_view name) {
    if (name == "shared") return Scheme::Shared;
    if (name == "dedicated") return Scheme::Dedicated;
    return std::nullopt;
}

std::optional<double> relativeGap(double total, std::optional<double> bound) {
    if (!bound) return std::nullopt;
    return total > 0 ? std::max(0.0, (total - *bound) / total) : 0.0;
}

std::optional<double> Design::gap() const {
    return complete() ? relativeGap(cost.total, bound) : std::nullopt;
}

bool Design::provenOptimal() const {
    return gap().value_or(1) <= proofTolerance;
}

}  // namespace twinpath
