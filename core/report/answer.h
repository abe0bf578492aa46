#pragma once

#include "core/report/table.h"

namespace twinpath {

/// What a question gives back, apart from the form in which it is told.
struct Answer {
    std::vector<std::string> summary;  ///< Sentences.
    Table table;                       ///< It has no columns if the answer has no table.
    std::string assumptions;           ///< What the figures rest on, if that needs saying.
};

/// With the analysis behind it, for a view that draws that too.
template <typename Facts>
struct AnswerWith : Answer {
    Facts facts;
};

}  // namespace twinpath
