#pragma once

#include <QString>
#include <QStringList>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

class QLabel;
class QWidget;

namespace twinpath::ui {

inline QString qt(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}
QStringList qtList(const std::vector<std::string>& texts);
std::filesystem::path pathOf(const QString& path);
QString pathText(const std::filesystem::path& path);

// Qt reads markup in tooltips and labels, and "&" in menus. These keep the user's text as it is.
QString plainTip(const QString& text);
QString menuText(QString text);
QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
QLabel* faintLabel(const QString& text = {});

/// With a decimal point in every locale, and no more digits than matter.
QString number(double value);
QString number(double value, int decimals);
QString percent(double fraction, int decimals = 1);
/// "1 node" or "2 nodes".
QString quantity(qint64 count, const QString& one, const QString& many);

/// Sentences as one line.
QString lineOf(const std::vector<std::string>& sentences);

/// Comma-separated, with quotes around the entries that need them.
QString joinList(const QStringList& entries);
QStringList splitList(const QString& text);

}  // namespace twinpath::ui
