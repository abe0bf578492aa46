#include <algorithm>
#include <utility>

#include "core/edit/consistency.h"
#include "ui/common/text.h"
#include "ui/document/document.h"

namespace twinpath::ui {
namespace {

/// Whether verifying it would hold the window up for more than a few frames.
bool isLarge(const Design& design) {
    constexpr std::size_t mostHops = 400'000;
    return design.hops() > mostHops;
}

}  // namespace

std::shared_ptr<const Design> Document::sharedDesign(int index) const {
    if (!snapshots_[index])
        snapshots_[index] = std::make_shared<const Design>(project_.designs[index]);
    return snapshots_[index];
}

void Document::showDesign(int index) {
    if (index == designIndex_ || index < 0 || index >= countOf(project_.designs)) return;
    designIndex_ = index;
    forgetAssessment();
    emit designChanged();
}

void Document::showLiveDesign(std::shared_ptr<const Assessment> live) {
    if (live == live_) return;
    live_ = std::move(live);
    forgetAssessment();
    emit designChanged();
}

void Document::forgetAssessment() {
    assessment_.reset();
    ++assessmentSerial_;
    designFault_.clear();
}

std::shared_ptr<const Assessment> Document::assessment() const {
    if (assessment_) return *assessment_;
    assessment_ = nullptr;
    try {
        if (live_ && &live_->problem() == problem_.get()) {
            assessment_ = live_;
        } else if (live_) {
            assessment_ = std::make_shared<const Assessment>(
                problem_, carryDesign(live_->design(), live_->problem(), *problem_),
                live_->proof());
        } else if (designIndex_ >= 0 && isLarge(project_.designs[designIndex_])) {
            // Only what is proven of it may have changed.
            if (lastVerified_ && &lastVerified_->problem() == problem_.get() &&
                lastVerified_->sharedDesign() == sharedDesign(designIndex_))
                assessment_ = lastVerified_;
            if (!verifying_.running()) verifyInBackground();
        } else if (designIndex_ >= 0) {
            assessment_ = assess(designIndex_);
        }
    } catch (const InvalidDesign& fault) {
        designFault_ = qt(fault.what());
    }
    return *assessment_;
}

std::shared_ptr<const Assessment> Document::assess(int designIndex) const {
    const std::shared_ptr<const Design> design = sharedDesign(designIndex);
    return std::make_shared<const Assessment>(problem_, design, proofs_.of(problem_, design));
}

void Document::verifyInBackground() const {
    struct Job {
        std::shared_ptr<const Assessment> assessment;
        std::vector<std::shared_ptr<const Design>> toDraft;
        std::vector<Design> drafts;
    };
    const auto job = std::make_shared<Job>(Job{std::exchange(lastVerified_, {})});
    // The first edit would otherwise have to wait for these copies.
    for (int index = countOf(draftDesigns_); index < countOf(project_.designs); ++index)
        job->toDraft.push_back(sharedDesign(index));
    const std::shared_ptr<const Design> design = sharedDesign(designIndex_);
    verifying_.start(
        [job, design, problem = problem_,
         proof = proofs_.of(problem_, design)](const WorkControl&) {
            job->assessment.reset();
            job->assessment = std::make_shared<const Assessment>(problem, design, proof);
            for (const auto& each : job->toDraft) job->drafts.push_back(*each);
        },
        [this, job, serial = assessmentSerial_,
         drafted = draftDesigns_.size()](const BackgroundJob::Ending& ending) {
            if (draftDesigns_.size() == drafted)
                std::ranges::move(job->drafts, std::back_inserter(draftDesigns_));
            lastVerified_ = job->assessment;
            if (serial == assessmentSerial_) {
                assessment_ = lastVerified_;
                designFault_ = ending.failure;
            } else {
                assessment_.reset();
            }
            emit const_cast<Document*>(this)->designChanged();
        });
}

QString Document::designFault() const {
    return assessment() ? QString() : designFault_;
}

}  // namespace twinpath::ui
