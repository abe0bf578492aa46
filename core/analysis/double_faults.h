#pragma once

#include <array>
#include <functional>

#include "core/analysis/switchover.h"

// This header is internal.
namespace twinpath {

/// The events that matter to a circuit with a backup, each list ascending.
struct BackupEvents {
    std::vector<EventIndex> triggers;  ///< They cut its active path, but not its backup.
    std::vector<EventIndex> cuts;      ///< They cut its backup.
};

/// Finds the circuits that Switchover leaves without reserve, for every single and double fault.
///
/// Playing each pair would serve all of its circuits, though few can lose. So this starts from what
/// each event's circuits want of each pool in all. Where two events together want more than a pool
/// has, only the last in line are looked at: those without whom the rest would fit.
class DoubleFaults {
public:
    /// `events` is by circuit, and must outlive it.
    DoubleFaults(const Problem& problem, const Switchover& switchover,
                 const std::vector<BackupEvents>& events);

    /// Reports each loser under `first` alone, when `second` is the same, and under `first`
    /// together with each later event.
    void forEachLoser(EventIndex first,
                      const std::function<void(EventIndex second, CircuitIndex)>& lose);

private:
    /// A circuit's place in line: its index, and past all those if it did not ask for the
    /// protection.
    using Turn = int;
    struct Caller {
        Turn turn = 0;
        int amount = 0;
    };
    /// What one event's circuits want of one pool.
    struct Call {
        std::int64_t amount = 0;
        int pool = 0;
        EventIndex event = 0;
        int last = 0;  ///< The last in line, among the event's `callers_`.
    };
    /// The calls of the first and the second event on a pool that has too little for both.
    struct Clash {
        int pool = 0;
        std::array<int, 2> last{};  ///< Of each call; 0 for an event that makes none.
        std::int64_t wanted = 0;
    };
    /// A circuit that one event calls, but that does not call when the other strikes too, or calls
    /// through that one.
    struct Absence {
        CircuitIndex circuit = 0;
        int side = 0;
    };
    /// A claim that may be refused, in a list for each circuit.
    struct Doubt {
        Switchover::Claim claim;
        int next = -1;
    };

    [[nodiscard]] Turn turnOf(CircuitIndex circuit, EventIndex event) const;
    [[nodiscard]] CircuitIndex circuitAt(Turn turn) const {
        return turn < circuits_ ? turn : turn - circuits_;
    }
    void addPool(std::int64_t size, const std::vector<std::pair<CircuitIndex, int>>& claims);
    void findClashes(EventIndex first);
    void findAbsences(EventIndex first);
    void release(CircuitIndex circuit);
    void doubtLastInLine(const Clash& clash, std::array<EventIndex, 2> pair);
    [[nodiscard]] bool serve(CircuitIndex circuit);

    const Problem& problem_;
    const std::vector<BackupEvents>& events_;
    int circuits_;
    std::vector<std::int64_t> sizes_;                     ///< By pool.
    std::vector<std::vector<Switchover::Claim>> claims_;  ///< By circuit.
    std::vector<std::vector<Call>> byPool_;               ///< The largest first.
    // By event.
    /// The circuits of each call by their turns, after an entry whose turn is -1.
    std::vector<std::vector<Caller>> callers_;
    std::vector<std::vector<const Call*>> calls_;
    std::vector<std::vector<const Call*>> excessive_;  ///< Those that are too large on their own.
    std::vector<std::vector<CircuitIndex>> called_, backupsCut_;
    // For the first event at hand, by the second.
    std::vector<std::vector<Clash>> clashes_;
    std::vector<std::vector<Absence>> absences_;
    // For the pair at hand.
    std::int64_t round_ = 0;
    std::vector<std::int64_t> left_;  ///< By pool, after every claim that is not in doubt.
    std::vector<std::array<std::int64_t, 2>> absentIn_;  ///< By circuit and side: the last round.
    std::vector<int> firstDoubt_;                        ///< By circuit; -1 for none.
    std::vector<Doubt> doubts_;
    std::vector<std::uint64_t> doubted_;  ///< A bit for each turn.
};

}  // namespace twinpath
