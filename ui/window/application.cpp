#include "ui/window/application.h"

#include <QApplication>
#include <QPainter>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QTableView>

#include "core/io/installation.h"
#include "ui/common/appearance.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

/// Fusion, with room between a table's columns and with icons that match ours.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override {
        if (metric == PM_FocusFrameHMargin && qobject_cast<const QTableView*>(widget)) return 6;
        if (metric == PM_MessageBoxIconSize) return 36;
        if (metric == PM_ListViewIconSize) return 16;
        return QProxyStyle::pixelMetric(metric, option, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }

    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override {
        const QSize plain = QProxyStyle::sizeFromContents(type, option, size, widget);
        return type == CT_HeaderSection ? plain + QSize(6, 3) : plain;
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const auto* header = qstyleoption_cast<const QStyleOptionHeaderV2*>(option);
        if (element != CE_Header || !header)
            return QProxyStyle::drawControl(element, option, painter, widget);
        QStyleOptionHeaderV2 padded = *header;
        padded.text.clear();
        painter->save();  // It leaves an empty clip behind.
        QProxyStyle::drawControl(CE_Header, &padded, painter, widget);
        painter->restore();
        padded.text = header->text;
        padded.rect = subElementRect(SE_HeaderLabel, header, widget).adjusted(5, 0, -4, 0);
        QProxyStyle::drawControl(CE_HeaderLabel, &padded, painter, widget);
    }

    QIcon standardIcon(StandardPixmap which, const QStyleOption* option,
                       const QWidget* widget) const override {
        switch (which) {
            case SP_TitleBarCloseButton:
            case SP_DockWidgetCloseButton:
                return icon("close");
            case SP_MessageBoxInformation:
                return icon("note", Theme::current().active);
            case SP_MessageBoxQuestion:
                return icon("question", Theme::current().active);
            case SP_MessageBoxWarning:
                return icon("warning", Theme::current().warning);
            default:
                return QProxyStyle::standardIcon(which, option, widget);
        }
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
