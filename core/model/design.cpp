#include "core/model/design.h"

#include <algorithm>

#include "core/model/enum_names.h"

namespace twinpath {

std::string_view schemeName(Scheme scheme) {
    switch (scheme) {
        case Scheme::Shared:
            return "shared";
        case Scheme::Dedicated:
            return "dedicated";
    }
    return {};
}

std::optional<Scheme> parseScheme(std::string_view name) {
    return valueNamed(schemeName, name);
}

std::string_view schemeLabel(Scheme scheme) {
    switch (scheme) {
        case Scheme::Shared:
            return "Shared";
        case Scheme::Dedicated:
            return "1:1";
    }
    return {};
}

bool sharesReserve(Scheme scheme) {
    switch (scheme) {
        case Scheme::Shared:
            return true;
        case Scheme::Dedicated:
            return false;
    }
    return false;
}

std::string_view objectiveName(DesignObjective objective) {
    switch (objective) {
        case DesignObjective::Cost:
            return "cost";
        case DesignObjective::Spectrum:
            return "spectrum";
    }
    return {};
}

std::optional<DesignObjective> parseObjective(std::string_view name) {
    return valueNamed(objectiveName, name);
}

std::string_view remarkKindName(RouteRemark::Kind kind) {
    switch (kind) {
        case RouteRemark::Kind::NoActivePath:
            return "no_active_path";
        case RouteRemark::Kind::NoBackup:
            return "no_backup";
        case RouteRemark::Kind::NoDemand:
            return "no_demand";
        case RouteRemark::Kind::GuessedLinks:
            return "guessed_links";
    }
    return {};
}

std::optional<RouteRemark::Kind> parseRemarkKind(std::string_view name) {
    return valueNamed(remarkKindName, name);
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
