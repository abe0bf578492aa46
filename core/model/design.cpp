#include "core/model/design.h"

#include <algorithm>
#include <array>

namespace twinpath {

std::string_view schemeName(Scheme scheme) {
    return scheme == Scheme::Shared ? "shared" : "dedicated";
}

std::optional<DesignObjective> parseObjective(std::string_view name) {
    for (const DesignObjective objective : {DesignObjective::Cost, DesignObjective::Spectrum}) {
        if (name == objectiveName(objective)) return objective;
    }
    return std::nullopt;
}

std::string_view objectiveName(DesignObjective objective) {
    return objective == DesignObjective::Cost ? "cost" : "spectrum";
}

std::optional<Scheme> parseScheme(std::string_view name) {
    if (name == "shared") return Scheme::Shared;
    if (name == "dedicated") return Scheme::Dedicated;
    return std::nullopt;
}

std::string_view remarkKindName(RouteRemark::Kind kind) {
    constexpr std::array names{"no_active_path", "no_backup", "no_demand", "guessed_links"};
    return names.at(static_cast<std::size_t>(kind));
}

std::optional<RouteRemark::Kind> parseRemarkKind(std::string_view name) {
    using enum RouteRemark::Kind;
    for (const RouteRemark::Kind kind : {NoActivePath, NoBackup, NoDemand, GuessedLinks}) {
        if (name == remarkKindName(kind)) return kind;
    }
    return std::nullopt;
}

std::optional<double> relativeGap(double total, std::optional<double> bound) {
    if (!bound) return std::nullopt;
    return total > 0 ? std::max(0.0, (total - *bound) / total) : 0.0;
}

std::size_t Design::hops() const {
    std::size_t hops = 0;
    for (const DesignRoute& route : routes) hops += route.active.size() + route.backup.size();
    return hops;
}

std::optional<double> Design::gap() const {
    return complete() ? relativeGap(cost.total, bound) : std::nullopt;
}

bool Design::provenOptimal() const {
    return gap().value_or(1) <= proofTolerance;
}

}  // namespace twinpath
