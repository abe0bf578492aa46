#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "core/design/proof_check.h"
#include "core/design/verifier.h"
#include "core/model/problem.h"

namespace twinpath {

enum class Method { Auto, Deh, Milp };

/// "auto", "deh" or "milp".
std::string_view methodName(Method method);
std::optional<Method> parseMethod(std::string_view name);
/// Whether the method goes on improving until a limit or a proof ends it. The paper's methods run
/// to an end of their own instead, and their cost is left as they found it.
bool isAnytime(Method method);

/// The order in which DEH takes circuits; by distance is the paper's note 3.
enum class DemandOrder { Random, LongestFirst, ShortestFirst };

/// The defaults are the paper's.
struct DehOptions {
    int initialBlockSize = 10;            ///< B1.
    int refinementBlockSize = 10;         ///< B2.
    std::optional<int> refinementRounds;  ///< N2; twice the number of initial blocks when absent.
    double blockGap = 0.02;               ///< Relative.
    double blockSeconds = 1800;
    DemandOrder order = DemandOrder::Random;
};

/// How long Method::Auto may run when no limit is given. The other methods then run to their end.
inline constexpr double defaultAutoSeconds = 30;

struct SolveOptions {
    Scheme scheme = Scheme::Shared;
    Method method = Method::Auto;
    std::optional<double> timeLimitSeconds;  ///< Wall time for the whole run.
    double secondsSpent = 0;                 ///< Of that time, by the caller on reading the input.
    std::uint64_t seed = 1;
    int threads = 0;  ///< 0 for all cores.
    /// Sweeps over the circuits, for Method::Auto. With one thread, such a run repeats exactly.
    std::optional<std::int64_t> iterationLimit;
    DehOptions deh;
    /// A design to start from. It may be out of date: routes that no longer hold are replaced.
    std::optional<Design> start;
    /// Keep the routes of `start` that still hold exactly as they are, and route only the rest.
    bool pinStart = false;
    /// Anything but cost needs an optical layer.
    DesignObjective objective = DesignObjective::Cost;
    /// The run ends once its gap is proven to be at most this share.
    std::optional<double> gap;
    /// Leaves Progress::best null where building so large a design would hold the run up.
    bool lightProgress = false;
};

struct Progress {
    std::string phase;
    int block = 0;  ///< From 1; 0 in phases with no blocks.
    int blockCount = 0;
    double elapsedSeconds = 0;
    /// The best design so far, verified. The pointer changes only when the design does.
    std::shared_ptr<const Design> best;
    std::optional<double> bound;
    std::optional<int> slotsBound;
    std::optional<double> cost;  ///< Of the best design so far, if it is complete.
};

/// Called on the thread that called solve(), up to about ten times a second.
using ProgressCallback = std::function<void(const Progress&)>;

enum class StopReason {
    Optimal,
    Finished,
    Stalled,
    TimeLimit,
    IterationLimit,
    Stopped,
    Impossible,
    FewestSlots,  ///< Proven. The cost within them is not.
    GapProven
};

/// A short phrase such as "reached the time limit".
std::string_view describe(StopReason reason);

struct SolveResult {
    Design design;  ///< Verified and stamped; it may be incomplete.
    StopReason reason = StopReason::Finished;
    double seconds = 0;
    std::vector<std::string> messages;  ///< What the user should know, such as a helper's death.
    Verdict verdict;                    ///< What the verifier made of the design.
};

/// Runs a method until it ends, meets a limit or is stopped; returns the best design in each case.
SolveResult solve(const Problem& problem, const SolveOptions& options,
                  const std::stop_token& stop = {}, const ProgressCallback& onProgress = {});

/// What a user should know before a run: that its time limit or Stop cannot be kept to on so large
/// a problem, or that its design could not be saved beside the `earlier` ones. These are estimates,
/// and quick to make.
std::vector<std::string> warnBeforeSolving(const Problem& problem, const SolveOptions& options,
                                           const std::vector<Design>& earlier = {});

/// Sets the limits for a first answer: within 1% of the optimum, or the best after ten seconds of
/// search. A network small enough for a proof of optimality is not stopped short of it.
SolveOptions quickly(const Problem& problem, SolveOptions options);

/// Works a saved design's bound out again from the prices saved with it, trusting neither. A design
/// that is invalid, incomplete or out of date gets no bound. When stopped, it may get a lower one.
ProofCheck recheckProof(const Problem& problem, const Design& design,
                        const std::stop_token& stop = {});

/// The paper's whole MILP in CPLEX LP format. For an optical layer, that of its opaqueProject().
std::string exportLp(const Problem& problem, Scheme scheme);

}  // namespace twinpath
