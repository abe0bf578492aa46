#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/design/verifier.h"

namespace twinpath {

/// One term of a design's total, with the words in which reports print it.
struct CostItem {
    /// What `quantity` counts. Capacity is in lambdas or slots, and exposure is the paper's Π.
    enum class Measure { None, Capacity, Exposure, Pieces };

    std::string_view key;         ///< In CSV and JSON, such as "active_cost".
    std::string_view title;       ///< Such as "Active".
    std::string_view costTitle;   ///< Such as "Active cost".
    std::string_view shortTitle;  ///< For the terminal, in at most nine letters.
    std::string description;
    Measure measure = Measure::None;
    std::string_view noun;  ///< For one of what `quantity` counts.
    double quantity = 0;
    std::optional<double> weight;
    double amount = 0;
    /// False for a term that only other designs of the project have, and a comparison still needs.
    bool incurred = true;

    /// For a quantity that has a noun, and so is whole.
    [[nodiscard]] std::int64_t count() const { return static_cast<std::int64_t>(quantity); }
};

/// What everything costs, in the project's own terms. Nothing else turns weights and prices into
/// costs: the solver scales these unit prices for its searches, and the verifier applies them to
/// the quantities that it has counted for itself.
class CostModel {
public:
    explicit CostModel(const Problem& problem) : problem_(problem) {}

    /// Of one lambda, or one slot, that an active path takes on the fiber.
    [[nodiscard]] double active(FiberIndex fiber) const {
        return problem_.fiber(fiber).cost * weights().active;
    }
    /// Of one lambda, or one slot, that is reserved on the fiber.
    [[nodiscard]] double reserved(FiberIndex fiber) const {
        return problem_.fiber(fiber).cost * weights().reserved;
    }
    /// For each lambda whose active path the event cuts.
    [[nodiscard]] double exposure(EventIndex event) const {
        return weights().reliability * problem_.event(event).probability;
    }
    /// For each km of one lambda's path, whatever its directions and however many slots it takes.
    [[nodiscard]] double km(PathRole role) const {
        return role == PathRole::Active ? weights().activeKm : weights().backupKm;
    }
    [[nodiscard]] double regenerator() const {
        return problem_.optics() ? problem_.optics()->layer().regeneratorCost : 0;
    }
    /// Whether a reserved lambda costs more than an active one on some fiber.
    [[nodiscard]] bool reserveIsDearer() const { return weights().reserved > weights().active; }

    /// Fills in the verdict's terms and total from its routes and quantities.
    void price(Verdict& verdict) const;
    /// The terms that designs of this project can have. Their amounts add up to the total.
    [[nodiscard]] std::vector<CostItem> items(const Verdict& verdict) const;

private:
    [[nodiscard]] const Weights& weights() const { return problem_.project().weights; }
    [[nodiscard]] bool pricesLength() const {
        return km(PathRole::Active) > 0 || km(PathRole::Backup) > 0;
    }

    const Problem& problem_;
};

}  // namespace twinpath
