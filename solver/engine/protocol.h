#pragma once

#include <cstdint>
#include <limits>

/// What twinpath-engine and its parent say to each other over the socket on its standard input.
/// Both come from one build and run on one machine, so structs travel as they lie in memory.
///
/// The parent sends a RequestHeader, then the variables, terms and rows of a LinearModel, then the
/// start values. The engine answers with ReplyHeaders, each followed by `valueCount` doubles.
namespace twinpath::solver {

inline constexpr std::uint64_t protocolTag = 0x5457494e50415402;

struct EngineSettings {
    /// Relaxation ignores integrality and returns the rows' duals. Search spends effort on finding
    /// solutions, Proof on the bound.
    enum class Goal : int { Relaxation, Search, Proof };

    Goal goal = Goal::Search;
    int threads = 1;
    int nodeLimit = std::numeric_limits<int>::max();
    double relativeGap = 0;
    /// Only solutions that cost less are of interest.
    double cutoff = std::numeric_limits<double>::infinity();
    /// Each solution has to be better than the last by this much.
    double increment = 0;
    /// It gives up after this much work. A simplex step counts one for each row and variable of its
    /// program. Unlike a time limit, this ends every run at the same point.
    double workLimit = std::numeric_limits<double>::infinity();
};

struct RequestHeader {
    std::uint64_t tag = protocolTag;
    EngineSettings settings;
    std::uint64_t variableCount = 0;
    std::uint64_t termCount = 0;
    std::uint64_t rowCount = 0;
    std::uint64_t startCount = 0;
};

struct ReplyHeader {
    /// The last three end the conversation. Solved means: to within the gap that was asked for.
    enum class Kind : std::int64_t { Solution, Duals, Bound, Solved, Infeasible, GaveUp };

    Kind kind = Kind::GaveUp;
    double bound = -std::numeric_limits<double>::infinity();
    std::uint64_t valueCount = 0;
};

}  // namespace twinpath::solver
