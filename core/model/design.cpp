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

std::optional<double> Design::gap() const {
    if (!bound || !complete()) return std::nullopt;
    return cost.total > 0 ? std::max(0.0, (cost.total - *bound) / cost.total) : 0.0;
}

bool Design::provenOptimal() const {
    return gap().value_or(1) <= 1e-9;
}

}  // namespace twinpath
