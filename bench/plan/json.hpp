#pragma once

#include <graphmatch/support/tables/json_file.hpp>

#include <nlohmann/json.hpp>

#include <optional>

namespace graphmatch::internal::bench {

using Json = nlohmann::json;

/// For one line of a larger text: an InputError gives only the cause, since the caller knows the place.
Json parse_line(std::string_view line);

/// The exception's message without the library's code for it.
std::string json_error_cause(const Json::exception& error);

/// An object's text, with its fields in this order and without those that are null.
std::string object_text(const std::vector<std::pair<std::string, Json>>& fields);

/// Equal but for rounding, as another program may have rewritten the numbers.
bool same_json(const Json& one, const Json& other);

/// Nothing if the field is absent or null.
std::optional<double> optional_number(const Json& object, const char* field);

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace graphmatch::internal::bench
