#pragma once

#include "tests/core/import/import_helpers.h"
#include "tests/support/workbooks.h"

namespace twinpath::test {

/// What an import gave, in forms that are easy to compare.
struct Outcome {
    std::string refusal;
    std::size_t nodes = 0;
    Texts links;
    Texts risks;  ///< Conduits and then events, such as "Bridge: L1 L4".
    Texts demands;
    std::string warnings;
    Project project;
};

inline Outcome outcomeOf(const std::filesystem::path& file, const ImportOptions& options = {}) {
    ImportResult result;
    try {
        result = importFile(file, options);
    } catch (const InputError& error) {
        return {.refusal = error.what()};
    }
    const Project& project = result.project;
    Outcome outcome{.nodes = project.nodes.size(),
                    .links = linksOf(project),
                    .risks = conduitsOf(project),
                    .demands = demandsOf(project),
                    .warnings = warningsOf(result),
                    .project = project};
    for (const ExplicitEvent& event : project.faults.events) {
        outcome.risks.push_back(fmt::format("{}: {}", event.id, fmt::join(event.links, " ")));
    }
    return outcome;
}

/// Imports the first of these files, with the others as further tables.
inline Outcome outcomeOfFiles(const NamedTexts& files, ImportOptions options = {}) {
    const ScratchFolder folder;
    for (const auto& [name, bytes] : files) {
        writeFileAtomically(folder / name, bytes);
        if (name != files.front().first) options.tables.push_back(folder / name);
    }
    return outcomeOf(folder / files.front().first, options);
}

inline Outcome outcomeOfText(const std::string& bytes, const ImportOptions& options = {}) {
    return outcomeOfFiles({{"in", bytes}}, options);
}

/// Each sheet is given as CSV.
inline Outcome outcomeOfSheets(NamedTexts sheets, const ImportOptions& options = {}) {
    for (auto& [name, text] : sheets) text = sheetRows(text);
    return outcomeOfText(workbookOf(sheets), options);
}

inline std::filesystem::path misread(const std::string& name) {
    return dataFile("misreads/" + name);
}

inline const std::string triangle = "from,to,km\nAsh,Box,1\nBox,Elm,2\nElm,Ash,3\n";

}  // namespace twinpath::test
