#include "core/model/line_noise.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace twinpath {
namespace {

using std::numbers::pi;

constexpr double photonJoules = 6.62607015e-34 * 193.25e12;
constexpr double referenceHz = 12.5e9;
constexpr double wavelengthMetres = 1550e-9;
constexpr double lightMetresPerSecond = 299'792'458;

double wattsOf(double dbm) {
    return 1e-3 * fromDb(dbm);
}

double amplifierNoise(double inputDbm, const LineSystem& line) {
    return photonJoules * referenceHz * fromDb(line.noiseFigureDb) / wattsOf(inputDbm);
}

/// On the middle carrier, in one span whose fiber loses `fiberDb`.
double interference(double fiberDb, double inputDbm, const LineSystem& line) {
    const double decayPerMetre = line.lossDbPerKm * std::numbers::ln10 / 1e4;
    const double effectiveMetres = (1 - fromDb(-fiberDb)) / decayPerMetre;
    const double beta2 = line.dispersionPsNmKm * 1e-6 * wavelengthMetres * wavelengthMetres /
                         (2 * pi * lightMetresPerSecond);
    const double baud = line.gbd * 1e9;
    const double walkOff = pi * beta2 * baud * baud / decayPerMetre;
    const double comb =
        std::asinh(pi / 2 * walkOff * std::pow(line.carriers, 2 * line.gbd / line.spacingGhz));
    const double phase = line.gammaPerWKm * 1e-3 * effectiveMetres * wattsOf(inputDbm);
    return 8.0 / 27 * phase * phase * comb / walkOff * referenceHz / baud;
}

}  // namespace

double fromDb(double db) {
    return std::pow(10, db / 10);
}

double toDb(double ratio) {
    return 10 * std::log10(ratio);
}

int spansOf(const Link& link, double km, const LineSystem& line) {
    return link.spans.value_or(
        static_cast<int>(std::clamp(std::ceil(km / line.spanKm - 1e-9), 1.0, 1e9)));
}

double lineNoise(double km, int spans, const LineSystem& line) {
    const double fiberDb = line.lossDbPerKm * km / spans;
    // A pad before the fiber makes up the loss of a short span.
    const double padDb = std::max(line.minSpanLossDb - fiberDb, 0.0);
    const double eachSpan = amplifierNoise(line.launchDbm - padDb - fiberDb, line) +
                            interference(fiberDb, line.launchDbm - padDb, line);
    // A span of absurd length would give infinity, which sums and differences cannot work with.
    return std::min(amplifierNoise(line.roadmDbm, line) + spans * eachSpan, 1e30);
}

double terminalNoise(const LineSystem& line) {
    return fromDb(-line.txOsnrDb) + fromDb(-line.addDropOsnrDb);
}

}  // namespace twinpath
