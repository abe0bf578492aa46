#pragma once

#include <string_view>

#include "core/io/import/place.h"

// Formats that Twinpath does not read. Each function throws InputError, with the format's name and
// what to do instead, if it recognises one.
namespace twinpath::importing {

/// Lets through text, and what may be a workbook.
void refuseOtherBinary(std::string_view bytes, const Place& file);
void refuseOtherText(std::string_view text, const Place& file);
void refuseOtherXml(std::string_view rootElement, const Place& place);

enum class Remedy { ConvertGraph, ConvertMap, SaveAsWorkbook, Unpack, OpenNetwork };

/// `format` opens the message, as in "a Pajek network".
[[noreturn]] void refuseFormat(std::string_view format, Remedy remedy, const Place& place);

}  // namespace twinpath::importing
