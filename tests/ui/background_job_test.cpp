#include "ui/common/background_job.h"

#include <gmock/gmock.h>

#include <QCoreApplication>
#include <QTest>
#include <latch>

#include "ui/document/document.h"

namespace twinpath::ui {
namespace {

void runUntilCancelled(const WorkControl& control) {
    for (;; std::this_thread::yield()) control.checkpoint(0);
}

TEST(BackgroundJob, EndsOnceWithWhatTheWorkThrew) {
    BackgroundJob<> job;
    std::vector<std::string> endings;
    const auto note = [&](const auto& ending) {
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

/// A job whose key is a number that the test sets.
class KeyedJob : public testing::Test {
protected:
    void announce(int value) {
        key = value;
        emit document.selectionChanged();
    }

    Document document;
    int key = 0;
    std::vector<int> results;
    std::function<void(const BackgroundJob<int, int>::Ending&)> note = [this](const auto& ending) {
        results.push_back(*ending.result);
    };
    std::latch released{1};
    BackgroundJob<int, int> job{document, &Document::selectionChanged, [this] { return key; }};
};

TEST_F(KeyedJob, KeepsItsResultUntilTheKeyChanges) {
    job.start([](const WorkControl&) { return 7; }, note);
    announce(0);
    job.finish();
    announce(0);
    EXPECT_THAT(job.result(), testing::Pointee(7));
    announce(1);
    EXPECT_EQ(job.result(), nullptr);
    EXPECT_THAT(results, testing::ElementsAre(7));
}

TEST_F(KeyedJob, StaleWorkNeitherHoldsTheWindowUpNorEnds) {
    int abandoned = 0;
    job.onStale = [&] { ++abandoned; };
    job.start(
        [this](const auto& control) {
            control.offer(std::make_shared<int>(1));
            released.wait();
            return 2;
        },
        note);
    EXPECT_TRUE(QTest::qWaitFor([this] { return job.result() != nullptr; }, 60'000));
    announce(1);
    EXPECT_FALSE(job.running());
    EXPECT_EQ(job.result(), nullptr);
    job.start([](const WorkControl&) { return 3; }, note);
    released.count_down();
    ASSERT_TRUE(QTest::qWaitFor([this] { return !job.running(); }, 60'000));
    announce(2);
    EXPECT_THAT(results, testing::ElementsAre(3));
    EXPECT_EQ(abandoned, 1);
}

}  // namespace
}  // namespace twinpath::ui
