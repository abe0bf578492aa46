#include "ui/window/application.h"

#include <QApplication>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QSettings>
#include <QTableView>

#include "core/io/installation.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

namespace twinpath::ui {
namespace {

/// Fusion, with room between a table's columns and with plainer dock buttons.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override {
        if (metric == PM_FocusFrameHMargin && qobject_cast<const QTableView*>(widget)) return 6;
        if (metric == PM_HeaderMargin) return 7;
        if (metric == PM_ListViewIconSize) return 16;
        return QProxyStyle::pixelMetric(metric, option, widget);
    }

    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override {
        QSize result = QProxyStyle::sizeFromContents(type, option, size, widget);
        if (type == CT_HeaderSection) result.rheight() -= 8;
        return result;
    }

    QRect subElementRect(SubElement element, const QStyleOption* option,
                         const QWidget* widget) const override {
        QRect rect = QProxyStyle::subElementRect(element, option, widget);
        if (element == SE_HeaderLabel) rect.adjust(0, -5, 0, 5);
        return rect;
    }

    QIcon standardIcon(StandardPixmap which, const QStyleOption* option,
                       const QWidget* widget) const override {
        const bool close = which == SP_TitleBarCloseButton || which == SP_DockWidgetCloseButton;
        return close ? icon("close") : QProxyStyle::standardIcon(which, option, widget);
    }
};

}  // namespace

void setUpApplication() {
    QApplication::setOrganizationName("twinpath");
    QApplication::setApplicationName("Twinpath");
    QApplication::setApplicationVersion(qt(productVersion()));
    QApplication::setDesktopFileName("twinpath");
    QApplication::setStyle(new Style);
    QApplication::setWindowIcon(QIcon(icon("twinpath").pixmap(128)));
    QPixmapCache::setCacheLimit(64 * 1024);  // In kB: room for a large map's labels.
    setAppearance(
        static_cast<Appearance>(std::clamp(QSettings().value(appearanceKey).toInt(), 0, 2)));
}

}  // namespace twinpath::ui
