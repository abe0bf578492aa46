#pragma once

#include <stop_token>
#include <thread>

namespace twinpath::cli {

/// Turns Ctrl-C and SIGTERM into a stop request. A command that ignores the request is ended by a
/// later signal. Create it before any other thread.
class Interruption {
public:
    Interruption();
    ~Interruption();

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread listener_;
};

}  // namespace twinpath::cli
