#include "core/io/project_file.h"

#include "core/io/json_size.h"
#include "core/io/text/decoding.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/validation.h"

namespace twinpath {

Project parseTypedProject(const std::string& text) {
    try {
        return parseProject(text);
    } catch (const InputError&) {
        const std::string composed = composeAccents(text);
        if (composed == text) throw;
        return parseProject(composed);
    }
}

Project loadProject(const std::filesystem::path& path) {
    std::string bytes = readFile(path);
    try {
        return parseTypedProject(decodeText(std::move(bytes)).text);
    } catch (const InputError& error) {
        throw error.inFile(path.string());
    }
}

void saveProject(const Project& project, const std::filesystem::path& path) {
    saveProject(project, path, std::nullopt);
}

FileStamp saveProject(const Project& project, const std::filesystem::path& path,
                      std::optional<FileStamp> known) {
    validate(project);
    std::string bytes = serializeProject(project);
    try {
        checkJsonSize(bytes);
        if (bytes.size() > limits::fileBytes) throw InputError("", "over the limit on file size");
    } catch (const InputError& error) {
        throw WriteError(path.string() + ": not saved, because it would not open again (" +
                         error.what() + "). Delete a design, and save again.");
    }
    if (known) {
        writeFileIfUnchanged(path, bytes, *known);
    } else {
        writeFileAtomically(path, bytes);
    }
    return stampOf(std::move(bytes));
}

}  // namespace twinpath
