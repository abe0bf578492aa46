#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/engine/linear_model.h"
#include "solver/engine/protocol.h"

/// The engine's side of the conversation with the program that started it.
namespace twinpath::engine {

struct Request {
    solver::EngineSettings settings;
    solver::LinearModel model;
    std::vector<double> start;
};

/// Nothing if standard input does not hold a whole request.
std::optional<Request> readRequest();

/// Thread-safe.
void reply(solver::ReplyHeader::Kind kind, double bound = solver::ReplyHeader{}.bound,
           std::span<const double> values = {});

/// Ends this process as soon as the parent closes the socket, as it does when it dies.
void exitWithParent();

}  // namespace twinpath::engine
