#pragma once

#include <string_view>

namespace twinpath::importing {

/// What the name of a file or sheet says that it holds. Many tables have two ends in each row, and
/// only some of those list links.
enum class Topic { Unknown, Risks, Demands, Equipment, Circuits, Links, Nodes };

Topic topicOf(std::string_view name);

}  // namespace twinpath::importing
