#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "core/graph/indices.h"

namespace twinpath {

/// Something that adds up along a path, such as hops, km or noise.
struct Measure {
    std::string unit;             ///< For messages, in the singular.
    std::vector<double> byFiber;  ///< None is negative.
    bool whole = false;           ///< It counts things, so no sum needs rounding.

    [[nodiscard]] double of(const Path& path) const {
        double sum = 0;
        for (const FiberIndex fiber : path) sum += byFiber[fiber];
        return sum;
    }
};

struct PathLimit {
    std::shared_ptr<const Measure> measure;
    double most = 0;

    /// A sum may pass its limit by the dust of rounding.
    [[nodiscard]] double ceiling() const { return measure->whole ? most : most + 5e-7; }
    [[nodiscard]] bool admits(double sum) const { return sum <= ceiling(); }
};

/// All that one of a circuit's paths has to keep within. Searches, models and the verifier read
/// the limits from here alone, whatever they measure.
struct PathLimits {
    std::vector<PathLimit> all;
    std::vector<LinkIndex> avoided;  ///< Ascending.

    [[nodiscard]] bool avoids(FiberIndex fiber) const {
        return std::ranges::binary_search(avoided, linkOf(fiber));
    }
    [[nodiscard]] bool admit(const Path& path) const {
        return std::ranges::none_of(path, [&](FiberIndex fiber) { return avoids(fiber); }) &&
               std::ranges::all_of(all, [&](const PathLimit& limit) {
                   return limit.admits(limit.measure->of(path));
               });
    }
};

/// Where a path has to lead, and within what.
struct PathRequest {
    NodeIndex source = 0;
    NodeIndex target = 0;
    const PathLimits* limits = nullptr;  ///< Null for none.

    [[nodiscard]] bool admits(const Path& path) const { return !limits || limits->admit(path); }
    [[nodiscard]] bool avoids(FiberIndex fiber) const { return limits && limits->avoids(fiber); }
};

}  // namespace twinpath
