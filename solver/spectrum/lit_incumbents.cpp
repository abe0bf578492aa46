#include "solver/spectrum/lit_incumbents.h"

namespace twinpath::solver {

bool LitDesign::beats(const LitDesign& other, DesignObjective objective) const {
    if (unplaced != other.unplaced) return unplaced < other.unplaced;
    const bool sameCost = std::abs(cost - other.cost) <= tolerance::improvement * cost;
    if (slots != other.slots && (sameCost || objective == DesignObjective::Spectrum))
        return slots < other.slots;
    return !sameCost && cost < other.cost;
}

bool LitIncumbents::offer(LitDesign figures, const Assignment& assignment) {
    const std::lock_guard lock(mutex_);
    if (!figures.beats(best_, objective_)) return false;
    best_ = std::move(figures);
    best_.assignment = std::make_shared<const Assignment>(assignment);
    return true;
}

void LitIncumbents::startOver(LitDesign figures, const Assignment& assignment) {
    figures.assignment = std::make_shared<const Assignment>(assignment);
    const std::lock_guard lock(mutex_);
    best_ = std::move(figures);
}

void LitIncumbents::raiseSlotsBound(std::shared_ptr<const DualBound> priced) {
    const std::lock_guard lock(mutex_);
    slotsBound_ = std::move(priced);
}

void LitIncumbents::advise(std::shared_ptr<const SpectrumGuide> guide) {
    const std::lock_guard lock(mutex_);
    guide_ = std::move(guide);
}

LitDesign LitIncumbents::best() const {
    const std::lock_guard lock(mutex_);
    return best_;
}

std::shared_ptr<const DualBound> LitIncumbents::slotsBound() const {
    const std::lock_guard lock(mutex_);
    return slotsBound_;
}

std::shared_ptr<const SpectrumGuide> LitIncumbents::guide() const {
    const std::lock_guard lock(mutex_);
    return guide_;
}

}  // namespace twinpath::solver
