#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace twinpath {

/// A file could not be written. what() names the file and the cause.
class WriteError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file was not replaced, because someone else has changed it since it was read.
class FileChanged : public WriteError {
public:
    using WriteError::WriteError;
};

/// Stands for a file's content, whatever its time says. The default stands for no file.
struct FileStamp {
    std::size_t digest = 0;

    bool operator==(const FileStamp&) const = default;
};

/// A file's bytes. Throws InputError, naming the file, if it is unreadable or over the size limit.
std::string readFile(const std::filesystem::path& path);

/// What a save to `path` would replace. Nothing for a device or a descriptor, which this does not
/// read, or for a file that is missing or unreadable.
std::optional<std::string> storedContent(const std::filesystem::path& path);

FileStamp stampOf(const std::optional<std::string>& content);

/// Whether the file holds something other than `known`. A file that is gone holds nothing to lose.
bool hasChanged(const std::filesystem::path& path, FileStamp known);

/// Replaces a file in one step: after any failure or crash it is either old or new, never partial.
/// Keeps symbolic and hard links, owner, group and permissions, as far as the system allows, and
/// clears what crashed saves left in the folder. A device, a pipe or a descriptor such as
/// /dev/stdout is written through. Throws WriteError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// The same, but throws FileChanged if the file hasChanged().
void writeFileIfUnchanged(const std::filesystem::path& path, std::string_view bytes,
                          FileStamp known);

/// Whether a save to `path` is written through rather than stored.
bool isStream(const std::filesystem::path& path);

/// The descriptor of this process that a path stands for, such as 1 for /dev/stdout.
std::optional<int> descriptorOf(const std::filesystem::path& path);

/// Throws WriteError if saving there is bound to fail; for use before long work.
void requireWritable(const std::filesystem::path& path);

/// Makes the folder if need be, and then does the same for each of these files in it.
void prepareFolder(const std::filesystem::path& folder,
                   const std::vector<std::filesystem::path>& files);

}  // namespace twinpath
