#pragma once

#include <filesystem>
#include <set>
#include <string>

#include "core/io/import/draft.h"
#include "core/io/import/importer.h"

namespace twinpath::importing {

/// What one import has been told, and what it has to tell.
struct Import {
    const ImportOptions& options;
    ImportChoices choices;
    ImportNotes notes;
    std::set<std::string> usedColumnKeys;
    std::set<std::string> usedTableKeys;

    // These know a table by its key, which for a sheet is FILE:SHEET.
    /// What the user said that the table is; null if nothing.
    const std::optional<TableKind>* chosenKind(const std::string& table);
    /// The role that the user gave to a column of this name or number.
    std::optional<ColumnRole> chosenRole(const std::string& table, const std::string& column);
};

enum class Purpose { Network, Demands, Regions };

/// One file being read into a draft.
struct Reading {
    Import& import;
    Draft& draft;
    Purpose purpose;
    Place file;
    std::string fileName;  ///< Without its folder.

    [[nodiscard]] ImportNotes& notes() const { return import.notes; }
    /// Notes what only matters when the file is read for its network.
    void leaveOutOfNetwork(std::string text) const {
        if (purpose == Purpose::Network) import.notes.leaveOut(std::move(text));
    }
};

/// Reads "lon lat;lon lat" as Twinpath exports it. Other programs mean other things by the word, so
/// theirs are noted and left out.
std::vector<GeoPoint> waypointsIn(std::string_view text, const Place& place,
                                  const Reading& reading);

struct Recognised {
    FileFormat format = FileFormat::TextTable;
    std::optional<Project> project;  ///< A project needs no draft.
};

/// Recognises the format by the content, and reads it.
Recognised readContent(std::string bytes, const Reading& reading);

/// Reads a file, or the tables in a folder.
Recognised readPath(const std::filesystem::path& path, Import& import, Draft& draft,
                    Purpose purpose);

}  // namespace twinpath::importing
