#include <fcntl.h>
#include <linux/limits.h>
#include <malloc.h>
#include <sched.h>
#include <sys/xattr.h>

#include <cerrno>
#include <cstring>
#include <string>

#include "core/system/system.h"

namespace twinpath::os {

namespace fs = std::filesystem;

fs::path programPath() {
    return fs::read_symlink("/proc/self/exe");
}

std::optional<int> grantedCores() {
    // A batch system grants some of the machine's cores through the affinity mask.
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) return std::nullopt;
    return CPU_COUNT(&allowed);
}

void returnFreedMemory() {
#ifdef __GLIBC__
    ::malloc_trim(0);
#endif
}

bool namesDescriptor(const fs::path& path) {
    return path.native().starts_with("/proc/") && path.parent_path().filename() == "fd";
}

fs::path descriptorFolder() {
    std::error_code missing;
    return fs::canonical("/proc/self/fd", missing);
}

bool copyExtendedAttributes(const fs::path& from, int to) {
    ::fremovexattr(to, "system.posix_acl_access");  // Inherited from the folder.
    std::string names(XATTR_LIST_MAX, '\0');
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t length = ::listxattr(from.c_str(), names.data(), names.size());
    bool all = true;
    for (const char* name = names.data(); name - names.data() < length;
         name += std::strlen(name) + 1) {
        const ssize_t size = ::getxattr(from.c_str(), name, value.data(), value.size());
        all = size >= 0 && ::fsetxattr(to, name, value.data(), size, 0) == 0 && all;
    }
    return all;
}

bool reserveRoom(int file, std::int64_t bytes) {
    return ::fallocate(file, FALLOC_FL_KEEP_SIZE, 0, bytes) == 0 ||
           (errno != ENOSPC && errno != EDQUOT);
}

}  // namespace twinpath::os
