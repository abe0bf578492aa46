#pragma once

#include <cstdint>

#include "core/analysis/assessment.h"

namespace twinpath {

/// The shared backups that one event switches onto a fiber.
struct EventLoad {
    EventIndex event = 0;
    std::int64_t lambdas = 0;
    std::vector<CircuitIndex> circuits;
};

/// Why a fiber reserves what it does.
struct ReserveExplanation {
    std::vector<CircuitIndex> dedicated;  ///< Backups with lambdas of their own.
    std::vector<CircuitIndex> sharing;    ///< Backups that share the rest.
    std::int64_t unshared = 0;            ///< What those would need if each had its own.
    std::vector<EventLoad> events;        ///< Largest first, so the first sets the shared reserve.
    std::int64_t dedicatedLambdas = 0;
};

ReserveExplanation explainReserve(const Assessment& assessment, FiberIndex fiber);

/// The explanation in a sentence or two.
std::string describeReserve(const Assessment& assessment, FiberIndex fiber,
                            const ReserveExplanation& reserve);

/// The fibers that get a row in a table of links: all of them, or for bidirectional circuits, which
/// load both directions alike, only the forward ones.
std::vector<FiberIndex> listedFibers(const Problem& problem);

/// For bidirectional circuits, that of the smaller direction.
std::optional<int> usableCapacity(const Problem& problem, FiberIndex fiber);

/// The fiber of a link that is nearer to being full, or else carries more.
FiberIndex busierFiber(const Assessment& assessment, LinkIndex link);

/// The link's id; for unidirectional circuits, with the direction.
std::string fiberLabel(const Problem& problem, FiberIndex fiber);

struct LinkRow {
    FiberIndex fiber = 0;
    FiberUse use;
    std::optional<int> capacity;
    int sharing = 0;                ///< Circuits that share its reserve.
    std::vector<EventIndex> setBy;  ///< The events that need all of its shared reserve.
};

/// A row for each of listedFibers().
std::vector<LinkRow> linkTable(const Assessment& assessment);

}  // namespace twinpath
