#pragma once

#include <vector>

#include "core/model/design.h"

namespace twinpath::ui {

/// A change to a list of designs that holds only the designs concerned.
struct DesignSplice {
    int first = 0;
    int count = 0;                ///< How many give way.
    std::vector<Design> designs;  ///< What takes their place.

    /// Makes the change by moving designs, and becomes the change that takes it back.
    void swapInto(std::vector<Design>& list);
};

/// What turns one list into the other, when applied in order. It copies only the designs that
/// differ.
std::vector<DesignSplice> splicesBetween(const std::vector<Design>& from,
                                         const std::vector<Design>& to);

}  // namespace twinpath::ui
