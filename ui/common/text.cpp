#include "ui/common/text.h"

#include <QFile>
#include <QLabel>

#include "core/report/table.h"

namespace twinpath::ui {

QStringList qtList(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts) list << qt(text);
    return list;
}

std::filesystem::path pathOf(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString pathText(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

QString plainTip(const QString& text) {
    if (text.isEmpty()) return {};
    constexpr int longestUnwrapped = 120;
    return QString("<p style='white-space:%1'>%2</p>")
        .arg(text.size() > longestUnwrapped ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString menuText(QString text) {
    return text.replace('&', "&&");
}

QLabel* plainLabel(const QString& text, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QLabel* faintLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QString number(double value) {
    return qt(numberText(value));
}

QString number(double value, int decimals) {
    return qt(roundedText(value, decimals));
}

QString percent(double fraction, int decimals) {
    return number(100 * fraction, decimals) + '%';
}

QString quantity(qint64 count, const QString& one, const QString& many) {
    return QString::number(count) + ' ' + (count == 1 ? one : many);
}

QString lineOf(const std::vector<std::string>& sentences) {
    return qt(printable(qtList(sentences).join(' ').toStdString()));
}

QString joinList(const QStringList& entries) {
    QStringList written;
    for (QString entry : entries) {
        const bool plain = !entry.contains(',') && !entry.contains('"') && entry == entry.trimmed();
        written << (plain ? entry : '"' + entry.replace('"', "\"\"") + '"');
    }
    return written.join(", ");
}

QStringList splitList(const QString& text) {
    QStringList entries;
    const auto add = [&](const QString& written) {
        QString entry = written.trimmed();
        if (entry.size() >= 2 && entry.startsWith('"') && entry.endsWith('"')) {
            entry = entry.mid(1, entry.size() - 2).replace("\"\"", "\"");
        }
        if (!entry.isEmpty()) entries << entry;
    };
    bool quoted = false;
    qsizetype start = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        if (text[at] == '"') quoted = !quoted;
        if (text[at] != ',' || quoted) continue;
        add(text.mid(start, at - start));
        start = at + 1;
    }
    add(text.mid(start));
    return entries;
}

}  // namespace twinpath::ui
