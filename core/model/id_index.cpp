#include "core/model/id_index.h"

#include <bit>
#include <stdexcept>

namespace twinpath {

int IdIndex::at(std::string_view id) const {
    if (const std::optional<int> position = find(id)) return *position;
    throw std::out_of_range("there is no id " + std::string(id));
}

void IdIndex::fillSlots() {
    slots_.assign(std::bit_ceil(3 * starts_.size()), -1);
    for (int position = 0; position + 1 < countOf(starts_); ++position) {
        int& slot = slots_[slotOf(idAt(position))];
        if (slot < 0) slot = position;
    }
}

std::string_view IdIndex::idAt(std::size_t position) const {
    return {text_.data() + starts_[position], starts_[position + 1] - starts_[position]};
}

std::size_t IdIndex::slotOf(std::string_view id) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<std::string_view>()(id) & mask;
    while (slots_[slot] >= 0 && idAt(slots_[slot]) != id) slot = (slot + 1) & mask;
    return slot;
}

}  // namespace twinpath
