#include "solver/engine/engine_process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

#include "core/io/installation.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

std::string enginePath() {
    if (const char* chosen = std::getenv("TWINPATH_ENGINE")) return chosen;
    const std::filesystem::path beside = programFolder() / "twinpath-engine";
    const std::filesystem::path installed =
        programFolder().parent_path() / "libexec/twinpath/twinpath-engine";
    return std::filesystem::exists(beside) ? beside : installed;
}

/// Moves bytes with `transfer` whenever the socket is ready, watching the deadline in between.
template <typename Byte, typename Transfer>
bool pump(int socket, short readiness, std::span<Byte> bytes, const Deadline& deadline,
          Transfer transfer) {
    while (!bytes.empty()) {
        if (deadline.passed()) return false;
        pollfd watched{socket, readiness, 0};
        if (::poll(&watched, 1, tuning::engine.pollMilliseconds) <= 0) continue;
        const ssize_t moved =
            transfer(socket, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        if (moved > 0) {
            bytes = bytes.subspan(moved);
        } else if (moved == 0 || (errno != EAGAIN && errno != EINTR)) {
            throw EngineFailure("the helper twinpath-engine died");
        }
    }
    return true;
}

/// Starts the helper with `socket` as its standard input, and with its output discarded. Returns an
/// error number, or 0.
int spawn(std::string path, int socket, pid_t& child) {
    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
    // In a group of its own, it does not get the terminal's Ctrl-C.
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    char* const arguments[] = {path.data(), nullptr};
    const int error = ::posix_spawn(&child, path.c_str(), &files, &attributes, arguments, environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    return error;
}

}  // namespace

EngineProcess::EngineProcess() {
    const std::string path = enginePath();
    int ends[2] = {-1, -1};
    const bool joined = ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
    const int error = joined ? spawn(path, ends[1], child_) : errno;
    ::close(ends[1]);
    socket_ = ends[0];
    if (error == 0) return;
    ::close(socket_);
    throw EngineFailure("the helper " + path +
                        " could not be started: " + std::generic_category().message(error));
}

EngineProcess::~EngineProcess() {
    reap();
    ::close(socket_);
}

int EngineProcess::reap() {
    int status = 0;
    if (child_ == 0) return status;
    ::kill(child_, SIGKILL);
    while (::waitpid(child_, &status, 0) < 0 && errno == EINTR) {
    }
    child_ = 0;
    return status;
}

bool EngineProcess::aborted() {
    const int status = reap();
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT;
}

bool EngineProcess::send(std::span<const std::byte> bytes, const Deadline& deadline) {
    return pump(socket_, POLLOUT, bytes, deadline, ::send);
}

bool EngineProcess::receive(std::span<std::byte> bytes, const Deadline& deadline) {
    return pump(socket_, POLLIN, bytes, deadline, ::recv);
}

}  // namespace twinpath::solver
