#pragma once

#include <memory>

class QGuiApplication;

namespace twinpath::cli {

/// What Qt needs for fonts, with no display. Commands that draw nothing never pay for it.
class Offscreen {
public:
    Offscreen();
    ~Offscreen();

private:
    std::unique_ptr<QGuiApplication> application_;
};

}  // namespace twinpath::cli
