#pragma once
#include <cstdio>
#include <cstdlib>
#include "solver/run/deadline.h"
#define TUNE(name, value)                                                      \
    ([] {                                                                      \
        static const double v = getenv(#name) ? atof(getenv(#name)) : (value); \
        return v;                                                              \
    }())
#define LOG(...)                                   \
    do {                                           \
        if (TUNE(LOGS, 0)) {                       \
            fprintf(stderr, "%7.3f ", logClock()); \
            fprintf(stderr, __VA_ARGS__);          \
            fputs("\n", stderr);                   \
        }                                          \
    } while (0)
inline double logClock() {
    static const double t = twinpath::solver::now();
    return twinpath::solver::now() - t;
}
