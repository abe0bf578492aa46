#include "solver/engine/engine.h"

#include "solver/engine/engine_process.h"

namespace twinpath::solver {
namespace {

using Kind = ReplyHeader::Kind;
using Status = EngineResult::Status;

bool sendJob(EngineProcess& engine, const EngineJob& job, const Deadline& deadline) {
    const LinearModel& model = job.model;
    const RequestHeader header{.settings = job.settings,
                               .variableCount = model.variables.size(),
                               .termCount = model.terms.size(),
                               .rowCount = model.rows.size(),
                               .startCount = job.start.size()};
    const auto send = [&](auto items) { return engine.send(std::as_bytes(items), deadline); };
    return send(std::span(&header, 1)) && send(std::span(model.variables)) &&
           send(std::span(model.terms)) && send(std::span(model.rows)) &&
           send(std::span(job.start));
}

EngineResult collect(EngineProcess& engine, const EngineJob& job, const Deadline& deadline) {
    const auto receive = [&](auto items) {
        return engine.receive(std::as_writable_bytes(items), deadline);
    };
    EngineResult result;
    ReplyHeader reply;
    std::vector<double> values;
    while (receive(std::span(&reply, 1))) {
        const std::size_t expected = reply.kind == Kind::Solution ? job.model.variables.size()
                                     : reply.kind == Kind::Duals  ? job.model.rows.size()
                                                                  : 0;
        if (reply.valueCount != expected || reply.kind < Kind::Solution ||
            reply.kind > Kind::GaveUp) {
            throw EngineFailure("the helper twinpath-engine gave a garbled answer");
        }
        values.resize(expected);
        if (!receive(std::span(values))) break;
        if (reply.kind == Kind::Solution && job.onSolution) job.onSolution(values);
        if (reply.kind == Kind::Duals) result.duals = values;
        if (job.onBound && reply.bound > -1e30) job.onBound(reply.bound);
        if (reply.kind == Kind::Solved) result.status = Status::Solved;
        if (reply.kind == Kind::Infeasible) result.status = Status::Infeasible;
        if (reply.kind >= Kind::Solved) break;
    }
    return result;
}

}  // namespace

EngineResult runEngine(const EngineJob& job, const Deadline& deadline) {
    if (deadline.passed()) return {};
    try {
        EngineProcess engine;
        return sendJob(engine, job, deadline) ? collect(engine, job, deadline) : EngineResult{};
    } catch (const EngineFailure& failure) {
        return {.status = Status::Failed,
                .failure = std::string("CBC gave no answer, because ") + failure.what() +
                           ". The best design found without that answer is kept."};
    }
}

}  // namespace twinpath::solver
