#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/model/project.h"

namespace twinpath::test {

/// A file under tests/data.
std::filesystem::path dataFile(const std::string& name);

/// A shipped example, such as "reg".
Project example(const std::string& name);

/// A file under the folder that TWINPATH_SAMPLES names, such as "samples/zoo/Kdl.gml" or
/// "networks/polska.twinpath". Tests skip when there is none.
std::optional<std::filesystem::path> sharedFile(const std::string& name);

struct KnownOptimum {
    std::filesystem::path file;
    Scheme scheme = Scheme::Shared;
    std::optional<double> cost;  ///< Absent if no design is complete.
};
/// From the optima.tsv of a folder under tests/data, for the files whose names start with `prefix`.
std::vector<KnownOptimum> knownOptima(const std::string& folder, const std::string& prefix);

/// A new folder, removed with its content at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

}  // namespace twinpath::test
