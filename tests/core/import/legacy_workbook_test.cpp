#include <gmock/gmock.h>

#include "tests/core/import/import_helpers.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(LegacyWorkbook, KeepsMergedRisksAndNamesHiddenSheets) {
    const ImportResult result = importSample("merged.xls");
    EXPECT_THAT(linksOf(result.project),
                ElementsAre("Łódź-Köln 40 12.5km", "Köln-Ulm 96 0.07km", "Ulm-Łódź 8 1234.5678km"));
    EXPECT_THAT(conduitsOf(result.project), ElementsAre("north: L1 L2"));
    EXPECT_THAT(notesOf(result), HasSubstr("Draft"));
}

TEST(LegacyWorkbook, RefusesARiskThatBecameADate) {
    EXPECT_THAT(refusalOf(readFile(dataFile("import/date.xls"))),
                testing::AllOf(HasSubstr("is a date"), HasSubstr("cell C3")));
}

TEST(LegacyWorkbook, RefusesEveryFileThatIsCutShort) {
    const std::string bytes = readFile(dataFile("import/merged.xls"));
    for (std::size_t size = 8; size + 512 < bytes.size(); size += 97)
        EXPECT_EQ(refusalOf(bytes.substr(0, size)), "in: the workbook is damaged or cut off")
            << size;
}

}  // namespace
}  // namespace twinpath::test
