#include "app/engine/cbc.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpEventHandler.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <iterator>
#include <memory>
#include <sstream>

namespace twinpath::engine {
namespace {

using solver::EngineSettings;
using solver::LinearModel;
using Kind = solver::ReplyHeader::Kind;
using Goal = EngineSettings::Goal;

double finite(double value) {
    return std::clamp(value, -COIN_DBL_MAX, COIN_DBL_MAX);
}

void load(const LinearModel& model, OsiClpSolverInterface& lp) {
    std::vector<double> factors, lower, upper, costs, rowLower, rowUpper;
    std::vector<int> indices;
    std::vector<CoinBigIndex> starts{0};
    for (const LinearModel::Term& term : model.terms) {
        indices.push_back(term.variable);
        factors.push_back(term.factor);
    }
    for (const LinearModel::Row& row : model.rows) {
        starts.push_back(static_cast<CoinBigIndex>(row.end));
        rowLower.push_back(finite(row.lower));
        rowUpper.push_back(finite(row.upper));
    }
    for (const LinearModel::Variable& variable : model.variables) {
        lower.push_back(finite(variable.lower));
        upper.push_back(finite(variable.upper));
        costs.push_back(variable.cost);
    }
    const CoinPackedMatrix matrix(false, static_cast<int>(costs.size()),
                                  static_cast<int>(rowLower.size()), starts.back(), factors.data(),
                                  indices.data(), starts.data(), nullptr);
    lp.messageHandler()->setLogLevel(0);
    lp.loadProblem(matrix, lower.data(), upper.data(), costs.data(), rowLower.data(),
                   rowUpper.data());
}

/// Streams solutions and bounds out, so that nothing is lost when this process is killed.
class Reporter : public CbcEventHandler {
public:
    Reporter(int variables, bool reportsBounds)
        : variables_(variables), reportsBounds_(reportsBounds) {}

    [[nodiscard]] CbcEventHandler* clone() const override { return new Reporter(*this); }

    using CbcEventHandler::event;
    CbcAction event(CbcEvent what) override {
        // Heuristics solve smaller models of their own, with copies of this handler.
        if (model_->parentModel() || model_->getNumCols() != variables_) return noAction;
        if (model_->bestSolution() && model_->getObjValue() < objective_) {
            objective_ = model_->getObjValue();
            reply(Kind::Solution, solver::ReplyHeader{}.bound,
                  {model_->bestSolution(), static_cast<std::size_t>(variables_)});
        }
        if (reportsBounds_ && what == treeStatus && model_->getBestPossibleObjValue() > bound_) {
            bound_ = model_->getBestPossibleObjValue();
            // With nothing left in the tree this is the incumbent's cost, which the end will tell.
            if (bound_ < model_->getCutoff()) reply(Kind::Bound, bound_);
        }
        return noAction;
    }

private:
    int variables_;
    bool reportsBounds_;
    double objective_ = COIN_DBL_MAX;
    double bound_ = -COIN_DBL_MAX;
};

/// Counts the simplex steps of all the programs that CBC makes of a model, those of its heuristics
/// too, and ends the process at the limit. Clp's own limit will not do, since it holds for one
/// program, and CBC may take a program that was cut short for an infeasible one.
class WorkMeter : public ClpEventHandler {
public:
    explicit WorkMeter(double limit) : left_(std::make_shared<std::atomic<double>>(limit)) {}

    [[nodiscard]] ClpEventHandler* clone() const override { return new WorkMeter(*this); }

    int event(Event what) override {
        if (what != endOfIteration) return ClpEventHandler::event(what);
        if ((*left_ -= model_->numberRows() + model_->numberColumns()) >= 0) return -1;
        reply(Kind::GaveUp);
        std::_Exit(0);
    }

private:
    std::shared_ptr<std::atomic<double>> left_;
};

std::vector<std::string> argumentsFor(const EngineSettings& settings) {
    std::stringstream line;
    line.precision(17);
    // Preprocessing has given wrong optima, and would hide the variables from the Reporter.
    // The default strategy would still preprocess, when it restarts after some nodes.
    line << "cbc -log 0 -strategy 0 -preprocess off -allowableGap 0 -ratioGap "
         << settings.relativeGap << " -increment " << settings.increment << " -maxNodes "
         << settings.nodeLimit;
    if (std::isfinite(settings.cutoff)) line << " -cutoff " << settings.cutoff;
    if (settings.threads > 1) line << " -threads " << settings.threads;
    // A proof's programs are degenerate, which wastes strong branching, and their bases fill in
    // fast. Their factors are circuits' sizes, which need no scaling.
    if (settings.goal == Goal::Proof)
        line << " -cuts off -heuristics off -strong 0 -trust 0 -maxFactor 25 -scaling off";
    line << " -solve -quit";
    return {std::istream_iterator<std::string>(line), {}};
}

void solveRelaxation(OsiClpSolverInterface& lp) {
    lp.initialSolve();
    if (!lp.isProvenOptimal())
        return reply(lp.isProvenPrimalInfeasible() ? Kind::Infeasible : Kind::GaveUp);
    reply(Kind::Duals, lp.getObjValue(),
          {lp.getRowPrice(), static_cast<std::size_t>(lp.getNumRows())});
    reply(Kind::Solved, lp.getObjValue());
}

void solveInteger(const Request& request, OsiClpSolverInterface& lp) {
    const int count = lp.getNumCols();
    std::vector<int> priorities;
    for (int index = 0; index < count; ++index) {
        const LinearModel::Type type = request.model.variables[index].type;
        if (type == LinearModel::Type::Continuous) continue;
        lp.setInteger(index);
        priorities.push_back(type == LinearModel::Type::IntegerFirst ? 1 : 1000);
    }
    CbcModel model(lp);
    CbcSolverUsefulData data;
    CbcMain0(model, data);
    if (std::count(priorities.begin(), priorities.end(), 1) > 0)
        model.passInPriorities(priorities.data(), false);
    if (!request.start.empty()) {
        std::vector<std::pair<std::string, double>> start;
        start.reserve(count);
        for (int index = 0; index < count; ++index)
            start.emplace_back(lp.getColName(index), request.start[index]);
        model.setMIPStart(start);
    }
    // With several threads, the nodes being worked on are missing from the tree's bound.
    const Reporter reporter(count, request.settings.threads == 1);
    model.passInEventHandler(&reporter);

    const std::vector<std::string> arguments = argumentsFor(request.settings);
    std::vector<const char*> words;
    words.reserve(arguments.size());
    for (const std::string& argument : arguments) words.push_back(argument.c_str());
    CbcMain1(
        static_cast<int>(words.size()), words.data(), model, [](CbcModel*, int) { return 0; },
        data);

    if (model.bestSolution()) {
        reply(Kind::Solution, solver::ReplyHeader{}.bound,
              {model.bestSolution(), static_cast<std::size_t>(count)});
    }
    if (model.isProvenInfeasible()) {
        reply(Kind::Infeasible);
    } else if (model.isProvenOptimal()) {
        reply(Kind::Solved, request.settings.relativeGap > 0 ? model.getBestPossibleObjValue()
                                                             : model.getObjValue());
    } else {
        reply(Kind::GaveUp, model.isNodeLimitReached() ? model.getBestPossibleObjValue()
                                                       : solver::ReplyHeader{}.bound);
    }
}

}  // namespace

void solveWithCbc(const Request& request) {
    OsiClpSolverInterface lp;
    load(request.model, lp);
    const WorkMeter meter(request.settings.workLimit);
    if (std::isfinite(request.settings.workLimit)) lp.getModelPtr()->passInEventHandler(&meter);
    if (request.settings.goal == Goal::Relaxation) {
        solveRelaxation(lp);
    } else {
        solveInteger(request, lp);
    }
}

}  // namespace twinpath::engine
