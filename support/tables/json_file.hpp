#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>

namespace graphmatch::internal {

/// Parses JSON, which may have comments. Bad syntax, a key given twice and nesting beyond the limit are InputErrors
/// that give `name` and the line.
nlohmann::json parse_json(std::string_view text, const std::string& name);

/// Likewise for a file, which read_text() decodes.
nlohmann::json read_json(const std::string& path);

/// On one line, with U+FFFD for bytes that are not UTF-8.
template <class Json>
std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace graphmatch::internal
