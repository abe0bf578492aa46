#include "core/io/unknown_keys.h"

#include <gmock/gmock.h>

#include "core/io/project_file.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

TEST(UnknownKeys, AreKeptAndNamedWithTheirPlaceAndTheNearestKey) {
    const Project project = parseProject(R"({"format": "twinpath", "version": 1, "remark": "x",
        "nodes": [{"id": "A"}, {"id": "B"}],
        "links": [{"id": "L1", "from": "A", "to": "B", "cost": 1},
                  {"id": "L2", "from": "A", "to": "B", "capacty": 4, "Length": 7},
                  {"id": "L3", "from": "A", "to": "B", "capacty": 4}],
        "faults": {"condiuts": []},
        "demands": [{"id": "D", "from": "A", "to": "B", "protect": "all", "maxBackupHops": 2}]})");
    EXPECT_THAT(describeUnknownKeys(project),
                testing::ElementsAre(
                    R"(The key "remark" in the project is unknown: it is kept, but has no effect.)",
                    AllOf(HasSubstr(R"("capacty" in links[1] ("L2") and 1 more)"),
                          EndsWith(R"("capacity"?)")),
                    EndsWith(R"("length_km"?)"), EndsWith(R"("conduits"?)"),
                    EndsWith(R"("max_backup_hops"?)")));
    EXPECT_THAT(serializeProject(project), HasSubstr(R"("capacty": 4)"));
}

TEST(UnknownKeys, TheExamplesHaveNone) {
    for (const char* name : {"reg", "nsf-phi3", "mesh50"})
        EXPECT_THAT(describeUnknownKeys(test::example(name)), testing::IsEmpty()) << name;
}

}  // namespace
}  // namespace twinpath
