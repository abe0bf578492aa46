#include "core/io/file_replacement.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <atomic>
#include <csignal>
#include <ctime>
#include <optional>
#include <system_error>

#include "core/io/descriptor.h"
#include "core/system/system.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int error = errno) {
    throw std::system_error(error, std::generic_category());
}

std::string temporaryName(int process, unsigned serial) {
    return fmt::format(".twinpath-{}-{}.tmp", process, serial);
}

/// The process that a temporary file is named after; nothing for any other file.
std::optional<int> makerOf(const std::string& name) {
    int process = 0;
    unsigned serial = 0;
    const bool ours = std::sscanf(name.c_str(), ".twinpath-%9d-%9u", &process, &serial) == 2 &&
                      process > 0 && name == temporaryName(process, serial);
    return ours ? std::optional(process) : std::nullopt;
}

/// A name in a folder that is removed at the end of the scope, unless it has been moved.
class Temporary {
public:
    /// `create` makes a file of the name given, and returns a negative number on failure.
    Temporary(const fs::path& folder, const std::function<int(const char*)>& create) {
        static std::atomic<unsigned> serial = 0;
        do {
            path_ = folder / temporaryName(::getpid(), serial++);
            outcome_ = create(path_.c_str());
        } while (outcome_ < 0 && errno == EEXIST);
        exists_ = outcome_ >= 0;
    }
    Temporary(const Temporary&) = delete;
    Temporary& operator=(const Temporary&) = delete;
    ~Temporary() {
        if (exists_) ::unlink(path_.c_str());
    }

    /// What `create` returned.
    [[nodiscard]] int outcome() const { return outcome_; }

    void moveTo(const fs::path& target) {
        if (::rename(path_.c_str(), target.c_str()) != 0) fail();
        exists_ = false;
    }

private:
    fs::path path_;
    int outcome_ = -1;
    bool exists_ = false;
};

/// Makes saves in one folder take turns. The wait is bounded, since any program may hold the lock.
void awaitTurn(const Descriptor& folder) {
    constexpr int mostTries = 2000;
    constexpr useconds_t pause = 5000;
    for (int tries = 0; tries < mostTries; ++tries) {
        if (::flock(folder.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
        ::usleep(pause);
    }
}

/// A save locks its temporary files. One by release 1.0 does not, so the process counts as well.
bool isAbandoned(const fs::path& path, int maker) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    struct stat status {};
    if (::fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
    if (::flock(file.get(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK) return false;
    constexpr std::time_t longestSave = 3600;
    return maker == ::getpid() || (::kill(maker, 0) != 0 && errno == ESRCH) ||
           std::time(nullptr) - status.st_mtime > longestSave;
}

void clearAbandonedFiles(const fs::path& folder) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator();
         entry.increment(error)) {
        const std::optional<int> maker = makerOf(entry->path().filename().string());
        if (maker && isAbandoned(entry->path(), *maker)) ::unlink(entry->path().c_str());
    }
}

/// Makes the draft as like the old file as it may. Returns whether it can stand in for it.
bool imitate(int draft, const fs::path& target, const struct stat& old) {
    const bool group = ::fchown(draft, static_cast<uid_t>(-1), old.st_gid) == 0;
    const bool owner = ::fchown(draft, old.st_uid, static_cast<gid_t>(-1)) == 0;
    const bool attributes = os::copyExtendedAttributes(target, draft);
    ::fchmod(draft, old.st_mode & ALLPERMS);
    return group && owner && attributes && old.st_nlink == 1;
}

bool rewrite(int file, std::string_view bytes) {
    return ::lseek(file, 0, SEEK_SET) == 0 && writeAll(file, bytes) &&
           ::ftruncate(file, std::ssize(bytes)) == 0 && ::fsync(file) == 0;
}

/// Writes into the old file itself, which so keeps its owner and its other names. Meanwhile the
/// finished draft bears its name, so that a crash leaves a whole file there.
/// Returns false, having done nothing, where the system does not allow that.
bool rewriteBehind(Temporary& draft, const fs::path& target, std::string_view bytes,
                   const Descriptor& folder) {
    const Descriptor old(::open(target.c_str(), O_RDWR | O_CLOEXEC));
    struct stat status {};
    if (::fstat(old.get(), &status) != 0) return false;
    ::flock(old.get(), LOCK_EX | LOCK_NB);
    Temporary aside(target.parent_path(),
                    [&](const char* name) { return ::link(target.c_str(), name); });
    if (aside.outcome() < 0) return false;

    std::string before(status.st_size, '\0');
    if (::read(old.get(), before.data(), before.size()) != status.st_size) fail(EIO);
    if (!os::reserveRoom(old.get(), std::ssize(bytes))) fail();
    draft.moveTo(target);
    ::fsync(folder.get());
    const bool written = rewrite(old.get(), bytes);
    const int error = errno;
    if (written || rewrite(old.get(), before)) aside.moveTo(target);
    if (!written) fail(error);
    return true;
}

}  // namespace

void replaceFile(const fs::path& target, std::string_view bytes,
                 const std::function<void()>& lastCheck) {
    const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
    awaitTurn(folder);
    clearAbandonedFiles(target.parent_path());

    struct stat old {};
    const bool replacing = ::stat(target.c_str(), &old) == 0;
    Temporary draft(target.parent_path(), [&](const char* name) {
        return ::open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replacing ? 0600 : 0666);
    });
    const Descriptor file(draft.outcome());
    if (file.get() < 0) fail();
    ::flock(file.get(), LOCK_EX | LOCK_NB);
    if (!writeAll(file.get(), bytes)) fail();
    const bool standsIn = !replacing || imitate(file.get(), target, old);
    if (::fsync(file.get()) != 0) fail();

    lastCheck();
    if (standsIn || !rewriteBehind(draft, target, bytes, folder)) draft.moveTo(target);
    ::fsync(folder.get());
}

}  // namespace twinpath
