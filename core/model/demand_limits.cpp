#include "core/model/demand_limits.h"

#include <fmt/core.h>

#include "core/model/sorted_set.h"

namespace twinpath {

RouteLimits limitsOf(const Project& project, const Demand& demand) {
    const auto either = [](const auto& own, const auto& usual) { return own ? own : usual; };
    const RouteLimits& usual = project.limits;
    return {either(demand.maxActiveKm, usual.maxActiveKm),
            either(demand.maxBackupKm, usual.maxBackupKm),
            either(demand.maxActiveHops, usual.maxActiveHops),
            either(demand.maxBackupHops, usual.maxBackupHops)};
}

std::string_view keyNeedingLengths(const Project& project) {
    const auto keyIn = [](const auto& limits) -> std::string_view {
        return limits.maxBackupKm ? "max_backup_km" : limits.maxActiveKm ? "max_active_km" : "";
    };
    if (project.weights.backupKm > 0) return "backup_km";
    if (project.weights.activeKm > 0) return "active_km";
    for (const Demand& demand : project.demands) {
        if (!keyIn(demand).empty()) return keyIn(demand);
    }
    return keyIn(project.limits);
}

std::string_view modeKeyNeedingLength(const Project& project, const Link& link) {
    if (!project.optical) return {};
    for (const TransceiverMode& mode : project.optical->modes) {
        if (mode.reachKm) return "reach_km";
        if (mode.maxDispersionPsNm) return "max_dispersion_ps_nm";
        if (mode.osnrDb && !link.osnrDb) return "osnr_db";
    }
    return {};
}

std::string keyOf(const PathLimit& limit, PathRole role) {
    return fmt::format("max_{}_{}", role == PathRole::Active ? "active" : "backup",
                       limit.measure->whole ? "hops" : "km");
}

void LimitsOfDemands::apply(const Demand& demand, Commodity& commodity) {
    std::vector<LinkIndex> avoided;
    avoided.reserve(demand.avoidLinks.size());
    for (const std::string& id : demand.avoidLinks) avoided.push_back(problem_.linkIds().at(id));
    for (const std::string& id : demand.avoidNodes) {
        for (const FiberIndex fiber : problem_.fibersFrom(problem_.nodeIds().at(id)))
            avoided.push_back(linkOf(fiber));
    }
    sortUnique(avoided);
    const RouteLimits maxima = limitsOf(problem_.project(), demand);
    commodity.activeLimits = limitsFor({maxima.maxActiveHops, maxima.maxActiveKm, avoided});
    commodity.backupLimits = limitsFor({maxima.maxBackupHops, maxima.maxBackupKm, avoided});
}

std::shared_ptr<const PathLimits> LimitsOfDemands::limitsFor(const Key& key) {
    const auto& [hops, km, avoided] = key;
    if (!hops && !km && avoided.empty()) return nullptr;
    std::shared_ptr<const PathLimits>& known = known_[key];
    if (known) return known;
    PathLimits limits{.avoided = avoided};
    if (hops) limits.all.push_back({problem_.hops(), 1.0 * *hops});
    if (km) limits.all.push_back({problem_.lengths(), *km});
    return known = std::make_shared<const PathLimits>(std::move(limits));
}

}  // namespace twinpath
