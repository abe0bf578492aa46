#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace twinpath {

/// Creates or replaces the regular file `target`, an absolute path with no symbolic links.
/// `lastCheck` runs just before the file is touched, and may throw to leave it as it is.
/// Throws std::system_error.
void replaceFile(const std::filesystem::path& target, std::string_view bytes,
                 const std::function<void()>& lastCheck);

}  // namespace twinpath
