#include "core/io/installation.h"

#include <algorithm>
#include "core/system/system.h"

namespace twinpath {

namespace fs = std::filesystem;

std::string_view productVersion() {
    return TWINPATH_VERSION;
}

fs::path programFolder() {
    return os::programPath().parent_path();
}

fs::path examplesFolder() {
    return programFolder().parent_path() / "share" / "twinpath" / "examples";
}

std::vector<fs::path> exampleProjects() {
    std::vector<fs::path> projects;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::directory_iterator(examplesFolder(), missing)) {
        if (entry.path().extension() == ".twinpath") projects.push_back(entry.path());
    }
    std::sort(projects.begin(), projects.end());
    return projects;
}

}  // namespace twinpath
