#include "ui/report/paint/lettering.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QTextLayout>
#include <cmath>

#include "core/report/table.h"

namespace twinpath::report {

QFont fontOfSize(int size, bool bold) {
    QFont font(QStringLiteral("DejaVu Sans"));
    font.setStyleHint(QFont::SansSerif, QFont::PreferNoShaping);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setKerning(false);
    font.setPixelSize(size);
    font.setBold(bold);
    return font;
}

QString qtText(std::string_view utf8) {
    return QString::fromStdString(printable(std::string(utf8)));
}

double textWidth(const QFont& font, const QString& text) {
    return QFontMetricsF(font).horizontalAdvance(text);
}

void drawLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& color,
               Qt::Alignment alignment) {
    const QFontMetricsF metrics(painter.font());
    QString shown = text;
    double width = metrics.horizontalAdvance(shown);
    if (width > box.width() + 0.5) {
        shown = metrics.elidedText(text, Qt::ElideRight, box.width());
        width = metrics.horizontalAdvance(shown);
    }
    double x = box.left();
    if (alignment & Qt::AlignRight) x = box.right() - width;
    if (alignment & Qt::AlignHCenter) x = box.center().x() - width / 2;
    painter.setPen(color);
    painter.drawText(QPointF(x, box.center().y() + metrics.capHeight() / 2), shown);
}

QStringList wrapText(const QFont& font, const QString& text, double width) {
    QTextLayout layout(text, font);
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    layout.setTextOption(option);
    QStringList lines;
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        lines.append(text.mid(line.textStart(), line.textLength()).trimmed());
    }
    layout.endLayout();
    return lines;
}

double drawLegend(QPainter& painter, const QRectF& box, const std::vector<LegendEntry>& entries,
                  const Theme& theme) {
    constexpr double lineHeight = 18;
    painter.setFont(fontOfSize(11));
    QPointF at = box.topLeft();
    for (const LegendEntry& entry : entries) {
        const double indent = entry.symbol ? 17 : 0;
        const double width = std::min(textWidth(painter.font(), entry.text), box.width() - indent);
        if (at.x() > box.left() && at.x() + indent + width > box.right()) {
            at = {box.left(), at.y() + lineHeight};
        }
        if (entry.symbol) entry.symbol(painter, at + QPointF(6, lineHeight / 2));
        drawLabel(painter, {at.x() + indent, at.y(), width, lineHeight}, entry.text, theme.text);
        at.rx() += indent + width + 14;
    }
    return at.y() + lineHeight - box.top();
}

double roundStep(double rough, double least) {
    rough = std::max(rough, least);
    const double unit = std::pow(10.0, std::floor(std::log10(rough)));
    for (const double multiple : {1, 2, 5}) {
        if (multiple * unit >= rough) return multiple * unit;
    }
    return 10 * unit;
}

}  // namespace twinpath::report
