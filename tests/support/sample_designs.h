#pragma once

#include "core/analysis/assessment.h"

namespace twinpath::test {

/// Two circuits whose backups meet on link "mid". Each link fails with probability 0.01.
///
///     A --- top --- B
///     |ae         bf|
///     E --- mid --- F
///     |ce         df|
///     C --- low --- D
///
/// Its designs are "1:1", which costs 4 + 12 + 1, and "Shared", which costs 4 + 10 + 1.
Project ladder();

/// The ladder with names that a careless program would take for formulas, markup or separators.
Project ladderWithAwkwardNames();

/// The ladder on four slots, with links of 100 km and a mode that reaches 200. A regenerator
/// costs 10. In its one design, "Shared", both backups hold slot 1 of "mid", and are regenerated at
/// E.
Project litLadder();

/// A valid, stamped design with these routes, owning up to whatever they leave unmet.
Design designWith(const Project& project, Scheme scheme, std::vector<DesignRoute> routes);

/// Of one of the project's designs; by default the newest.
Assessment assess(const Project& project, const std::string& design = {});

}  // namespace twinpath::test
