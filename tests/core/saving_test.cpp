#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <grp.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "core/io/descriptor.h"
#include "core/io/files.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;
using testing::UnorderedElementsAre;

class Saving : public testing::Test {
protected:
    Saving() { writeFileAtomically(plan, "old"); }

    [[nodiscard]] std::vector<std::string> names() const {
        std::vector<std::string> found;
        for (const auto& entry : fs::directory_iterator(folder.path()))
            found.push_back(entry.path().filename());
        return found;
    }
    [[nodiscard]] std::string ownership() const {
        struct stat status {};
        ::stat(plan.c_str(), &status);
        return fmt::format("{}:{} {:o}", status.st_uid, status.st_gid, status.st_mode & ALLPERMS);
    }
    /// Gives the file to user 1234 and group 2345, which takes root.
    [[nodiscard]] bool giveAway() const {
        return ::chown(plan.c_str(), 1234, 2345) == 0 && ::chmod(plan.c_str(), 0660) == 0;
    }
    /// For a child process: saves as another member of that group, and exits with 1 if refused.
    void saveAsColleague() const {
        const gid_t group = 2345;
        if (::setgroups(1, &group) != 0 || ::setgid(3456) != 0 || ::setuid(3456) != 0) ::_exit(2);
        try {
            writeFileAtomically(plan, "new");
        } catch (const WriteError&) {
            ::_exit(1);
        }
        ::_exit(0);
    }

    test::ScratchFolder folder;
    fs::path plan = folder / "plan";
};

TEST_F(Saving, KeepsOwnerGroupAndMode) {
    if (!giveAway()) GTEST_SKIP() << "it takes root";
    writeFileAtomically(plan, "new");
    EXPECT_EQ(ownership(), "1234:2345 660");
}

TEST_F(Saving, AColleagueDoesNotTakeTheFileOver) {
    if (!giveAway()) GTEST_SKIP() << "it takes root";
    fs::permissions(folder.path(), fs::perms::all | fs::perms::sticky_bit);
    EXPECT_EXIT(saveAsColleague(), testing::ExitedWithCode(1), "");
    EXPECT_EQ(readFile(plan), "old");
    fs::permissions(folder.path(), fs::perms::all);
    EXPECT_EXIT(saveAsColleague(), testing::ExitedWithCode(0), "");
    EXPECT_EQ(readFile(plan), "new");
    EXPECT_EQ(ownership(), "1234:2345 660");
    EXPECT_THAT(names(), UnorderedElementsAre("plan"));
}

TEST_F(Saving, KeepsExtendedAttributes) {
    if (::setxattr(plan.c_str(), "user.tag", "blue", 4, 0) != 0) GTEST_SKIP() << "none here";
    writeFileAtomically(plan, "new");
    std::string tag(4, ' ');
    ::getxattr(plan.c_str(), "user.tag", tag.data(), tag.size());
    EXPECT_EQ(tag, "blue");
}

TEST_F(Saving, KeepsHardLinks) {
    fs::create_hard_link(plan, folder / "twin");
    for (const char* text : {"a longer text", "short"}) {
        writeFileAtomically(plan, text);
        EXPECT_EQ(readFile(folder / "twin"), text);
        EXPECT_TRUE(fs::equivalent(plan, folder / "twin"));
    }
    EXPECT_THAT(names(), UnorderedElementsAre("plan", "twin"));
}

TEST_F(Saving, FollowsLinksToAFileThatIsNotThereYet) {
    fs::create_directory(folder / "sub");
    fs::create_symlink("sub/second", folder / "first");
    fs::create_symlink("../missing", folder / "sub/second");
    writeFileAtomically(folder / "first", "new");
    EXPECT_EQ(readFile(folder / "missing"), "new");
    EXPECT_TRUE(fs::is_symlink(folder / "first") && fs::is_symlink(folder / "sub/second"));

    fs::create_symlink("loop", folder / "loop");
    fs::create_symlink("gone/file", folder / "astray");
    for (const char* name : {"loop", "astray"}) {
        EXPECT_THROW(writeFileAtomically(folder / name, "new"), WriteError);
        EXPECT_TRUE(fs::is_symlink(folder / name));
    }
}

TEST_F(Saving, WritesThroughADescriptorAsItWasOpened) {
    const Descriptor appending(::open(plan.c_str(), O_WRONLY | O_APPEND));
    writeFileAtomically(fmt::format("/dev/fd/{}", appending.get()), ", more");
    fs::create_symlink(fmt::format("/proc/self/fd/{}", appending.get()), folder / "link");
    writeFileAtomically(folder / "link", ", most");
    const Descriptor reading(::open(plan.c_str(), O_RDONLY));
    EXPECT_THROW(writeFileAtomically(fmt::format("/dev/fd/{}", reading.get()), "no"), WriteError);
    EXPECT_EQ(readFile(plan), "old, more, most");

    std::array<int, 2> ends{};
    ASSERT_EQ(::socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()), 0);
    const Descriptor near(ends[0]);
    const Descriptor far(ends[1]);
    writeFileAtomically(fmt::format("/dev/fd/{}", near.get()), "sent");
    std::string received(4, ' ');
    EXPECT_EQ(::read(far.get(), received.data(), received.size()), 4);
    EXPECT_EQ(received, "sent");
}

TEST_F(Saving, ACrashLeavesTheOldFileAndTheNextSaveClearsUp) {
    fs::create_hard_link(plan, folder / "twin");
    const auto crash = [this] {
        std::signal(SIGXFSZ, [](int) { std::raise(SIGKILL); });
        const rlimit small{100, 100};
        ::setrlimit(RLIMIT_FSIZE, &small);
        writeFileAtomically(plan, std::string(1000, 'x'));
    };
    ASSERT_EXIT(crash(), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(readFile(plan) + readFile(folder / "twin"), "oldold");
    ASSERT_EQ(names().size(), 3U);
    writeFileAtomically(plan, "new");
    EXPECT_THAT(names(), UnorderedElementsAre("plan", "twin"));
}

TEST_F(Saving, LeavesTheFilesOfOthersAndOfSavesUnderWay) {
    const std::string living = fmt::format(".twinpath-{}-0.tmp", ::getppid());
    const std::string ancient = fmt::format(".twinpath-{}-1.tmp", ::getppid());
    const std::string locked = ".twinpath-999999999-0.tmp";
    const std::string alike = ".twinpath-999999999-0.tmp.bak";
    for (const std::string& name : {living, ancient, locked, alike})
        std::ofstream(folder / name) << "part";
    fs::last_write_time(folder / ancient, fs::last_write_time(plan) - std::chrono::hours(2));
    const Descriptor holder(::open((folder / locked).c_str(), O_WRONLY));
    ASSERT_EQ(::flock(holder.get(), LOCK_EX), 0);
    writeFileAtomically(plan, "new");
    EXPECT_THAT(names(), UnorderedElementsAre("plan", living, locked, alike));
}

TEST_F(Saving, AChangeIsKnownByContentAndNotByTime) {
    const FileStamp known = stampOf(storedContent(plan));
    const auto time = fs::last_write_time(plan);
    fs::last_write_time(plan, time + std::chrono::hours(1));
    EXPECT_FALSE(hasChanged(plan, known));
    std::ofstream(plan) << "odd";
    fs::last_write_time(plan, time);
    EXPECT_THROW(writeFileIfUnchanged(plan, "new", known), FileChanged);
    EXPECT_THROW(writeFileIfUnchanged(plan, "new", FileStamp()), FileChanged);
    EXPECT_EQ(readFile(plan), "odd");
    EXPECT_THAT(names(), UnorderedElementsAre("plan"));
    fs::remove(plan);
    writeFileIfUnchanged(plan, "new", known);
    EXPECT_EQ(readFile(plan), "new");
}

TEST_F(Saving, SimultaneousSavesLoseNothing) {
    const auto addMarks = [this] {
        for (int added = 0; added < 10;) {
            const std::optional<std::string> content = storedContent(plan);
            try {
                writeFileIfUnchanged(plan, *content + "+", stampOf(content));
                ++added;
            } catch (const FileChanged&) {
                continue;
            }
        }
    };
    {
        const std::array writers{std::jthread(addMarks), std::jthread(addMarks),
                                 std::jthread(addMarks)};
    }
    EXPECT_EQ(readFile(plan), "old" + std::string(30, '+'));
}

}  // namespace
}  // namespace twinpath
