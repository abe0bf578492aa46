#include "app/cli/answer.h"

#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/io/files.h"
#include "core/io/json_writer.h"
#include "core/report/json_table.h"

namespace twinpath::cli {

Answer::Answer(bool json) : json_(json), out_(json ? keepApartFromMessages("/dev/stdout") : "") {}

void Answer::say(const std::string& text) {
    summary_.push_back(text);
    print(printable(text) + '\n');
}

void Answer::print(std::string_view text) const {
    if (!json_) printOut("{}", text);
}

void Answer::show(const Table& table) const {
    if (!json_ && !table.rows.empty()) print('\n' + formatForTerminal(table));
}

void Answer::give(const std::string& key, const Table& table) {
    if (json_) tables_.emplace_back(key, formatJson(table));
}

void Answer::finish() const {
    if (!json_) return;
    std::string json;
    ObjectWriter out(json, 0);
    out.texts("summary", summary_);
    out.finish(tables_);
    finishWith(json + '\n');
}

void Answer::finishWith(const std::string& json) const {
    if (json_) writeFileAtomically(out_, json);
}

}  // namespace twinpath::cli
