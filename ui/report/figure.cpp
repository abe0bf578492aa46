#include "ui/report/figure.h"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QSvgGenerator>

#include "core/io/files.h"
#include "core/io/text/strings.h"

namespace twinpath::report {
namespace {

constexpr double margin = 16;
constexpr double titleHeight = 20;
constexpr double warningHeight = 16;

QString extensionOf(const std::filesystem::path& path) {
    return qtText(path.extension().string()).toLower();
}

}  // namespace

std::string projectTitle(const Project& project) {
    return project.name.empty() ? "Network" : project.name;
}

Caption captionFor(const Assessment& assessment, const std::string& subject) {
    return {projectTitle(assessment.problem().project()) + " · " + assessment.design().name +
                " · " + subject,
            assessment.warning()};
}

Caption captionFor(const Assessment& baseline, const Assessment& design) {
    Caption caption = captionFor(design, "Against " + baseline.design().name);
    if (!baseline.warning().empty()) {
        caption.warning += " The baseline is " + baseline.standing() + ".";
    }
    return caption;
}

bool isImagePath(const std::filesystem::path& path) {
    return extensionOf(path) == ".png" || extensionOf(path) == ".svg";
}

void saveImage(const std::filesystem::path& path, QSizeF size, const Caption& caption,
               const Drawing& drawing, const Theme& theme) {
    const QStringList warning =
        caption.warning.empty() ? QStringList()
                                : wrapText(fontOfSize(11), qtText(caption.warning), size.width());
    const QStringList title =
        wrapText(fontOfSize(14, true), qtText(caption.title), size.width()).mid(0, 4);
    const double top = margin + 6 + titleHeight * static_cast<double>(title.size()) +
                       warningHeight * static_cast<double>(warning.size());
    const QSize whole = QSizeF(size.width() + 2 * margin, top + size.height() + margin).toSize();
    const auto paint = [&](QPaintDevice& device, double scale) {
        QPainter painter(&device);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(scale, scale);
        painter.fillRect(QRect({}, whole), theme.canvas);
        painter.save();
        drawing(painter, QRectF({margin, top}, size));
        painter.restore();
        // Qt's SVG has no clipping, so whatever ran over the edge is painted out.
        const QRect inside = QRectF({margin, top}, size).toAlignedRect();
        for (const QRect& edge : QRegion(QRect({}, whole)) - inside) {
            painter.fillRect(edge.adjusted(0, -1, 0, 0), theme.canvas);
        }
        painter.setFont(fontOfSize(14, true));
        QRectF line(margin, margin - 3, size.width() + margin, titleHeight);
        for (const QString& text : title) {
            drawLabel(painter, line, text, theme.text);
            line.translate(0, titleHeight);
        }
        painter.setFont(fontOfSize(11));
        for (const QString& text : warning) {
            drawLabel(painter, line, text, theme.failure);
            line.translate(0, warningHeight);
        }
    };

    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (extensionOf(path) == ".svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(96);
        svg.setSize(whole);
        svg.setViewBox(QRect({}, whole));
        // Qt 6.4 does not escape the title.
        svg.setTitle(qtText(caption.title).toHtmlEscaped());
        svg.setDescription(QStringLiteral("Made with Twinpath"));
        paint(svg, 1);
    } else {
        QImage image(2 * whole, QImage::Format_ARGB32_Premultiplied);
        paint(image, 2);
        if (!image.save(&bytes, "PNG")) throw WriteError(path.string() + ": cannot be encoded");
    }
    const std::string content = bytes.data().toStdString();
    // Qt writes into SVG even the characters that XML forbids.
    writeFileAtomically(path, extensionOf(path) == ".svg" ? xmlText(content) : content);
}

void saveImage(const std::filesystem::path& path, const Figure& figure, const Caption& caption,
               const Theme& theme) {
    constexpr double width = 960;
    saveImage(
        path, {width, figure.heightFor(width)}, caption,
        [&](QPainter& painter, const QRectF& box) { figure.draw(painter, box, theme); }, theme);
}

}  // namespace twinpath::report
