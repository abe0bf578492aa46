#include <fmt/format.h>

#include "core/edit/settings.h"
#include "solver/study/study_runner.h"

namespace twinpath {
namespace {

/// One word for a POSIX shell, whatever the name holds.
std::string shellWord(const std::filesystem::path& path) {
    const std::string text = std::filesystem::absolute(path).string();
    constexpr const char* plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-";
    if (text.find_first_not_of(plain) == std::string::npos) return text;
    std::string word = "'";
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        if (byte == '\'') {
            word += "'\\''";
        } else if (byte >= 0x20) {
            word += text[at];
        } else {
            // The command has to stay on one line. $(...) drops a final line break, so the next
            // byte is printed along with it.
            word += "'\"$(printf '";
            for (; at < text.size(); ++at) {
                word += fmt::format("\\{:03o}", static_cast<unsigned char>(text[at]));
                if (static_cast<unsigned char>(text[at]) >= 0x20) break;
            }
            word += "')\"'";
        }
    }
    return word + "'";
}

}  // namespace

std::string commandFor(const StudyRun& run, const std::filesystem::path& program,
                       const std::filesystem::path& folder) {
    std::string command = fmt::format(
        "{} study --networks {} --schemes {} --methods {} --scales {} --seeds {} --threads {}",
        shellWord(program), shellWord(run.network), schemeName(run.scheme), methodName(run.method),
        run.scale, run.seed, run.threads);
    if (run.objective != DesignObjective::Cost)
        command += fmt::format(" --objectives {}", objectiveName(run.objective));
    if (run.weights) command += " --weights " + weightsText(*run.weights);
    for (const auto& [key, value] : run.settings)
        command += fmt::format(" {} {}", routeSetting(key).flag(),
                               value ? fmt::to_string(*value) : "none");
    if (run.timeLimitSeconds) command += fmt::format(" --time-limit {}", *run.timeLimitSeconds);
    if (run.iterationLimit) command += fmt::format(" --iterations {}", *run.iterationLimit);
    return command + " --runs " + shellWord(folder);
}

}  // namespace twinpath
