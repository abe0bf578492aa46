#include "app/cli/project_output.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "app/cli/terminal.h"
#include "core/design/freshness.h"
#include "core/edit/consistency.h"
#include "core/io/project_file.h"
#include "core/io/text/decoding.h"
#include "core/model/input_error.h"

namespace twinpath::cli {
namespace {

namespace fs = std::filesystem;

std::optional<Project> projectIn(const std::optional<std::string>& content) {
    if (!content) return std::nullopt;
    try {
        return parseTypedProject(decodeText(*content).text);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Saves under a free name like that of `wanted`: beside it, or else among the temporary files.
std::optional<fs::path> saveElsewhere(const Project& project, const fs::path& wanted) {
    std::error_code error;
    for (const fs::path& folder : {wanted.parent_path(), fs::temp_directory_path(error)}) {
        for (int number = 1;; ++number) {
            const fs::path path =
                folder / fmt::format("{}-result-{}.twinpath", wanted.stem().string(), number);
            if (fs::exists(fs::symlink_status(path, error))) continue;
            try {
                saveProject(project, path, FileStamp());
                return path;
            } catch (const FileChanged&) {
                continue;  // Another run has just taken the name.
            } catch (const WriteError&) {
                break;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

fs::path keepApartFromMessages(const std::string& out) {
    if (descriptorOf(out) != STDOUT_FILENO) return out;
    std::fflush(stdout);
    const int kept = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (kept < 0 || ::dup2(STDERR_FILENO, STDOUT_FILENO) < 0) return out;
    return fmt::format("/dev/fd/{}", kept);
}

ProjectOutput::ProjectOutput(const std::string& out)
    : path_(keepApartFromMessages(out)), earlier_(storedContent(path_)) {}

void ProjectOutput::save(const Project& project) const {
    saveProject(project, path_, stampOf(earlier_));
}

void ProjectOutput::saveWithNewDesigns(const Project& project, int count) const {
    try {
        try {
            save(project);
        } catch (const FileChanged&) {
            addToEditedFile(project, count);
        }
    } catch (const WriteError& error) {
        const auto other = isStream(path_) ? std::nullopt : saveElsewhere(project, path_);
        if (!other) throw;
        throw WriteError(
            fmt::format("{}\nThe result is saved as {} instead.", error.what(), other->string()));
    }
}

void ProjectOutput::addToEditedFile(const Project& project, int count) const {
    const Problem solved(project);
    const auto isSolved = [&](const std::optional<Project>& other) {
        return other && fingerprintOf(Problem(*other)) == fingerprintOf(solved);
    };
    const std::string changed = path_.string() + " was changed meanwhile";
    for (int attempt = 1;; ++attempt) {
        const std::optional<std::string> content = storedContent(path_);
        std::optional<Project> edited = content ? projectIn(content) : project;
        if (!edited) throw WriteError(changed + " and no longer opens, so it is left as it is.");
        const bool current = isSolved(edited);
        if (!current && !isSolved(projectIn(earlier_))) {
            throw WriteError(changed + " and holds another problem, so it is left as it is.");
        }
        const Problem now(*edited);
        for (auto design = project.designs.end() - count;
             content && design != project.designs.end(); ++design) {
            edited->designs.push_back(carryDesign(*design, solved, now));
        }
        try {
            saveProject(*edited, path_, stampOf(content));
        } catch (const FileChanged&) {
            if (attempt == mostAttempts) throw;
            continue;
        }
        printError("Warning     {}. Those changes are kept, and the result is added{}.\n", changed,
                   current ? "" : ", but it is out of date: solve again");
        return;
    }
}

}  // namespace twinpath::cli
