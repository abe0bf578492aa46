#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace twinpath {

/// A file could not be written. what() names the file and the cause.
class WriteError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file's bytes. Throws InputError, naming the file, if it is unreadable or over the size limit.
std::string readFile(const std::filesystem::path& path);

/// Replaces a file in one step: after any failure or crash it is either old or new, never partial.
/// Follows symbolic links and keeps permissions. Throws WriteError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// Throws WriteError if saving there is bound to fail; for use before long work.
void requireWritable(const std::filesystem::path& path);

}  // namespace twinpath
