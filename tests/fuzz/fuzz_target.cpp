#include "tests/fuzz/fuzz_target.h"

#include <cstdlib>

#include "core/io/export/exporter.h"
#include "core/io/export/map_export.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/model/geography.h"

using namespace twinpath;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzzOne(std::string(reinterpret_cast<const char*>(data), size));
    return 0;
}

void checkImport(const std::string& bytes) {
    ImportOptions options;
    if (bytes.size() % 4 == 0) options.lambdaRate = 100;
    Project project;
    try {
        project = importBytes(bytes, "input", options).project;
    } catch (const InputError& error) {
        if (!std::string_view(error.what()).starts_with("input: ")) std::abort();
        return;
    }
    // Checking costs several imports, so most runs skip it.
    if (bytes.size() % 8 > 1) return;
    const Project saved = parseProject(serializeProject(project));
    if (saved.links.size() != project.links.size()) std::abort();
    if (project.nodes.empty()) return;
    if (isGeographic(project) && bytes.size() % 16 < 2) {
        const MapFormat format = bytes.size() % 2 == 0 ? MapFormat::GeoJson : MapFormat::Kml;
        try {
            importBytes(exportMap(Problem(project), {}, format).text, "export");
        } catch (const InputError&) {
            // A map has no place for a node without coordinates, nor for its links.
        }
    }
    const std::string exported = toSndlib(project);
    try {
        if (importBytes(exported, "export").project.links.size() != project.links.size())
            std::abort();
    } catch (const InputError&) {
        // Ids that differ only in white space cannot be told apart outside a project file.
    }
}
