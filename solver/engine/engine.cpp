#include "solver/engine/engine.h"

#include <cmath>
#include <optional>

#include "solver/engine/engine_process.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

using Kind = ReplyHeader::Kind;
using Status = EngineResult::Status;

/// Scales the objective so that CBC's absolute tolerances lie well below our relative ones,
/// whatever the unit and the spread of the costs.
class ScaledObjective {
public:
    explicit ScaledObjective(const EngineJob& job) : knownCost_(job.knownCost) {
        if (!(knownCost_ > 0)) knownCost_ = HUGE_VAL;
        double reference = knownCost_;
        if (reference == HUGE_VAL) {
            reference = 0;
            for (const LinearModel::Variable& variable : job.model.variables)
                reference = std::max(reference, variable.cost);
        }
        // A power of two, so that CBC still sees which costs are whole multiples of others.
        if (reference > 0)
            factor_ = std::exp2(std::ceil(std::log2(tolerance::engineScale / reference)));
    }

    [[nodiscard]] EngineSettings scaled(EngineSettings settings) const {
        settings.cutoff *= factor_;
        settings.increment = std::max(settings.increment * factor_, tolerance::engineResolution);
        return settings;
    }

    /// No solution of interest pays a cost above the known one. Capping such costs keeps the
    /// range narrow, and can only lower a bound.
    [[nodiscard]] std::vector<LinearModel::Variable> scaled(const LinearModel& model) const {
        std::vector<LinearModel::Variable> variables = model.variables;
        for (LinearModel::Variable& variable : variables)
            variable.cost =
                std::min(variable.cost, tolerance::engineCostCap * knownCost_) * factor_;
        return variables;
    }

    [[nodiscard]] double dual(double scaled) const { return scaled / factor_; }
    /// CBC may have pruned solutions that are better by its increment or within its tolerances.
    /// Each is at most the resolution, so the true optimum is at least this.
    [[nodiscard]] double bound(double scaled) const {
        return (scaled - 2 * tolerance::engineResolution) / factor_;
    }

private:
    double knownCost_;
    double factor_ = 1;
};

bool sendJob(EngineProcess& engine, const EngineJob& job, const ScaledObjective& objective,
             const Deadline& deadline) {
    const LinearModel& model = job.model;
    const std::vector<LinearModel::Variable> variables = objective.scaled(model);
    const RequestHeader header{.settings = objective.scaled(job.settings),
                               .variableCount = variables.size(),
                               .termCount = model.terms.size(),
                               .rowCount = model.rows.size(),
                               .startCount = job.start.size()};
    const auto send = [&](auto items) { return engine.send(std::as_bytes(items), deadline); };
    return send(std::span(&header, 1)) && send(std::span(variables)) &&
           send(std::span(model.terms)) && send(std::span(model.rows)) &&
           send(std::span(job.start));
}

EngineResult collect(EngineProcess& engine, const EngineJob& job, const ScaledObjective& objective,
                     const Deadline& deadline) {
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
        if (reply.kind == Kind::Duals) {
            for (const double dual : values) result.duals.push_back(objective.dual(dual));
        }
        if (job.onBound && reply.bound > -1e30) job.onBound(objective.bound(reply.bound));
        if (reply.kind == Kind::Solved) result.status = Status::Solved;
        if (reply.kind == Kind::Infeasible) result.status = Status::Infeasible;
        if (reply.kind >= Kind::Solved) break;
    }
    return result;
}

}  // namespace

double workLimitUnder(const Deadline& deadline) {
    return std::isfinite(deadline.secondsLeft()) ? HUGE_VAL : tuning::engine.untimedWork;
}

EngineResult runEngine(const EngineJob& job, const Deadline& deadline) {
    if (deadline.passed()) return {};
    std::optional<EngineProcess> engine;
    try {
        engine.emplace();
        const ScaledObjective objective(job);
        if (!sendJob(*engine, job, objective, deadline)) return {};
        return collect(*engine, job, objective, deadline);
    } catch (const EngineFailure& failure) {
        // Most of CBC's failed assertions are in its cuts and heuristics. The goal Proof leaves
        // those out, so it is worth a second try.
        if (engine && engine->aborted() && job.settings.goal == EngineSettings::Goal::Search) {
            EngineJob plain = job;
            plain.settings.goal = EngineSettings::Goal::Proof;
            return runEngine(plain, deadline);
        }
        return {.status = Status::Failed,
                .failure = std::string("CBC gave no answer, because ") + failure.what() +
                           ". The best design found without that answer is kept."};
    }
}

}  // namespace twinpath::solver
