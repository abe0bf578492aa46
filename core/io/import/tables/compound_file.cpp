#include "core/io/import/tables/compound_file.h"

#include <algorithm>
#include <vector>

#include "core/model/input_error.h"

namespace twinpath::importing {
namespace {

/// Numbers from here on end a chain, or mark a sector that is in none.
constexpr std::uint64_t noSector = 0xfffffffa;

/// Sectors of one size, with the table that says which one follows each.
struct Sectors {
    std::string_view bytes;
    std::size_t size = 0;
    std::string next;

    [[nodiscard]] std::string_view at(std::uint64_t sector) const {
        if (sector * size >= bytes.size()) refuseDamagedWorkbook();
        return bytes.substr(sector * size, size);
    }

    [[nodiscard]] std::string chainFrom(std::uint64_t sector) const {
        std::string chain;
        for (; sector < noSector; sector = numberAt(next, 4 * sector, 4)) {
            if (chain.size() >= bytes.size()) refuseDamagedWorkbook();  // It loops.
            chain += at(sector);
        }
        return chain;
    }
};

Sectors mainSectors(std::string_view file) {
    const std::uint64_t shift = numberAt(file, 30, 2);
    if ((shift != 9 && shift != 12) || file.size() >> shift < 2) refuseDamagedWorkbook();
    const std::size_t size = std::size_t{1} << shift;
    Sectors sectors{file.substr(size), size};
    // The header lists the first of the table's own sectors, and a chain lists the rest.
    std::string list(file.substr(76, 436));
    const std::uint64_t count = numberAt(file, 44, 4);
    // Some programs do not end the chain where the list is long enough, but point it at sector 0.
    for (std::uint64_t more = numberAt(file, 68, 4); more < noSector && list.size() < 4 * count;
         more = numberAt(sectors.at(more), size - 4, 4)) {
        if (list.size() >= file.size()) refuseDamagedWorkbook();
        list += sectors.at(more).substr(0, size - 4);
    }
    if (count * size > file.size()) refuseDamagedWorkbook();
    for (std::uint64_t at = 0; at < count; ++at)
        sectors.next += sectors.at(numberAt(list, 4 * at, 4));
    return sectors;
}

/// The entries in the root of the directory, which form a tree. An embedded document has streams of
/// the same names, further down.
std::vector<std::string_view> topEntries(std::string_view directory) {
    constexpr std::size_t entrySize = 128;
    std::vector<std::string_view> entries;
    for (std::vector open{numberAt(directory, 76, 4)}; !open.empty();) {
        const std::uint64_t number = open.back();
        open.pop_back();
        if (number >= noSector) continue;
        if (std::max<std::uint64_t>(number, entries.size()) >= directory.size() / entrySize)
            refuseDamagedWorkbook();
        const std::string_view entry =
            entries.emplace_back(directory.substr(number * entrySize, entrySize));
        open.insert(open.end(), {numberAt(entry, 68, 4), numberAt(entry, 72, 4)});
    }
    return entries;
}

bool isNamed(std::string_view entry, std::string_view name) {
    for (std::size_t at = 0; at < name.size(); ++at) {
        if ((numberAt(entry, 2 * at, 2) | 0x20) != (static_cast<unsigned char>(name[at]) | 0x20U))
            return false;
    }
    return numberAt(entry, 64, 2) == 2 * name.size() + 2;
}

}  // namespace

void refuseDamagedWorkbook() {
    throw InputError("", "the workbook is damaged or cut off");
}

std::uint64_t numberAt(std::string_view bytes, std::size_t offset, std::size_t size) {
    if (offset + size > bytes.size()) refuseDamagedWorkbook();
    std::uint64_t number = 0;
    while (size-- > 0) number = number << 8 | static_cast<unsigned char>(bytes[offset + size]);
    return number;
}

std::optional<std::string> streamOf(std::string_view file, std::string_view name) {
    const Sectors sectors = mainSectors(file);
    const std::string directory = sectors.chainFrom(numberAt(file, 48, 4));
    for (const std::string_view entry : topEntries(directory)) {
        if (!isNamed(entry, name)) continue;
        const std::uint64_t first = numberAt(entry, 116, 4);
        const std::uint64_t size = numberAt(entry, 120, 4);
        // Short streams lie in small sectors, inside the stream of the directory's first entry.
        const std::string stream = size >= numberAt(file, 56, 4)
                                       ? sectors.chainFrom(first)
                                       : Sectors{sectors.chainFrom(numberAt(directory, 116, 4)), 64,
                                                 sectors.chainFrom(numberAt(file, 60, 4))}
                                             .chainFrom(first);
        if (stream.size() < size) refuseDamagedWorkbook();
        return stream.substr(0, size);
    }
    return std::nullopt;
}

}  // namespace twinpath::importing
