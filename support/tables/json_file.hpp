#pragma once

#include <nlohmann/json_fwd.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

namespace graphmatch::internal {

/// Parses JSON, which may have comments. Bad syntax, a key given twice and nesting beyond the limit are InputErrors
/// that give `name` and the line.
nlohmann::json parse_json(std::string_view text, const std::string& name);

/// Likewise for a file, which read_text() decodes.
nlohmann::json read_json(const std::string& path);

/// Parsed JSON that knows the line of each value, for errors that are found after parsing.
class JsonDocument {
 public:
  /// Takes what parse_json() takes.
  JsonDocument(std::string_view text, std::string name);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;
  ~JsonDocument();

  const nlohmann::json& root() const { return *root_; }
  /// Where a value starts. It must be a reference into root(): a copy has the line 0.
  std::size_t line_of(const nlohmann::json& value) const;
  /// Throws an InputError with the file and the value's line.
  [[noreturn]] void fail(const nlohmann::json& value, const std::string& cause) const;

 private:
  std::string name_;
  std::unordered_map<const nlohmann::json*, std::size_t> lines_;
  std::unique_ptr<nlohmann::json> root_;
};

/// On one line, with U+FFFD for bytes that are not UTF-8.
template <class Json>
std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace graphmatch::internal
