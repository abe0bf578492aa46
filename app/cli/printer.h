#pragma once

#include <filesystem>

#include "core/model/extra_keys.h"
#include "core/report/answer.h"

namespace twinpath::cli {

/// Takes all that a command answers. It prints that for people as it comes, or with --json gathers
/// it into one object.
class Printer {
public:
    /// With JSON, whatever else is printed from here on goes to the standard error.
    explicit Printer(bool json);

    [[nodiscard]] bool json() const { return json_; }

    // For people and programs alike.
    void say(const std::string& sentence) { tell({{sentence}}); }
    /// `showTable` is false where people get the table in another way, such as in a file.
    void tell(const Answer& answer, bool showTable = true, const std::string& key = "rows");

    // For people alone.
    void print(std::string_view text);
    void show(const Table& table);

    // For programs alone.
    /// The sentences go into the list `summary`, and the table's rows into the list `key`.
    void give(const Answer& answer, const std::string& key = "rows");
    /// An object of another shape, in place of those lists.
    void giveObject(std::string json) { object_ = std::move(json); }

    /// Prints the object, if that is wanted.
    void finish() const;

private:
    bool json_;
    bool printed_ = false;
    std::filesystem::path out_;
    std::vector<std::string> summary_;
    ExtraKeys tables_;
    std::string object_;
};

}  // namespace twinpath::cli
