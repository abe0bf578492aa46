#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/import/place.h"

struct zip;

namespace twinpath::importing {

/// The parts of a zip archive, such as an xlsx file, unpacked within the limit on a file's size.
class Archive {
public:
    /// `bytes` must outlive this.
    Archive(std::string_view bytes, Place file, std::string encoding = {});

    [[nodiscard]] std::vector<std::string> names() const;
    /// Absent if there is no such part.
    std::optional<std::string> part(const std::string& name);
    std::string requiredPart(const std::string& name);

private:
    Place file_;
    std::string encoding_;  ///< Of parts that do not mark theirs.
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::size_t unpacked_ = 0;
};

/// The path that one part's link to another means: without %-escapes, and with forward slashes.
std::string unescapedPath(std::string_view target);

}  // namespace twinpath::importing
