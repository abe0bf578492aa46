#pragma once

#include "core/model/project.h"

// Noise is a share of the signal, in 0.1 nm, so that it adds up along a path.
namespace twinpath {

double fromDb(double db);
double toDb(double ratio);

/// Its own, or as many as keep each within the line's span.
int spansOf(const Link& link, double km, const LineSystem& line);

/// Of a booster and then equal spans at full load, by the closed form of the incoherent GN model.
double lineNoise(double km, int spans, const LineSystem& line);

/// Of the transmitter, and of adding and dropping: what each segment has before its first link.
double terminalNoise(const LineSystem& line);

}  // namespace twinpath
