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
            assessment_ = assessLarge();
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

Document::Shown Document::shown() const {
    return {problem_, live_ || designIndex_ < 0 ? nullptr : snapshots_[designIndex_]};
}

std::shared_ptr<const Assessment> Document::assessLarge() const {
    const std::shared_ptr<const Design> design = sharedDesign(designIndex_);
    const ProofCheck proof = proofs_.of(problem_, design);
    if (lastVerified_ && &lastVerified_->problem() == problem_.get() &&
        lastVerified_->sharedDesign() == design)
        return std::make_shared<const Assessment>(lastVerified_->withProof(proof));
    // A view may ask before the job has heard of the change.
    verifying_.abandonIfStale();
    if (!verifying_.running()) verifyInBackground();
    return nullptr;
}

void Document::verifyInBackground() const {
    // The first edit would otherwise have to wait for these copies.
    std::vector<std::shared_ptr<const Design>> toDraft;
    for (int index = countOf(draftDesigns_); index < countOf(project_.designs); ++index)
        toDraft.push_back(sharedDesign(index));
    verifying_.start(
        [toDraft, wanted = shown(),
         last = std::move(lastVerified_)](const WorkControl& control) mutable {
            last.reset();
            control.checkpoint(0);
            Verified verified{
                std::make_shared<const Assessment>(wanted.first, wanted.second, ProofCheck())};
            for (const auto& design : toDraft) verified.drafts.push_back(*design);
            return verified;
        },
        [this, drafted = draftDesigns_.size()](const auto& ending) {
            if (ending.result) {
                if (draftDesigns_.size() == drafted)
                    std::ranges::move(ending.result->drafts, std::back_inserter(draftDesigns_));
                lastVerified_ = std::exchange(*ending.result, {}).assessment;
                assessment_.reset();
            }
            designFault_ = ending.failure;
            emit const_cast<Document*>(this)->designChanged();
        });
}

QString Document::designFault() const {
    return assessment() ? QString() : designFault_;
}

}  // namespace twinpath::ui
