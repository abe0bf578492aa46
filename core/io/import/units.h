#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace twinpath::importing {

struct Unit {
    enum class Kind { Unstated, Lambdas, BitRate, Length };

    Kind kind = Kind::Unstated;
    double scale = 1;  ///< In lambdas, Gbit/s or km.
    /// Written with a capital B, which means bytes, though people also write it for bits.
    bool capitalB = false;

    [[nodiscard]] bool stated() const { return kind != Kind::Unstated; }
};

/// Follows the word "units" in the warning for a capital B.
inline constexpr std::string_view capitalBAdvice =
    "such as GB/s and GBps are read as bytes, and GB and GB/S as bits. Write Gbit/s or GByte/s to "
    "be sure.";

inline constexpr Unit lambdaUnit{Unit::Kind::Lambdas};
/// Four 12.5 GHz slots make one lambda of the 50 GHz grid.
inline constexpr Unit slotUnit{Unit::Kind::Lambdas, 0.25};

struct Amount {
    double value = 0;
    Unit unit;

    [[nodiscard]] double scaled() const { return value * unit.scale; }
};

/// Reads "Gbit/s", "MBITPERSEC", "km", "wavelengths" and the like. "GB/s" and "GBps" are bytes.
std::optional<Unit> unitNamed(std::string_view name);

/// "ms", "µs" and the like, as the length of fiber that light takes so long to pass.
std::optional<Unit> latencyUnitNamed(std::string_view name);
/// That at the end of a header such as "Latency (ms)".
std::optional<Unit> latencyUnitOfHeader(std::string_view header);

/// A limit on a path's length in km; to the metre, if it had another unit.
double limitInKm(const Amount& length);
/// The same for text such as "1500", "900 mi" or "12 ms". Absent unless `parse` takes the digits.
std::optional<double> parsePathLength(std::string_view text,
                                      std::optional<double> (*parse)(std::string_view));

/// The nominal rate of a signal such as "OTU4", "STM-64", "100GBASE-LR4" or "4x10G".
std::optional<Amount> signalRate(std::string_view name);

struct HeaderParts {
    std::string stem;  ///< A keyword.
    Unit unit;
};

/// Takes the unit off the end of a header such as "Length (km)" or "traffic_gbps".
HeaderParts splitHeader(std::string_view header);

}  // namespace twinpath::importing
