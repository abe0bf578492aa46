#pragma once

#include <cstddef>
#include <cstdint>

/// Sizes past which input is refused. They lie well above real use.
namespace twinpath::limits {

inline constexpr std::size_t fileBytes = std::size_t{256} << 20;
inline constexpr int nesting = 200;
/// Cells, elements or keys in one file: what bounds the memory that parsing takes.
inline constexpr std::size_t values = 10'000'000;
/// The same for JSON. A project's designs list every link of every route, hence the higher limit.
inline constexpr std::size_t jsonValues = 2 * values;
inline constexpr std::size_t rows = 1'100'000;
inline constexpr std::size_t nodes = 20'000;
inline constexpr std::size_t links = 100'000;
inline constexpr std::int64_t circuits = 1'000'000;
/// Lambdas over all circuits, so that any load fits 32 bits.
inline constexpr std::int64_t lambdas = 1'000'000'000;
inline constexpr int fiberSlots = 10'000;
inline constexpr int modes = 64;
inline constexpr int modeSlots = 256;
/// Links times slots, which the solver keeps several tables of.
inline constexpr std::int64_t linkSlots = 10'000'000;
/// Of the lines and polygons in the maps of one import.
inline constexpr std::size_t mapPoints = 5'000'000;
inline constexpr std::size_t lineParts = 5'000;
/// Made from the disks of one radius.
inline constexpr std::size_t diskEvents = 100'000;
/// Largest cost, weight, length or canvas coordinate.
inline constexpr double magnitude = 1e12;

}  // namespace twinpath::limits
