#include <QTimer>
#include <algorithm>

#include "core/edit/consistency.h"
#include "core/io/text/strings.h"
#include "ui/common/text.h"
#include "ui/panels/notice_list.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {
namespace {

Notice noticeOf(const Finding& finding) {
    Selection subject(ItemKind::Node, finding.nodes);
    subject.set(ItemKind::Link, finding.links);
    subject.set(ItemKind::Event, finding.events);
    // The paths of many demands would bury the links and events that are the point.
    if (subject.empty() || finding.demands.size() == 1)
        subject.set(ItemKind::Demand, finding.demands);
    return {finding.severity, qt(finding.message), subject};
}

class ProblemsPanel : public NoticeList {
public:
    ProblemsPanel(Document& document, std::function<void(int)> checked)
        : NoticeList(document), checked_(std::move(checked)) {
        setAccessibleName(tr("Problems"));
        pause_.setSingleShot(true);
        pause_.setInterval(100);
        connect(&pause_, &QTimer::timeout, this, &ProblemsPanel::check);
        connect(&document, &Document::problemChanged, this, [this] {
            findings_.reset();
            pause_.start();
        });
        connect(&document, &Document::designChanged, this, [this] {
            if (findings_ && (proofOfNoFit().has_value() || showsProof_)) list();
        });
        connect(&document, &Document::wasReset, this, [this] {
            setNotices({}, tr("Checking…"));
            checked_(0);
        });
        pause_.start();
    }

private:
    void check() {
        job_.start([problem = document_.sharedProblem()](
                       const WorkControl& control) { return diagnose(*problem, control.stop); },
                   [this](const auto& ending) {
                       const Finding failure{.severity = Finding::Severity::Warning,
                                             .message = ending.failure.toStdString()};
                       findings_ = ending.result ? *ending.result : std::vector{failure};
                       list();
                   });
    }

    /// What a run has proven, where the check could not.
    [[nodiscard]] std::optional<Notice> proofOfNoFit() const {
        const auto shown = document_.showsLiveDesign() ? nullptr : document_.assessment();
        if (!shown || shown->outOfDate() ||
            std::ranges::count(*findings_, Finding::Severity::Error, &Finding::severity) > 0)
            return {};
        const std::vector<Shortfall>& shortfalls = shown->design().shortfalls;
        const auto proven = std::ranges::find_if(shortfalls, &Shortfall::proven);
        if (proven == shortfalls.end()) return {};
        std::vector<LinkIndex> links;
        for (const Bottleneck& bottleneck : shown->design().bottlenecks) {
            if (const auto link = shown->problem().linkIds().find(bottleneck.link))
                links.push_back(*link);
        }
        return Notice{Finding::Severity::Error,
                      tr("A complete design of this scheme is %1. %2")
                          .arg(qt(describeImpossibility(*proven, shown->proof())),
                               qt(asSentence(proven->cause))),
                      Selection(ItemKind::Link, links)};
    }

    void list() {
        const Problem& problem = document_.problem();
        std::vector<Notice> notices;
        const std::optional<Notice> proof = proofOfNoFit();
        showsProof_ = proof.has_value();
        if (proof) notices.push_back(*proof);
        for (const CappedRisk& risk : cappedRisks(problem.project())) {
            notices.push_back({Finding::Severity::Warning, qt(risk.message),
                               risk.link ? Selection(ItemKind::Link, {*risk.link})
                                         : Selection(ItemKind::Conduit, {*risk.conduit})});
        }
        int problems = countOf(notices);
        for (const Finding& finding : *findings_) {
            notices.push_back(noticeOf(finding));
            if (finding.severity != Finding::Severity::Note) ++problems;
        }
        setNotices(std::move(notices), tr("The check before solving found no problems."));
        checked_(problem.linkCount() > 0 ? problems : 0);
    }

    std::function<void(int)> checked_;
    std::optional<std::vector<Finding>> findings_;  ///< Of the present problem.
    bool showsProof_ = false;
    QTimer pause_;
    ProblemJob<std::vector<Finding>> job_{document_};
};

}  // namespace

QWidget* problemsPanel(Document& document, const std::function<void(int)>& checked) {
    return new ProblemsPanel(document, checked);
}

}  // namespace twinpath::ui
