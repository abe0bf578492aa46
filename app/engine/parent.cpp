#include "app/engine/parent.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <mutex>
#include <thread>

namespace twinpath::engine {
namespace {

template <typename Byte, typename Transfer>
bool transferAll(std::span<Byte> bytes, Transfer transfer) {
    while (!bytes.empty()) {
        const ssize_t moved = transfer(STDIN_FILENO, bytes.data(), bytes.size());
        if (moved == 0 || (moved < 0 && errno != EINTR)) return false;
        if (moved > 0) bytes = bytes.subspan(moved);
    }
    return true;
}

template <typename Item>
bool readItems(std::vector<Item>& items, std::size_t count) {
    items.resize(count);
    return transferAll(std::as_writable_bytes(std::span(items)), ::read);
}

}  // namespace

std::optional<Request> readRequest() {
    solver::RequestHeader header;
    if (::isatty(STDIN_FILENO) ||
        !transferAll(std::as_writable_bytes(std::span(&header, 1)), ::read) ||
        header.tag != solver::protocolTag) {
        return std::nullopt;
    }
    Request request{.settings = header.settings};
    const bool whole = readItems(request.model.variables, header.variableCount) &&
                       readItems(request.model.terms, header.termCount) &&
                       readItems(request.model.rows, header.rowCount) &&
                       readItems(request.start, header.startCount);
    return whole ? std::optional(std::move(request)) : std::nullopt;
}

void reply(solver::ReplyHeader::Kind kind, double bound, std::span<const double> values) {
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    const solver::ReplyHeader header{kind, bound, values.size()};
    if (!transferAll(std::as_bytes(std::span(&header, 1)), ::write) ||
        !transferAll(std::as_bytes(values), ::write)) {
        ::_exit(1);
    }
}

void exitWithParent() {
    std::thread([] {
        pollfd socket{STDIN_FILENO, POLLIN, 0};
        while (::poll(&socket, 1, -1) < 0 && errno == EINTR) {
        }
        ::_exit(0);
    }).detach();
}

}  // namespace twinpath::engine
