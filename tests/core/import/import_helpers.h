#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "tests/support/test_files.h"

namespace twinpath::test {

using Texts = std::vector<std::string>;

inline ImportResult importSample(const std::string& name, const ImportOptions& options = {}) {
    return importFile(dataFile("import/" + name), options);
}

inline ImportResult importMisread(const std::string& name, const ImportOptions& options = {}) {
    return importFile(dataFile("misreads/" + name), options);
}

inline ImportOptions withDemands(const std::filesystem::path& file) {
    return {.demands = {DemandSource::Kind::File, file}};
}

inline std::string notesOf(const ImportResult& result) {
    std::string text;
    for (const ImportNote& note : result.notes.all()) {
        text += fmt::format("{}: {}\n", headingOf(note.kind), note.text);
    }
    return text;
}

inline std::string warningsOf(const ImportResult& result) {
    std::string text;
    for (const ImportNote& note : result.notes.all()) {
        if (note.kind == ImportNote::Kind::Warning) text += note.text + "\n";
    }
    return text;
}

/// The message with which the bytes are refused.
inline std::string refusalOf(std::string bytes, const ImportOptions& options = {}) {
    try {
        return "imported: " + describeSize(importBytes(std::move(bytes), "in", options).project);
    } catch (const InputError& error) {
        return error.what();
    }
}

/// Such as "A-B 40/20 12km".
inline Texts linksOf(const Project& project) {
    Texts texts;
    for (const Link& link : project.links) {
        std::string text = link.from + "-" + link.to;
        if (link.capacity) text += fmt::format(" {}", *link.capacity);
        if (link.capacityReverse) text += fmt::format("/{}", *link.capacityReverse);
        if (link.lengthKm) text += fmt::format(" {}km", *link.lengthKm);
        texts.push_back(text);
    }
    return texts;
}

/// Such as "north: L1 L2".
inline Texts conduitsOf(const Project& project) {
    Texts texts;
    for (const Conduit& conduit : project.faults.conduits) {
        texts.push_back(fmt::format("{}: {}", conduit.id, fmt::join(conduit.links, " ")));
    }
    return texts;
}

/// Such as "A-B 3".
inline Texts demandsOf(const Project& project) {
    Texts texts;
    for (const Demand& demand : project.demands) {
        texts.push_back(fmt::format("{}-{} {}", demand.from, demand.to, demand.count));
    }
    return texts;
}

}  // namespace twinpath::test
