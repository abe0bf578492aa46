#include "app/cli/terminal.h"

#include <atomic>
#include <cerrno>
#include <csignal>

#include "core/io/text/strings.h"

namespace twinpath::cli {
namespace {

std::atomic<bool> outputLost = false;

}  // namespace

void writeText(std::FILE* stream, std::string_view text) {
    std::string shown;
    shown.reserve(text.size());
    while (!text.empty()) {
        const bool ended = text.find('\n') != std::string_view::npos;
        shown += printable(std::string(takeUntil(text, '\n')));
        if (ended) shown += '\n';
    }
    const bool written = std::fwrite(shown.data(), 1, shown.size(), stream) == shown.size() &&
                         std::fflush(stream) == 0;
    if (!written && errno != EPIPE && stream == stdout) outputLost = true;
}

void outliveReaders() {
    // Child processes would inherit SIG_IGN, but not a handler.
    std::signal(SIGPIPE, [](int) {});
}

bool outputFailed() {
    return outputLost;
}

}  // namespace twinpath::cli
