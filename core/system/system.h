#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

// All that Twinpath needs of the system beyond standard C++ and POSIX. linux.cpp provides it; a
// port adds a file beside that one.
namespace twinpath::os {

std::filesystem::path programPath();

/// The cores that this process may use, where the system tells.
std::optional<int> grantedCores();

/// Gives freed memory back to the system. What one thread has freed is otherwise of no use to
/// another, nor for one large block, and so adds to the peak.
void returnFreedMemory();

/// Whether a path, whose folder is canonical, stands for a descriptor of some process.
bool namesDescriptor(const std::filesystem::path& path);
/// The canonical folder of this process's descriptors; empty if there is none.
std::filesystem::path descriptorFolder();

/// They hold access control lists, among other things. Returns whether all were copied.
bool copyExtendedAttributes(const std::filesystem::path& from, int to);

/// Sets room aside for an open file to grow to this size. Returns false, with errno set, only if
/// the disk or the quota is known to lack it.
bool reserveRoom(int file, std::int64_t bytes);

}  // namespace twinpath::os
