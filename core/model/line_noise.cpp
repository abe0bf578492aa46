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

/// Puts what a link, a fiber or a span states in place of the line's.
template <typename Settings>
void overrule(LineSystem& line, const Settings& own) {
    line.lossDbPerKm = own.lossDbPerKm.value_or(line.lossDbPerKm);
    line.dispersionPsNmKm = std::abs(own.dispersionPsNmKm.value_or(line.dispersionPsNmKm));
    line.gammaPerWKm = own.gammaPerWKm.value_or(line.gammaPerWKm);
    if constexpr (requires { own.noiseFigureDb; }) {
        line.noiseFigureDb = own.noiseFigureDb.value_or(line.noiseFigureDb);
        line.launchDbm = own.launchDbm.value_or(line.launchDbm);
        line.minSpanLossDb = own.minSpanLossDb.value_or(line.minSpanLossDb);
    }
}

}  // namespace

double fromDb(double db) {
    return std::pow(10, db / 10);
}

double toDb(double ratio) {
    return 10 * std::log10(ratio);
}

bool statesItsLine(const Link& link) {
    return !link.spanList.empty() || link.lossDb || !link.fiber.empty() || link.line != LinkLine{};
}

LineSystem lineOf(const Link& link, const OpticalLayer& layer) {
    LineSystem line = layer.line;
    overrule(line, link.line);
    line.roadmDbm = link.line.roadmDbm.value_or(line.roadmDbm);
    return line;
}

std::vector<SpanRun> spanRunsOf(const Link& link, double km, const OpticalLayer& layer) {
    const LineSystem line = lineOf(link, layer);
    std::vector<SpanRun> runs;
    // `whole` stands for `count` equal spans together.
    const auto add = [&](const Span& whole, int count) {
        SpanRun run{count, whole.km / count, 0, whole.fiber.empty() ? link.fiber : whole.fiber,
                    line};
        const auto fiber = std::ranges::find(layer.fibers, run.fiber, &OpticalFiber::id);
        if (fiber != layer.fibers.end()) overrule(run.line, *fiber);
        overrule(run.line, whole);
        run.lossDb = whole.lossDb.value_or(run.line.lossDbPerKm * whole.km) / count;
        runs.push_back(std::move(run));
    };
    for (const Span& span : link.spanList) add(span, 1);
    if (runs.empty()) add({km, link.lossDb}, spansOf(link, km, layer.line));
    return runs;
}

double linkNoise(const LineSystem& booster, const std::vector<SpanRun>& spans) {
    double noise = amplifierNoise(booster.roadmDbm, booster);
    for (const auto& [count, km, lossDb, fiber, line] : spans) {
        // A pad before the fiber makes up the loss of a short span. Connectors and ageing are taken
        // to follow the fiber, where they do not lower its nonlinear noise, which is the safe side.
        const double padDb = std::max(line.minSpanLossDb - lossDb, 0.0);
        noise += count * (amplifierNoise(line.launchDbm - padDb - lossDb, line) +
                          interference(line.lossDbPerKm * km, line.launchDbm - padDb, line));
    }
    // A span of absurd length would give infinity, which sums and differences cannot work with.
    return std::min(noise, 1e30);
}

int spansOf(const Link& link, double km, const LineSystem& line) {
    if (!link.spanList.empty()) return static_cast<int>(link.spanList.size());
    return link.spans.value_or(
        static_cast<int>(std::clamp(std::ceil(km / line.spanKm - 1e-9), 1.0, 1e9)));
}

double lineNoise(double km, int spans, const LineSystem& line) {
    return linkNoise(line, {{spans, km / spans, line.lossDbPerKm * km / spans, {}, line}});
}

double terminalNoise(const LineSystem& line) {
    return fromDb(-line.txOsnrDb) + fromDb(-line.addDropOsnrDb);
}

}  // namespace twinpath
