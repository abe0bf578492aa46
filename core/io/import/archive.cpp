#include "core/io/import/archive.h"

#include <zip.h>

#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {

Archive::Archive(std::string_view bytes, Place file, std::string encoding)
    : file_(std::move(file)), encoding_(std::move(encoding)), zip_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    file_.fail("the workbook or KMZ file is damaged or cut off");
}

std::vector<std::string> Archive::names() const {
    std::vector<std::string> names;
    for (zip_int64_t at = 0; at < zip_get_num_entries(zip_.get(), 0); ++at) {
        if (const char* name = zip_get_name(zip_.get(), at, 0)) names.emplace_back(name);
    }
    return names;
}

std::optional<std::string> Archive::part(const std::string& name) {
    zip_stat_t status;
    if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &status) != 0) return std::nullopt;
    if (status.size > limits::fileBytes - unpacked_) {
        file_.fail("unpacked, the file is over the limit of {} MB", limits::fileBytes >> 20);
    }
    unpacked_ += status.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
        zip_fopen_index(zip_.get(), status.index, 0), zip_fclose);
    // Reading past the stated size checks the checksum, and that the size is true.
    std::string bytes(status.size, '\0');
    char extra = 0;
    if (!entry ||
        zip_fread(entry.get(), bytes.data(), bytes.size()) !=
            static_cast<zip_int64_t>(bytes.size()) ||
        zip_fread(entry.get(), &extra, 1) != 0) {
        file_.part(name).fail("this part of the file is damaged or encrypted");
    }
    return file_.part(name).locate([&] { return decodeText(std::move(bytes), encoding_).text; });
}

std::string Archive::requiredPart(const std::string& name) {
    if (std::optional<std::string> text = part(name)) return std::move(*text);
    file_.fail("not an xlsx workbook: the archive has no {}", quote(name));
}

std::string unescapedPath(std::string_view target) {
    std::string path;
    for (std::size_t at = 0; at < target.size(); ++at) {
        const auto code = target[at] == '%' ? hexNumber(target.substr(at + 1), 2) : std::nullopt;
        path += code ? static_cast<char>(*code) : target[at] == '\\' ? '/' : target[at];
        if (code) at += 2;
    }
    return path;
}

}  // namespace twinpath::importing
