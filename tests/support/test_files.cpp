#include "tests/support/test_files.h"

#include <cstdlib>
#include <fstream>

#include "core/io/installation.h"
#include "core/io/project_file.h"

namespace twinpath::test {

namespace fs = std::filesystem;

fs::path dataFile(const std::string& name) {
    return fs::path(TWINPATH_TEST_DATA) / name;
}

Project example(const std::string& name) {
    return loadProject(examplesFolder() / (name + ".twinpath"));
}

std::optional<fs::path> sharedFile(const std::string& name) {
    const char* folder = std::getenv("TWINPATH_SAMPLES");
    if (!folder) return std::nullopt;
    // The variable may name the shared folder or the samples folder inside it.
    for (const fs::path& path : {fs::path(folder) / name, fs::path(folder) / ".." / name}) {
        if (fs::exists(path)) return path;
    }
    return std::nullopt;
}

std::vector<KnownOptimum> knownOptima(const std::string& folder, const std::string& prefix) {
    std::ifstream table(dataFile(folder) / "optima.tsv");
    std::string file, shared, dedicated;
    table >> file >> shared >> dedicated;
    std::vector<KnownOptimum> cases;
    while (table >> file >> shared >> dedicated) {
        if (!file.starts_with(prefix)) continue;
        for (const auto& [scheme, text] :
             {std::pair(Scheme::Shared, shared), {Scheme::Dedicated, dedicated}})
            cases.push_back({dataFile(folder) / file, scheme,
                             text == "incomplete" ? std::nullopt : std::optional(std::stod(text))});
    }
    return cases;
}

ScratchFolder::ScratchFolder() {
    std::string pattern = fs::temp_directory_path() / "twinpath-test-XXXXXX";
    if (!::mkdtemp(pattern.data())) throw std::runtime_error("cannot create " + pattern);
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

}  // namespace twinpath::test
