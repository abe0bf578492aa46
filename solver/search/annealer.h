#pragma once

#include "solver/model/ledger.h"
#include "solver/model/menu.h"
#include "solver/model/soft_maximum.h"
#include "solver/paths/path_finder.h"
#include "solver/run/random.h"
#include "solver/run/run.h"

namespace twinpath::solver {

/// Simulated annealing over whole routes. A move takes one circuit out and puts it back on a pair
/// from its demand's menu, priced by soft maxima under some noise. Now and then it looks beyond the
/// menu, and keeps what it finds.
class Annealer {
public:
    /// Both are in units of a typical circuit and link.
    struct Climate {
        double sharpness = 1;
        double temperature = 0;
        double exploration = 0;  ///< The share of moves that look beyond the menu.
    };

    Annealer(const Run& run, std::uint64_t seed);

    /// Continues from another design. Pinned circuits stay where they are.
    void restart(const Assignment& assignment);
    void learn(const std::vector<Menu>& menus);
    void setClimate(const Climate& climate);
    /// Moves every movable circuit once, and posts any better design that it passes.
    void sweep(const Deadline& deadline);

    /// The best since the last restart.
    [[nodiscard]] Score bestScore() const { return bestScore_; }
    [[nodiscard]] const Assignment& best() const { return best_; }
    [[nodiscard]] const std::vector<Menu>& menus() const { return menus_; }

private:
    void move(CircuitIndex circuit);
    int choose(const Menu& menu);
    void explore(DemandIndex demand, const PathPair& current);
    void offerBackup(DemandIndex demand, const PathPair& pair, double cutoff);
    double priceActive(const PathPair& pair) const;
    void priceSpare(const PathPair& pair);
    void follow(const PathPair& pair);
    void noteBest();
    void adjustPenalties();
    void forgetUnused();

    const Run& run_;
    const Instance& instance_;
    Random random_;
    PathFinder finder_;
    std::vector<Menu> menus_;
    std::vector<CircuitIndex> order_;
    Assignment current_;
    Ledger ledger_;
    SoftMaximum soft_;
    Climate climate_;
    int time_ = 0;  ///< Sweeps so far.

    Assignment best_;
    Score bestScore_;
    std::vector<CircuitIndex> changed_;  ///< Since best_ was taken.
    std::vector<bool> isChanged_;
    bool unposted_ = false;

    // By channel.
    std::vector<double> roughPrices_;
    std::vector<double> penalty_;  ///< Per lambda of overload.
    std::vector<float> softScale_;
    std::vector<float> prices_;

    double largestPenalty_ = 0;
    std::vector<Channel> tight_;  ///< Channels with no room for the circuit being moved.
    std::vector<float> noise_;    ///< Gumbel quantiles.
    double gainExponent_ = 0;
    float gain_ = 0;  ///< exp(gainExponent_) - 1
    double chosenPrice_ = 0;
    Route found_;
};

}  // namespace twinpath::solver
