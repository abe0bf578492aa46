#include "ui/common/background_job.h"

#include <gmock/gmock.h>

#include <QCoreApplication>
#include <QTest>

namespace twinpath::ui {
namespace {

void runUntilCancelled(const WorkControl& control) {
    for (;; std::this_thread::yield()) control.checkpoint(0);
}

TEST(BackgroundJob, EndsOnceWithWhatTheWorkThrew) {
    BackgroundJob job;
    std::vector<std::string> endings;
    const auto note = [&](const BackgroundJob::Ending& ending) {
        endings.push_back(ending.cancelled ? "cancelled" : ending.failure.toStdString());
    };
    job.start([](const WorkControl&) { throw std::runtime_error("broken"); }, note);
    job.finish();
    job.start(runUntilCancelled, note);
    QCoreApplication::processEvents();
    EXPECT_TRUE(job.running()) << "the first work's queued ending must not end the second";
    job.cancel();
    ASSERT_TRUE(QTest::qWaitFor([&] { return !job.running(); }, 60'000));
    job.start(runUntilCancelled, note);
    job.drop();
    QCoreApplication::processEvents();
    EXPECT_THAT(endings, testing::ElementsAre("broken", "cancelled"));
}

}  // namespace
}  // namespace twinpath::ui
