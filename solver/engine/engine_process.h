#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>

#include "solver/support/deadline.h"

namespace twinpath::solver {

/// The helper could not be started, or ended before its answer did.
class EngineFailure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A running twinpath-engine, killed and reaped at the end of the scope.
class EngineProcess {
public:
    EngineProcess();
    EngineProcess(const EngineProcess&) = delete;
    EngineProcess& operator=(const EngineProcess&) = delete;
    ~EngineProcess();

    /// Both return false if the deadline passes first, and throw EngineFailure.
    bool send(std::span<const std::byte> bytes, const Deadline& deadline);
    bool receive(std::span<std::byte> bytes, const Deadline& deadline);

    /// After a failure: ends the helper, and says whether it had failed one of CBC's assertions.
    bool aborted();

private:
    /// Kills the helper, and gives its wait status.
    int reap();

    int child_ = 0;
    int socket_ = -1;
};

}  // namespace twinpath::solver
