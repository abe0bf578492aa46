// Tables of the routes in service, as text and as a sheet, against a small network.
#include <cstdlib>

#include "core/io/import/importer.h"
#include "core/io/import/route_import.h"
#include "core/io/project_file.h"
#include "tests/fuzz/fuzz_target.h"
#include "tests/support/workbooks.h"

using namespace twinpath;

namespace {

Problem networkWith(bool demands) {
    Project project = importBytes(
                          "id,from,to,km,srlg\nF1,Ash,Box,70,D1\nF2,Box,Elm,110\nF3,Elm,Fir,70\n"
                          "F4,Fir,Ash,110,D1\nF5,Ash,Elm,150\n1,Ash,Elm,160\n2,Elm,1,5\n",
                          "network")
                          .project;
    if (demands) project.demands = {{"C1", "Ash", "Elm", 2}, {"C2", "Box", "Fir"}};
    return Problem(std::move(project));
}

}  // namespace

void fuzzOne(const std::string& bytes) {
    static const Problem bare = networkWith(false);
    static const Problem busy = networkWith(true);
    const Problem& problem = bytes.size() % 2 == 0 ? bare : busy;
    RouteImportOptions options;
    if (bytes.size() % 5 == 0) options.addDemands = true;
    if (bytes.size() % 7 == 0) options.columns = {{"3", "backup_path"}};
    std::string input = bytes;
    try {
        if (bytes.size() % 16 == 3) input = test::workbookOf({{"Live", test::sheetRows(bytes)}});
    } catch (const InputError&) {
        // An open quote is the user's mistake, not a finding.
    }
    RouteImport read;
    try {
        read = importRouteBytes(problem, input, "input", options);
    } catch (const InputError& error) {
        if (!std::string_view(error.what()).starts_with("input: ")) std::abort();
        return;
    }
    // A count in one cell can stand for a million circuits, which would only be slow to save.
    if (read.design.routes.size() > 100 || bytes.size() % 8 > 1) return;
    Project project = problem.project();
    project.demands = read.demands;
    project.designs = {read.design};
    if (parseProject(serializeProject(project)).demands != project.demands) std::abort();
}
