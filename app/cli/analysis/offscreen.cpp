#include "app/cli/analysis/offscreen.h"

#include <QGuiApplication>

namespace twinpath::cli {

Offscreen::Offscreen() {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // A desktop's theme or input method would look for the display, and its scale change the page.
    for (const char* variable : {"QT_QPA_PLATFORMTHEME", "QT_IM_MODULE", "QT_SCALE_FACTOR"}) {
        qunsetenv(variable);
    }
    // Servers have no runtime folder; Qt would warn of that, though drawing does not need one.
    if (qEnvironmentVariableIsEmpty("XDG_RUNTIME_DIR")) {
        qputenv("QT_LOGGING_RULES", "default.warning=false");
    }
    QGuiApplication::setDesktopSettingsAware(false);
    static char name[] = "twinpath-cli";
    static char* arguments[] = {name, nullptr};
    static int count = 1;
    application_ = std::make_unique<QGuiApplication>(count, arguments);
}

Offscreen::~Offscreen() = default;

}  // namespace twinpath::cli
