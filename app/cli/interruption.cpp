#include "app/cli/interruption.h"

#include <unistd.h>

#include <fcntl.h>
#include <array>
#include <chrono>
#include <csignal>

namespace twinpath::cli {
namespace {

// A handler may do little more than write to a pipe. Blocking the signals instead would pass the
// mask on to child processes.
std::array<int, 2> signalPipe{-1, -1};

void forward(int signal) {
    const int saved = errno;
    const auto number = static_cast<char>(signal);
    [[maybe_unused]] const ssize_t written = ::write(signalPipe[1], &number, 1);
    errno = saved;
}

void listen(std::stop_source source) {
    using Clock = std::chrono::steady_clock;
    Clock::time_point first;
    char signal = 0;
    while (::read(signalPipe[0], &signal, 1) == 1 && signal != 0) {
        if (source.request_stop()) {
            first = Clock::now();
        } else if (Clock::now() - first > std::chrono::seconds(1)) {
            // Signals often come in pairs, to the process and to its group; only a later one
            // counts.
            std::signal(signal, SIG_DFL);
            std::raise(signal);
        }
    }
}

}  // namespace

Interruption::Interruption() {
    // Past a file size limit, a write should fail with a message rather than kill the program.
    std::signal(SIGXFSZ, SIG_IGN);
    if (::pipe2(signalPipe.data(), O_CLOEXEC) != 0) return;
    listener_ = std::jthread(listen, source_);
    std::signal(SIGINT, forward);
    std::signal(SIGTERM, forward);
}

Interruption::~Interruption() {
    if (listener_.joinable()) forward(0);
}

}  // namespace twinpath::cli
