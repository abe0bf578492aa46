#pragma once

#include <stdexcept>
#include <string>

namespace twinpath {

/// Something the user supplied is wrong. what() reads "file: place: cause".
class InputError : public std::runtime_error {
public:
    /// `place` is a line or a key path; it may be empty.
    InputError(const std::string& place, const std::string& cause)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause) {}

    [[nodiscard]] InputError inFile(const std::string& file) const { return {file, what()}; }
};

}  // namespace twinpath
