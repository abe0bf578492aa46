#pragma once

#include "core/analysis/switchover.h"
#include "core/model/work_control.h"

namespace twinpath {

/// Lambdas or slots on one fiber while a failure lasts.
struct FiberLoad {
    bool failed = false;
    std::int64_t working = 0;   ///< Of circuits still on their active path.
    std::int64_t switched = 0;  ///< Of circuits now on their backup.
    std::int64_t wanted = 0;    ///< Shared reserve that the intact backups of hit circuits ask for.
    bool contended =
        false;  ///< That is more than the fiber has, or two of them want the same slot.

    [[nodiscard]] std::int64_t carried() const { return working + switched; }
};

struct CutResult {
    Failure failure;
    std::vector<Hit> hits;          ///< Lost circuits first, each group ascending.
    std::vector<FiberLoad> fibers;  ///< By FiberIndex.
    int lost = 0;
    std::vector<NodeIndex>
        shortSites;  ///< Where backups want more shared regenerators than there are.

    [[nodiscard]] int restored() const { return countOf(hits) - lost; }
};

/// What happens when the parts fail together. Throws InputError for one that does not exist.
CutResult simulateCut(const Assessment& assessment, const std::vector<FailedPart>& parts);

/// Such as "lost: its backup is cut too".
std::string describeFate(const Problem& problem, const Hit& hit);
std::string wordFate(const Problem& problem, const Hit& hit, LinkNames names);
/// Such as "12 circuits hit: 9 restored, 3 lost."
std::string describeCut(const CutResult& cut);
/// Where backups want more shared reserve than there is; empty if nowhere.
std::string describeContention(const Assessment& assessment, const CutResult& cut);

/// What one event does on its own.
struct SweepRow {
    EventIndex event = 0;
    int hit = 0;
    int lost = 0;
    int lostProtected = 0;        ///< Lost although they should survive it: 0 in a complete design.
    std::int64_t lambdasHit = 0;  ///< The circuits' sizes, added up.
    std::int64_t lambdasLost = 0;
    /// Of the lost, those that asked to survive it, even if it separates their ends; but not if it
    /// fails an end itself.
    int lostAsking = 0;
};

/// A row per event, worst first: by protected circuits lost, lambdas lost, lambdas hit, then
/// probability.
std::vector<SweepRow> sweepEvents(const Assessment& assessment, const WorkControl& control = {});

/// How many events take a circuit down, in a sentence.
std::string describeSweep(const std::vector<SweepRow>& sweep);

}  // namespace twinpath
