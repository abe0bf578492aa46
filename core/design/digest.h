#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/problem.h"

// What fingerprints are made with. Saved projects hold the results, so what is fed to a digest must
// never change.
namespace twinpath::digesting {

/// 64-bit FNV-1a.
class Digest {
public:
    void add(int value);
    void add(double value);
    void add(const std::vector<int>& values);
    void addText(std::string_view text);
    [[nodiscard]] std::string text() const;

private:
    void addBits(std::uint64_t bits);

    std::uint64_t state_ = 0xcbf29ce484222325;
};

/// Adds the keys of this version of the format and of all later ones, of any type and from every
/// table of fields, unless an entry opts out with `fingerprinted = false`.
///
/// An optional key counts only where it departs from its default, so that a project which does not
/// use it keeps its fingerprint. An id counts as the position of what it names, or for a node as
/// its entry in `nodeNumbers`, so that renaming puts no design out of date.
void addKeysSince(int version, const Problem& problem, const std::vector<int>& nodeNumbers,
                  Digest& digest);

}  // namespace twinpath::digesting
