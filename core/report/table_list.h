#pragma once

#include "core/analysis/cut.h"
#include "core/report/answer.h"

namespace twinpath {

struct TableOptions {
    WorkControl control;
    /// The paths of a version-1 project get the columns of latency too.
    bool latency = false;
    /// The design's sweepEvents(), if the caller has them already.
    const std::vector<SweepRow>* sweep = nullptr;
};

/// A table that takes nothing but a design. `report --table`, the window's Export menu and its All
/// Tables tab offer each of them, and the PDF prints those that have a section.
struct DesignTable {
    /// What a design must have for the table to apply.
    struct Condition {
        bool (*holds)(const Assessment&);
        std::string_view otherwise;  ///< It follows the design's name in a message.
    };
    /// One of the sections that close the PDF, ahead of its appendix.
    struct Section {
        std::string_view heading;
        std::string (*note)(const Assessment&);  ///< How to read the table.
        std::vector<std::string_view> columns;   ///< By default, those that the table shows.
    };

    std::string name;   ///< For --table and in file names. Scripts depend on it.
    std::string title;  ///< For menus.
    Answer (*build)(const Assessment&, const TableOptions&);
    std::optional<Condition> condition;
    std::optional<Section> section;

    [[nodiscard]] bool appliesTo(const Assessment& design) const;
    /// Throws InputError, with the reason, unless it applies.
    void require(const Assessment& design) const;
};

/// In the order of menus and of the PDF.
const std::vector<DesignTable>& designTables();
/// The name must be among them.
const DesignTable& designTable(std::string_view name);

}  // namespace twinpath
