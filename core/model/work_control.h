#pragma once

#include <functional>
#include <stdexcept>
#include <stop_token>

namespace twinpath {

class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("cancelled; nothing was written") {}
};

/// Lets long work tell how far it is, and be cancelled.
struct WorkControl {
    std::stop_token stop;
    std::function<void(double)> onProgress;  ///< Takes the fraction done.

    /// Throws Cancelled once a stop is requested.
    void checkpoint(double fraction) const {
        if (stop.stop_requested()) throw Cancelled();
        if (onProgress) onProgress(fraction);
    }

    /// For a step that takes the work from one fraction to another.
    [[nodiscard]] WorkControl part(double from, double to) const {
        return {stop, [report = onProgress, from, to](double fraction) {
                    if (report) report(from + fraction * (to - from));
                }};
    }
};

}  // namespace twinpath
