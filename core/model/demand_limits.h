#pragma once

#include <map>
#include <tuple>

#include "core/model/problem.h"

namespace twinpath {

/// A demand's own maxima, and the project's where it has none.
RouteLimits limitsOf(const Project& project, const Demand& demand);

/// The first key that needs every link's length, such as "max_backup_km"; empty if none does.
std::string_view keyNeedingLengths(const Project& project);

/// The key of a mode that needs this link's length; empty if none does.
std::string_view modeKeyNeedingLength(const Project& project, const Link& link);

/// The key that a limit comes from.
std::string keyOf(const PathLimit& limit, PathRole role);

/// Turns the keys that limit a demand's paths into PathLimits, which equal demands share.
class LimitsOfDemands {
public:
    /// It reads only the problem's project, ids, fibers and measures.
    explicit LimitsOfDemands(const Problem& problem) : problem_(problem) {}

    void apply(const Demand& demand, Commodity& commodity);

private:
    using Key = std::tuple<std::optional<int>, std::optional<double>, std::vector<LinkIndex>>;

    std::shared_ptr<const PathLimits> limitsFor(const Key& key);

    const Problem& problem_;
    std::map<Key, std::shared_ptr<const PathLimits>> known_;
};

}  // namespace twinpath
