#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/extra_keys.h"
#include "core/report/table.h"

namespace twinpath::cli {

/// What a command tells: printed for people as it comes, or gathered into one JSON object.
class Answer {
public:
    /// With JSON, whatever else is printed from here on goes to the standard error.
    explicit Answer(bool json);

    /// A sentence. In JSON, it goes into the list `summary`.
    void say(const std::string& text);
    /// For people alone.
    void print(std::string_view text) const;
    void show(const Table& table) const;
    /// For programs alone: a list of objects, with the keys of the table's CSV file.
    void give(const std::string& key, const Table& table);
    /// Prints the object, if that is wanted.
    void finish() const;

    /// The same, for an object of another shape.
    void finishWith(const std::string& json) const;

private:
    bool json_;
    std::filesystem::path out_;
    std::vector<std::string> summary_;
    ExtraKeys tables_;
};

inline constexpr const char* jsonHelp = "Print one JSON object, and nothing else";

}  // namespace twinpath::cli
