#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace twinpath {

std::string_view productVersion();

/// The folder of the running program. Everything else is found from it, so any prefix works.
std::filesystem::path programFolder();

/// The shipped examples and studies.
std::filesystem::path examplesFolder();

/// The example projects, by name.
std::vector<std::filesystem::path> exampleProjects();

}  // namespace twinpath
