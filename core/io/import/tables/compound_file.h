#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Microsoft's compound file, a small file system that holds an xls workbook.
namespace twinpath::importing {

inline constexpr std::string_view compoundFileMark = "\xd0\xcf\x11\xe0";

[[noreturn]] void refuseDamagedWorkbook();

/// The little-endian number of `size` bytes at `offset`. Throws InputError past the end.
std::uint64_t numberAt(std::string_view bytes, std::size_t offset, std::size_t size);

/// Absent if the file has no stream of that name. Throws InputError.
std::optional<std::string> streamOf(std::string_view file, std::string_view name);

}  // namespace twinpath::importing
