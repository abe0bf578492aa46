#include "solver/engine/engine_process.h"

#include <poll.h>
#include <sys/socket.h>

#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>

#include "core/io/installation.h"

namespace twinpath::solver {
namespace {

namespace process = boost::process;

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
        if (::poll(&watched, 1, 10) <= 0) continue;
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

}  // namespace

struct EngineProcess::State {
    std::array<int, 2> sockets{-1, -1};
    process::child child;

    ~State() {
        if (child.valid()) {
            // Boost's own terminate() does not wait, and would leave a zombie.
            ::kill(child.id(), SIGKILL);
            while (::waitpid(child.id(), nullptr, 0) < 0 && errno == EINTR) {
            }
            child.detach();
        }
        for (const int socket : sockets) {
            if (socket >= 0) ::close(socket);
        }
    }
};

EngineProcess::EngineProcess() : state_(std::make_unique<State>()) {
    const std::string path = enginePath();
    const auto fail = [&](const std::string& cause) {
        throw EngineFailure("the helper " + path + " could not be started: " + cause);
    };
    if (::access(path.c_str(), X_OK) != 0 ||
        ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, state_->sockets.data()) != 0) {
        fail(std::generic_category().message(errno));
    }
    const int theirs = state_->sockets[1];
    try {
        state_->child = process::child(
            process::exe = path, process::std_out > process::null, process::std_err > process::null,
            process::extend::on_exec_setup = [theirs](auto&) {
                // In a group of its own, it does not get the terminal's Ctrl-C.
                ::setpgid(0, 0);
                ::dup2(theirs, STDIN_FILENO);
            });
    } catch (const process::process_error& error) {
        fail(error.code().message());
    }
    ::close(std::exchange(state_->sockets[1], -1));
}

EngineProcess::~EngineProcess() = default;

bool EngineProcess::send(std::span<const std::byte> bytes, const Deadline& deadline) {
    return pump(state_->sockets[0], POLLOUT, bytes, deadline, ::send);
}

bool EngineProcess::receive(std::span<std::byte> bytes, const Deadline& deadline) {
    return pump(state_->sockets[0], POLLIN, bytes, deadline, ::recv);
}

}  // namespace twinpath::solver
