#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

/// Each target defines this. Anything but returning is a finding.
void fuzzOne(const std::string& bytes);

/// Imports the bytes. Only an InputError that names the file may stop that, and whatever is
/// imported must survive saving, and export to files that import again.
void checkImport(const std::string& bytes);
