#pragma once

#include "core/model/work_control.h"
#include "core/report/table.h"
#include "ui/report/pages.h"

namespace twinpath::report {

struct TableStyle {
    int fontSize = 10;
    int boldRow = -1;
    /// Whether a row belongs with the one before: it shares its stripe and, if it can, its page.
    std::function<bool(int row)> continues;
};

/// Flows a table onto the pages at their full width. The header repeats on each page. Cells wrap,
/// across pages if need be, and are never cut.
void addTable(Pages& pages, const Table& table, const TableStyle& style = {},
              const WorkControl& control = {});

}  // namespace twinpath::report
