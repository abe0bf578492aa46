#pragma once

// Heavy: include it from source files only.
#include "core/io/import/formats/attributes.h"
#include "core/io/import/reading.h"
#include "core/io/json_reader.h"

namespace twinpath::importing {

/// Empty if `value` is no object.
const Json::object_t& membersOf(const Json& value);

/// A member of an object; null if there is none, or if `value` is no object.
const Json& memberOf(const Json& value, std::string_view key);

/// The same, for a member that must be a list if it is there.
const Json& listOf(const Json& value, std::string_view key, const Place& place);

/// A string as it is, and any other value as JSON; empty for null, and for YANG's [null].
std::string textOf(const Json& value);

std::string requiredText(const Json& object, std::string_view key, const Place& place);

/// Numbers in quotes count too.
std::optional<double> optionalNumber(const Json& object, std::string_view key, const Place& place);

/// Reads GNPy's plain, YANG and API forms. Absent if the JSON is none of them.
std::optional<FileFormat> readGnpy(const Json& root, const Reading& reading);
void readNodeLink(const Json& root, const Reading& reading);
/// Reads GeoJSON, or the Open Fibre Data Standard's JSON. Absent if the JSON is neither.
std::optional<FileFormat> readJsonMap(const Json& root, const Reading& reading);

Attributes attributesOf(const Json& object, std::initializer_list<std::string_view> except = {});

}  // namespace twinpath::importing
