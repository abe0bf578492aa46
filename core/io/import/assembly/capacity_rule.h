#pragma once

#include <optional>
#include <set>

#include "core/io/import/assembly/assembly.h"

namespace twinpath::importing {

/// Turns a file's capacities into lambdas, and then tells the user how.
class CapacityRule {
public:
    CapacityRule(const Draft& draft, Import& import);

    /// Absent for unlimited.
    std::optional<int> lambdas(const std::optional<Amount>& capacity);
    void report() const;

private:
    enum class Outcome { ToBeBuilt, Ignored, NoUnit, UnderOne, FromGbps, FromUnstated, FromSlots };

    std::nullopt_t dropped(Outcome why) {
        outcomes_.insert(why);
        return std::nullopt;
    }

    Import& import_;
    LambdaRate rate_;
    bool exact_;
    bool dropUnstated_ = false;
    std::set<Outcome> outcomes_;
};

}  // namespace twinpath::importing
