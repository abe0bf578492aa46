#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "core/io/import/place.h"
#include "core/model/project.h"

namespace twinpath::importing {

/// Finds a node or a link by whatever a file calls it: its id, or else another name, or else either
/// in other letter case or spacing.
class NameFinder {
public:
    /// `noun` is a literal, for messages.
    explicit NameFinder(const char* noun) : noun_(noun) {}

    /// False if the id is taken.
    bool addId(const std::string& id, int index);
    void addName(const std::string& name, int index);

    /// Absent if nothing has the name, or several things do.
    [[nodiscard]] std::optional<int> find(const std::string& name) const;
    [[nodiscard]] bool knows(const std::string& name) const { return lookUp(name).has_value(); }
    /// Throws InputError unless exactly one thing has the name.
    [[nodiscard]] int require(const std::string& name, const Place& place) const;

private:
    using Indices = std::unordered_map<std::string, int>;
    static constexpr int several = -1;

    static void note(Indices& indices, const std::string& name, int index);
    [[nodiscard]] std::optional<int> lookUp(const std::string& name) const;

    const char* noun_;
    Indices ids_;
    Indices names_;
    Indices folded_;
};

/// Knows the project's nodes by their ids and names.
NameFinder nodeFinderFor(const Project& project);
NameFinder linkFinderFor(const Project& project);

}  // namespace twinpath::importing
