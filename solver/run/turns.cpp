#include "solver/run/turns.h"

#include <atomic>

#include "core/model/id_index.h"
#include "solver/support/parallel.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {

std::vector<DemandIndex> takeTurns(std::vector<DemandIndex> demands, int threads,
                                   const TurnTimes& times, const Deadline& deadline,
                                   const std::function<bool(Turn&)>& settles) {
    const StartParams& params = tuning::start;
    Deadline end = deadline.share(times.first).atLeast(times.leastSeconds);
    for (int steps = params.firstTurn; steps <= params.longestTurn && !demands.empty();
         steps *= params.turnGrowth) {
        std::atomic<std::size_t> next = 0;
        std::vector<char> settled(demands.size());
        inParallel(std::min(threads, countOf(demands)), [&](int thread) {
            for (std::size_t at = next++; at < demands.size() && !end.passed(); at = next++) {
                Turn turn{demands[at], thread, steps, end};
                settled[at] = settles(turn) ? 1 : 0;
            }
        });
        std::vector<DemandIndex> open;
        for (std::size_t at = 0; at < demands.size(); ++at) {
            if (settled[at] == 0) open.push_back(demands[at]);
        }
        demands = std::move(open);
        if (steps == params.firstTurn) end = deadline.share(times.later);
    }
    return demands;
}

}  // namespace twinpath::solver
