#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis/assessment.h"

// A design's spectrum: by circuit, and by fiber.
namespace twinpath {

enum class SlotUse { Active, Dedicated, Shared };

/// "active", "dedicated" or "shared".
std::string_view useName(SlotUse use);

/// A frequency slot of ITU-T G.694.1: centred on 193.1 THz + n × 6.25 GHz, and m × 12.5 GHz wide.
struct ItuSlot {
    int n = 0;
    int m = 0;
};

/// One segment of a circuit's path, with what an engineer would set and expect.
struct Channel {
    CircuitIndex circuit = 0;
    PathRole role = PathRole::Active;
    int number = 1;  ///< Along its path.
    Path fibers;
    NodeIndex from = 0;
    NodeIndex to = 0;
    ModeIndex mode = 0;
    int firstSlot = 0;
    int width = 1;  ///< In slots, for all of its carriers.
    double centerThz = 0;
    double widthGhz = 0;
    std::optional<ItuSlot> itu;  ///< Absent if the slots are off that grid.
    std::optional<double> km;
    std::optional<double> osnrDb;
    std::optional<double> marginDb;  ///< Over what the mode needs.
};

/// The active path's and then the backup's; none if the route is not lit.
std::vector<Channel> channelsOf(const Problem& problem, CircuitIndex circuit, const Route& route);
std::vector<Channel> channelPlan(const Problem& problem, const Routing& routing);

/// Such as "193.100 THz", with as many decimals as it takes.
std::string frequencyText(double thz);
/// Such as "Paris to Lyon: 193.100 THz, 100G QPSK, OSNR 21.3 dB, margin 9.3 dB".
std::string describeChannel(const Problem& problem, const Channel& channel);
/// Such as "slot 4; backup slot 9, then 12".
std::string describeChannels(const Problem& problem, CircuitIndex circuit, const Route& route);

/// Adjacent slots of a fiber that the same circuits hold.
struct SlotRun {
    int first = 0;
    int end = 0;
    SlotUse use = SlotUse::Active;
    std::vector<CircuitIndex> circuits;  ///< Ascending.
};

struct FiberSpectrum {
    FiberIndex fiber = 0;
    int capacity = 0;
    std::vector<SlotRun> runs;  ///< Ascending.

    /// Null if the slot is free.
    [[nodiscard]] const SlotRun* runAt(int slot) const;
};

/// One for each of listedFibers(); none unless the design is lit.
std::vector<FiberSpectrum> spectrumMap(const Assessment& assessment);

}  // namespace twinpath
