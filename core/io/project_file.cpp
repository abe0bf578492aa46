#include "core/io/project_file.h"

#include "core/io/files.h"
#include "core/model/input_error.h"
#include "core/model/validation.h"

namespace twinpath {

Project loadProject(const std::filesystem::path& path) {
    const std::string bytes = readFile(path);
    try {
        return parseProject(bytes);
    } catch (const InputError& error) {
        throw error.inFile(path.string());
    }
}

void saveProject(const Project& project, const std::filesystem::path& path) {
    validate(project);
    writeFileAtomically(path, serializeProject(project));
}

}  // namespace twinpath
