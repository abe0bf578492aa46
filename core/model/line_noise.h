#pragma once

#include "core/model/project.h"

// Noise is a share of the signal, in 0.1 nm, so that it adds up along a path.
namespace twinpath {

double fromDb(double db);
double toDb(double ratio);

/// Equal spans in a row, with every setting worked out.
struct SpanRun {
    int count = 1;
    double km = 0;      ///< Of each.
    double lossDb = 0;  ///< Of each, before any padding.
    std::string fiber;  ///< Empty if none is named.
    LineSystem line;    ///< Its dispersion has no sign.
};

/// Whether the link has spans, a loss, a fiber or settings of its own.
bool statesItsLine(const Link& link);
/// The line's settings as they hold for a link, and so for its booster.
LineSystem lineOf(const Link& link, const OpticalLayer& layer);
/// The spans of a link that is `km` long, in order from its `from`.
std::vector<SpanRun> spanRunsOf(const Link& link, double km, const OpticalLayer& layer);

/// Of a booster and then these spans at full load, by the closed form of the incoherent GN model.
double linkNoise(const LineSystem& booster, const std::vector<SpanRun>& spans);

/// Those that it lists or counts, or else as many as keep each within the line's span.
int spansOf(const Link& link, double km, const LineSystem& line);

/// The noise of a booster and then equal spans of ideal fiber.
double lineNoise(double km, int spans, const LineSystem& line);

/// Of the transmitter, and of adding and dropping: what each segment has before its first link.
double terminalNoise(const LineSystem& line);

}  // namespace twinpath
