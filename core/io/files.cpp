#include "core/io/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <system_error>

#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0) ::close(number_);
    }

    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

std::string describe(int error) {
    return std::generic_category().message(error);
}

[[noreturn]] void failToWrite(const fs::path& path, int error) {
    throw WriteError(fmt::format("{}: cannot be written: {}", path.string(), describe(error)));
}

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(written);
    }
    return true;
}

fs::path resolved(const fs::path& path) {
    std::error_code error;
    const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : target;
}

bool isStream(const fs::path& path) {
    std::error_code error;
    return fs::is_character_file(path, error) || fs::is_fifo(path, error);
}

}  // namespace

std::string readFile(const fs::path& path) {
    const auto unreadable = [&] {
        return InputError(path.string(), "cannot be read: " + describe(errno));
    };
    const auto checkSize = [&](std::size_t size) {
        if (size <= limits::fileBytes) return;
        throw InputError(path.string(), fmt::format("the file is over the limit of {} MB",
                                                    limits::fileBytes >> 20));
    };
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) throw unreadable();
    checkSize(status.st_size);

    std::string bytes;
    bytes.reserve(status.st_size);
    std::array<char, 1 << 16> chunk{};
    while (const ssize_t count = ::read(file.get(), chunk.data(), chunk.size())) {
        if (count < 0 && errno != EINTR) throw unreadable();
        if (count < 0) continue;
        checkSize(bytes.size() + count);
        bytes.append(chunk.data(), count);
    }
    return bytes;
}

void requireWritable(const fs::path& path) {
    if (isStream(path)) return;
    const fs::path target = resolved(path);
    std::error_code error;
    if (fs::is_directory(target, error)) failToWrite(path, EISDIR);
    if (::access(target.c_str(), W_OK) != 0 && errno != ENOENT) failToWrite(path, errno);
    if (::access(target.parent_path().c_str(), W_OK) != 0) failToWrite(path, errno);
}

void writeFileAtomically(const fs::path& path, std::string_view bytes) {
    // Renaming over a device or a pipe would destroy it.
    if (isStream(path)) {
        const Descriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (stream.get() < 0 || !writeAll(stream.get(), bytes)) failToWrite(path, errno);
        return;
    }
    requireWritable(path);
    const fs::path target = resolved(path);
    static std::atomic<unsigned> serial = 0;
    fs::path draft;
    int number = -1;
    do {
        draft = target.parent_path() / fmt::format(".twinpath-{}-{}.tmp", ::getpid(), serial++);
        number = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (number < 0 && errno == EEXIST);
    if (number < 0) failToWrite(path, errno);

    const Descriptor file(number);
    if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(number, old.st_mode & 0777);
    if (!writeAll(number, bytes) || ::fsync(number) != 0 ||
        ::rename(draft.c_str(), target.c_str()) != 0) {
        const int error = errno;
        ::unlink(draft.c_str());
        failToWrite(path, error);
    }
    const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
    if (folder.get() >= 0) ::fsync(folder.get());
}

}  // namespace twinpath
