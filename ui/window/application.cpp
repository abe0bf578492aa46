#include "ui/window/application.h"

#include <QApplication>
#include <QPixmapCache>
#include <QSettings>

#include "core/io/installation.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace twinpath::ui {

void setUpApplication() {
    QApplication::setOrganizationName("twinpath");
    QApplication::setApplicationName("Twinpath");
    QApplication::setApplicationVersion(qt(productVersion()));
    QApplication::setDesktopFileName("twinpath");
    QApplication::setStyle("Fusion");
    QApplication::setWindowIcon(QIcon(icon("twinpath").pixmap(128)));
    QPixmapCache::setCacheLimit(64 * 1024);  // In kB: room for a large map's labels.
    setAppearance(
        static_cast<Appearance>(std::clamp(QSettings().value(appearanceKey).toInt(), 0, 2)));
}

}  // namespace twinpath::ui
