#include <fmt/format.h>

#include <QDate>
#include <QPainter>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/comparison.h"
#include "core/analysis/link_table.h"
#include "core/design/event_labels.h"
#include "core/io/text/strings.h"
#include "core/report/comparison_tables.h"
#include "core/report/optical_tables.h"
#include "ui/report/figure.h"
#include "ui/report/pdf_sections.h"

namespace twinpath::report {
namespace {

struct Tile {
    std::string value;
    std::string meaning;
    bool alarming = false;
};

int countWith(const Assessment& assessment, CircuitStatus status) {
    int count = 0;
    for (const CircuitRow& row : assessment.circuits()) count += row.status == status;
    return count;
}

void addTitle(Pages& pages, const Assessment& assessment) {
    const Theme& theme = Theme::light();
    pages.paragraph("NETWORK DESIGN REPORT", fontOfSize(10, true), theme.active);
    pages.skip(-6);
    pages.paragraph(qtText(projectTitle(assessment.problem().project())), fontOfSize(26, true),
                    theme.text);
    pages.skip(-6);
    pages.paragraph(
        qtText(fmt::format("{}  ·  design \"{}\"  ·  ", schemeTitle(assessment.design().scheme),
                           assessment.design().name)) +
            QDate::currentDate().toString(Qt::ISODate),
        fontOfSize(12), theme.faintText);
    pages.skip(6);
}

void addWarning(Pages& pages, const QString& warning) {
    const QFont font = fontOfSize(11, true);
    const QStringList lines = wrapText(font, warning, pages.body().width() - 28);
    pages.add([=,
               box = pages.take(16 * static_cast<double>(lines.size()) + 14)](QPainter& painter) {
        painter.fillRect(box, QColor(0xfdecea));
        painter.fillRect(QRectF(box.topLeft(), QSizeF(4, box.height())), Theme::light().failure);
        painter.setFont(font);
        QRectF line(box.left() + 14, box.top() + 7, box.width(), 16);
        for (const QString& text : lines) {
            drawLabel(painter, line, text, Theme::light().failure);
            line.translate(0, 16);
        }
    });
    pages.skip(10);
}

Tile protectionTile(const Assessment& assessment) {
    const ProtectionCount count = countProtection(assessment.circuits());
    if (count.asking == 0) return {"None", "protection asked for"};
    return {fmt::format("{} of {}", count.met, count.asking),
            count.fullyForAll() ? "circuits fully protected" : "protected as they ask",
            count.met < count.asking};
}

std::vector<Tile> tilesOf(const Assessment& assessment) {
    const Cost& cost = assessment.verdict().cost;
    Tile gap{"none", "proven gap"};
    if (assessment.proof().provesOptimal(assessment.design())) {
        gap = {"Optimal", "proven: the gap is 0"};
    } else if (const auto proven = assessment.proof().provenGap(assessment.design())) {
        gap = {gapText(*proven), "proven gap to optimum"};
    }
    return {{roundedText(cost.total, decimalsFor(cost.total, 1)), "total cost"},
            gap,
            cost.slotsUsed ? Tile{fmt::format("{} of {}", *cost.slotsUsed,
                                              assessment.problem().optics()->layer().slotCount),
                                  "slots of spectrum"}
                           : Tile{std::to_string(cost.active + cost.reserved),
                                  assessment.problem().units() + " in all"},
            protectionTile(assessment)};
}

void addTiles(Pages& pages, const std::vector<Tile>& tiles) {
    pages.add([tiles, strip = pages.take(64)](QPainter& painter) {
        constexpr double gap = 10;
        const Theme& theme = Theme::light();
        QRectF box = strip;
        box.setWidth((strip.width() + gap) / countOf(tiles) - gap);
        for (const Tile& tile : tiles) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme.tint);
            painter.drawRoundedRect(box, 5, 5);
            const QString value = qtText(tile.value);
            int size = 20;
            while (size > 6 && textWidth(fontOfSize(size, true), value) > box.width() - 20) --size;
            painter.setFont(fontOfSize(size, true));
            drawLabel(painter, box.adjusted(12, 8, 0, -24), value,
                      tile.alarming ? theme.failure : theme.active);
            painter.setFont(fontOfSize(10));
            drawLabel(painter, box.adjusted(12, 38, 0, -8), qtText(tile.meaning), theme.faintText);
            box.translate(box.width() + gap, 0);
        }
    });
}

std::string protectionAnswer(const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    if (findings.sweep.empty()) return "No. " + describeSweep(findings.sweep);
    const ProtectionCount count = countProtection(assessment.circuits());
    const int lacking = count.asking - count.met;
    const int blocked = countWith(assessment, CircuitStatus::Blocked);
    std::string text;
    if (count.asking == 0) {
        text = "No circuit asks for it.";
    } else if (lacking > 0) {
        text =
            fmt::format("Not wholly. Of {} asking for protection, {} {} it.",
                        counted(count.asking, "circuit"), lacking, lacking == 1 ? "lacks" : "lack");
    } else {
        text = count.fullyForAll() ? "Yes." : "Yes, as far as it asks to be.";
    }
    if (count.asking > 0 && count.notAsking > 0)
        text += fmt::format(" No protection is asked for {}.", counted(count.notAsking, "circuit"));
    if (blocked > 0)
        text += fmt::format(" There is no route at all for {}.", counted(blocked, "circuit"));
    return fmt::format("{} {}{}", text, describeSweep(findings.sweep),
                       lacking + blocked > 0 ? " The names and reasons follow this summary." : "");
}

std::string capacityAnswer(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    const Verdict& verdict = assessment.verdict();
    const int routed =
        countOf(assessment.circuits()) - countWith(assessment, CircuitStatus::Blocked);
    std::string text = fmt::format(
        "The design carries {} on {} active {}, and reserves {} more for backups",
        counted(routed, "circuit"), verdict.cost.active, problem.units(), verdict.cost.reserved);
    if (const auto ratio = reservedRatio(verdict.cost))
        text += fmt::format(" ({:.0f}% of the active)", 100 * *ratio);
    text += '.';
    if (routed > 0) {
        const FiberIndex busiest =
            std::ranges::max(listedFibers(problem), {},
                             [&](FiberIndex fiber) { return verdict.fibers[fiber].used(); });
        const std::optional<int> capacity = usableCapacity(problem, busiest);
        text += fmt::format(" The busiest link is {}, with {}{}.", problem.fiberTitle(busiest),
                            verdict.fibers[busiest].used(),
                            capacity ? fmt::format(" of its {}", *capacity) : "");
    }
    if (verdict.lit()) text += ' ' + describeMaterials(billOfMaterials(assessment));
    return text;
}

std::string costAnswer(const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    const std::optional<double> gap = assessment.proof().provenGap(assessment.design());
    const std::string text =
        assessment.proof().provesOptimal(assessment.design()) ? "No: it is proven optimal."
        : gap ? fmt::format("By {} at most, and that is proven.", gapText(*gap))
              : "Perhaps: no limit on the saving is proven.";
    return findings.baseline ? text + ' ' + describeSaving(*findings.baseline, assessment) : text;
}

std::string downtimeAnswer(const Findings& findings) {
    const Availability& availability = findings.availability;
    const std::string text = describeAvailability(findings.assessment.problem(), availability);
    if (!availability.worst) return text;
    const double minutes = availability.meanDowntime * minutesPerYear;
    return fmt::format(
        "{} a year for the average circuit, by the project's fault probabilities. {}",
        minutes < 120 ? roundedText(minutes, 1) + " minutes"
                      : roundedText(minutes / 60, 1) + " hours",
        text);
}

/// Questions, each with its answer.
std::vector<std::pair<std::string, std::string>> briefOf(const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    const Problem& problem = assessment.problem();
    std::vector<std::pair<std::string, std::string>> brief{
        {"Is the traffic protected?", protectionAnswer(findings)},
        {"What does it take?", capacityAnswer(assessment)},
        {"Could it cost less?", costAnswer(findings)},
        {"How long are circuits down?", downtimeAnswer(findings)}};
    if (!findings.sweep.empty() && findings.sweep.front().hit > 0) {
        const SweepRow& worst = findings.sweep.front();
        brief.emplace_back(
            "Which fault is worst?",
            fmt::format("{}: it hits {}, and takes {} down.", eventWithLinks(problem, worst.event),
                        counted(worst.hit, "circuit"),
                        worst.lost == 0 ? "none" : std::to_string(worst.lost)));
    }
    const Routing& routing = assessment.verdict().routing;
    if (const BackupLengths lengths = backupLengths(problem, routing); lengths.longest) {
        brief.emplace_back("How long do backups get?",
                           fmt::format("The longest backup is that of {}: {}.",
                                       problem.circuitLabel(*lengths.longest),
                                       describeLongestBackup(routing, lengths)));
    }
    return brief;
}

}  // namespace

void addSummary(Pages& pages, const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    addTitle(pages, assessment);
    if (!assessment.warning().empty()) addWarning(pages, qtText(assessment.warning()));
    addTiles(pages, tilesOf(assessment));
    pages.section("Summary", 60);
    for (const auto& [question, answer] : briefOf(findings)) {
        pages.need(50);
        pages.paragraph(qtText(question), fontOfSize(12, true), Theme::light().active);
        pages.skip(-6);
        pages.paragraph(qtText(answer), fontOfSize(12), Theme::light().text);
        pages.skip(4);
    }
}

}  // namespace twinpath::report
