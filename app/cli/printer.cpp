#include "app/cli/printer.h"

#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/io/files.h"
#include "core/io/json_writer.h"
#include "core/report/json_table.h"

namespace twinpath::cli {

Printer::Printer(bool json) : json_(json), out_(json ? keepApartFromMessages("/dev/stdout") : "") {}

void Printer::tell(const Answer& answer, bool showTable, const std::string& key) {
    give(answer, key);
    for (const std::string& sentence : answer.summary) print(printable(sentence) + '\n');
    if (showTable) show(answer.table);
    if (!answer.assumptions.empty()) print('\n' + printable(answer.assumptions) + '\n');
}

void Printer::print(std::string_view text) {
    if (!json_) printOut("{}", text);
    printed_ = printed_ || !text.empty();
}

void Printer::show(const Table& table) {
    if (!json_ && !table.rows.empty()) print((printed_ ? "\n" : "") + formatForTerminal(table));
}

void Printer::give(const Answer& answer, const std::string& key) {
    if (!json_) return;
    summary_.insert(summary_.end(), answer.summary.begin(), answer.summary.end());
    if (!answer.assumptions.empty()) summary_.push_back(answer.assumptions);
    if (!answer.table.columns.empty()) tables_.emplace_back(key, formatJson(answer.table));
}

void Printer::finish() const {
    if (!json_) return;
    std::string lists;
    ObjectWriter out(lists, 0);
    out.texts("summary", summary_);
    out.finish(tables_);
    writeFileAtomically(out_, object_.empty() ? lists + '\n' : object_);
}

}  // namespace twinpath::cli
