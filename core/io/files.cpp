#include "core/io/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <charconv>
#include <cstdio>
#include <system_error>

#include "core/io/descriptor.h"
#include "core/io/file_replacement.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/system/system.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;

std::string describe(int error) {
    return std::generic_category().message(error);
}

[[noreturn]] void failToWrite(const fs::path& path, int error) {
    throw WriteError(fmt::format("{}: cannot be written: {}", path.string(), describe(error)));
}

/// Where the symbolic links lead, whether or not a file is there. It stops at a descriptor, whose
/// link leads to a file that has been opened in its own way, such as for appending.
fs::path resolved(const fs::path& path) {
    constexpr int mostLinks = 40;
    std::error_code error;
    fs::path at = fs::absolute(path, error);
    for (int links = 0; links < mostLinks; ++links) {
        const fs::path folder = fs::canonical(at.parent_path(), error);
        if (error) break;
        at = folder / at.filename();
        if (os::namesDescriptor(at) || !fs::is_symlink(at, error)) break;
        at = folder / fs::read_symlink(at, error);
    }
    return at;
}

/// In a folder such as /tmp, only its owner may replace a file.
bool isGuardedByFolder(const fs::path& target) {
    struct stat folder {};
    struct stat file {};
    const uid_t user = ::geteuid();
    return user != 0 && ::stat(target.parent_path().c_str(), &folder) == 0 &&
           (folder.st_mode & S_ISVTX) != 0 && folder.st_uid != user &&
           ::stat(target.c_str(), &file) == 0 && file.st_uid != user;
}

void writeThrough(const fs::path& path, std::string_view bytes) {
    std::fflush(nullptr);  // What was printed earlier comes first.
    const std::optional<int> own = descriptorOf(path);
    const Descriptor stream(own ? ::fcntl(*own, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC));
    if (stream.get() < 0 || !writeAll(stream.get(), bytes)) failToWrite(path, errno);
}

void store(const fs::path& path, std::string_view bytes, std::optional<FileStamp> known) {
    if (isStream(path)) return writeThrough(path, bytes);
    requireWritable(path);
    try {
        replaceFile(resolved(path), bytes, [&] {
            if (!known || !hasChanged(path, *known)) return;
            throw FileChanged(path.string() +
                              ": not replaced, because another program has changed it meanwhile");
        });
    } catch (const std::system_error& error) {
        failToWrite(path, error.code().value());
    }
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

std::optional<std::string> storedContent(const fs::path& path) {
    if (std::error_code error; isStream(path) || !fs::is_regular_file(path, error)) return {};
    try {
        return readFile(path);
    } catch (const InputError&) {
        return {};
    }
}

FileStamp stampOf(const std::optional<std::string>& content) {
    return content ? FileStamp{std::hash<std::string>()(*content)} : FileStamp();
}

bool hasChanged(const fs::path& path, FileStamp known) {
    const std::optional<std::string> content = storedContent(path);
    return content && stampOf(content) != known;
}

bool isStream(const fs::path& path) {
    std::error_code error;
    return fs::is_character_file(path, error) || fs::is_fifo(path, error) ||
           os::namesDescriptor(resolved(path));
}

std::optional<int> descriptorOf(const fs::path& path) {
    const fs::path target = resolved(path);
    const std::string name = target.filename().string();
    const char* end = name.data() + name.size();
    int number = -1;
    const bool own = target.parent_path() == os::descriptorFolder() &&
                     std::from_chars(name.data(), end, number).ptr == end;
    return own ? std::optional(number) : std::nullopt;
}

void prepareFolder(const std::filesystem::path& folder,
                   const std::vector<std::filesystem::path>& files) {
    std::error_code error;
    std::filesystem::create_directory(folder, error);
    if (error)
        throw WriteError(folder.string() + ": the folder cannot be made: " + error.message());
    for (const std::filesystem::path& file : files) requireWritable(file);
}

void requireWritable(const fs::path& path) {
    if (const std::optional<int> own = descriptorOf(path)) {
        const int flags = ::fcntl(*own, F_GETFL);
        if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) failToWrite(path, EBADF);
    }
    if (isStream(path)) return;
    std::error_code error;
    if (fs::is_directory(path, error)) failToWrite(path, EISDIR);
    if (fs::is_other(path, error)) failToWrite(path, ENOTSUP);
    // By the path as given, so that the system's rules on following links apply.
    if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) failToWrite(path, errno);
    const fs::path target = resolved(path);
    if (::access(target.parent_path().c_str(), W_OK) != 0) failToWrite(path, errno);
    if (isGuardedByFolder(target)) failToWrite(path, EPERM);
}

void writeFileAtomically(const fs::path& path, std::string_view bytes) {
    store(path, bytes, std::nullopt);
}

void writeFileIfUnchanged(const fs::path& path, std::string_view bytes, FileStamp known) {
    store(path, bytes, known);
}

}  // namespace twinpath
