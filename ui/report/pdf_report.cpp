#include "ui/report/pdf_report.h"

#include <fmt/core.h>

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "core/analysis/optical_premium.h"
#include "core/io/installation.h"
#include "ui/report/figure.h"
#include "ui/report/pdf_sections.h"

namespace twinpath::report {
namespace {

constexpr int unitsPerInch = 96;
constexpr int contentsRows = 7;
constexpr double contentsLine = 18;

/// Reserves its place now; the page numbers are known by the time it is drawn.
void addContents(Pages& pages) {
    pages.subheading("Contents", contentsRows * contentsLine);
    pages.add([&pages, box = pages.take(contentsRows * contentsLine)](QPainter& painter) {
        const Theme& theme = Theme::light();
        const double width = (box.width() - 36) / 2;
        painter.setFont(fontOfSize(11));
        const int rows = (countOf(pages.sections()) + 1) / 2;
        const double pitch = std::min(contentsLine, box.height() / rows);
        int position = 0;
        for (const Pages::Section& section : pages.sections()) {
            const QRectF line(position < rows ? box.left() : box.right() - width,
                              box.top() + position % rows * pitch, width, pitch);
            drawLabel(painter, line, QString::number(++position), theme.active);
            drawLabel(painter, line.adjusted(22, 0, 0, 0), section.title, theme.text);
            drawLabel(painter, line, QString::number(section.page), theme.faintText,
                      Qt::AlignRight);
            painter.fillRect(QRectF(line.bottomLeft(), QSizeF(width, 0.5)), theme.rule);
        }
    });
}

void drawFooter(QPainter& painter, const Pages& pages, int page, const Assessment& assessment) {
    const Theme& theme = Theme::light();
    const QRectF& body = pages.body();
    painter.fillRect(QRectF(body.left(), body.bottom() + 14, body.width(), 0.75), theme.rule);
    QRectF line(body.left(), body.bottom() + 18, body.width(), 16);
    painter.setFont(fontOfSize(9));
    drawLabel(painter, line, qtText(fmt::format("Page {} of {}", page + 1, pages.count())),
              theme.faintText, Qt::AlignRight);
    line.setWidth(line.width() - 110);
    if (!assessment.warning().empty()) {
        const QString mark = "DESIGN " + qtText(assessment.standing()).toUpper();
        painter.setFont(fontOfSize(9, true));
        drawLabel(painter, line, mark, theme.failure, Qt::AlignRight);
        line.setWidth(line.width() - textWidth(painter.font(), mark) - 12);
        painter.setFont(fontOfSize(9));
    }
    drawLabel(painter, line,
              qtText(fmt::format("{}  ·  {}  ·  Twinpath {}",
                                 projectTitle(assessment.problem().project()),
                                 assessment.design().name, productVersion())),
              theme.faintText);
}

}  // namespace

std::string renderPdf(const Assessment& assessment, const PdfOptions& options,
                      const WorkControl& control) {
    const Assessment* audited = options.audited;
    for (const Assessment* candidate : {&assessment, options.baseline}) {
        if (!audited && candidate && candidate->design().audit &&
            !isOpaqueBaseline(candidate->design()))
            audited = candidate;
    }
    const Findings findings{assessment,
                            options.baseline,
                            sweepEvents(assessment, control.part(0, 0.02)),
                            computeAvailability(assessment, control.part(0.02, 0.4)),
                            options.capacityOrder,
                            audited,
                            options.tradeOff};
    const QPageSize paper(options.paper == Paper::A4 ? QPageSize::A4 : QPageSize::Letter);
    Pages pages(QRectF(paper.rectPixels(unitsPerInch)).adjusted(60, 56, -60, -72));
    addSummary(pages, findings);
    addContents(pages);
    addDetails(pages, findings);
    if (options.appendix) addAppendix(pages, findings, control.part(0.42, 0.65));

    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter writer(&bytes);
    writer.setResolution(unitsPerInch);
    writer.setPageLayout(QPageLayout(paper, QPageLayout::Portrait, QMarginsF()));
    writer.setTitle(
        qtText(projectTitle(assessment.problem().project()) + ": network design report"));
    writer.setCreator("Twinpath " + qtText(productVersion()));
    QPainter painter(&writer);
    for (int page = 0; page < pages.count(); ++page) {
        control.checkpoint(0.65 + 0.35 * page / pages.count());
        if (page > 0) writer.newPage();
        pages.draw(painter, page);
        drawFooter(painter, pages, page, assessment);
    }
    painter.end();
    control.checkpoint(1);
    return bytes.data().toStdString();
}

}  // namespace twinpath::report
