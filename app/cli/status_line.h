#pragma once

#include <fmt/core.h>
#include <unistd.h>

#include "core/io/text/strings.h"
#include "core/model/work_control.h"

namespace twinpath::cli {

/// A line on a terminal that is rewritten as work goes on, and wiped at the end of the scope.
class StatusLine {
public:
    StatusLine() = default;
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;
    ~StatusLine() { show(""); }

    void show(const std::string& text) {
        if (text == shown_ || !::isatty(STDERR_FILENO)) return;
        shown_ = text;
        // With wrapping off, a narrow terminal cuts the line rather than scrolls.
        fmt::print(stderr, "\r\x1b[K\x1b[?7l{}\x1b[?7h", printable(text));
    }

    /// Shows the percentage done after `label`.
    WorkControl control(const std::string& label, const std::stop_token& stop) {
        return {stop, [this, label](double fraction) {
                    show(fraction < 1 ? fmt::format("{} {:.0f}%", label, 100 * fraction) : "");
                }};
    }

private:
    std::string shown_;
};

}  // namespace twinpath::cli
