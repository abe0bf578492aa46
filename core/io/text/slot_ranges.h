#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/optical_layer.h"

namespace twinpath {

/// Such as "0-7, 40".
std::string slotRangesText(const std::vector<SlotRange>& ranges);

/// Reads that, also with semicolons and with a dash as word processors set it. Nothing if a piece
/// is neither a slot nor two slots in ascending order.
std::optional<std::vector<SlotRange>> parseSlotRanges(std::string_view text);

}  // namespace twinpath
