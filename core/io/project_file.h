#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/io/files.h"
#include "core/model/project.h"

namespace twinpath {

/// The newest that is read. A project is saved in the lowest that has its keys.
inline constexpr int projectFormatVersion = 3;

/// Reads and validates a project from UTF-8 JSON. Throws InputError with the place and cause.
Project parseProject(std::string_view text);

/// The same, but ids also match where one spells an accent as a separate character.
Project parseTypedProject(const std::string& text);

/// Equal projects give equal bytes.
std::string serializeProject(const Project& project);

/// A design as it is saved, but with `more` in place of its routes and unknown keys.
std::string serializeWithoutRoutes(const Design& design, const ExtraKeys& more);

/// Takes UTF-8, UTF-16 or a legacy code page. Throws InputError, naming the file.
Project loadProject(const std::filesystem::path& path);

/// Atomic. Throws WriteError, or InputError for a project that would not open again.
void saveProject(const Project& project, const std::filesystem::path& path);

/// The same, but throws FileChanged if the file is no longer as `known`, where that is given.
/// Returns the stamp of what it wrote.
FileStamp saveProject(const Project& project, const std::filesystem::path& path,
                      std::optional<FileStamp> known);

}  // namespace twinpath
