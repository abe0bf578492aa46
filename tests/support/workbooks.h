#pragma once

#include <string>
#include <utility>
#include <vector>

namespace twinpath::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// The bytes of a zip archive of these files.
std::string zipOf(const NamedTexts& files);

/// The bytes of an xlsx file, from each sheet's <row> elements and the shared <si> elements. Cells
/// of style 1 have the `numberFormat`.
std::string workbookOf(const NamedTexts& sheets, const std::string& sharedStrings = {},
                       const std::string& numberFormat = "General");

/// The <row> elements for comma-separated text, with numbers stored as numbers.
std::string sheetRows(const std::string& csv);

}  // namespace twinpath::test
