#pragma once

#include <graphmatch/support/files/text_reader.hpp>

namespace graphmatch::internal {

enum class ValueKind : std::uint8_t { null, boolean, integer, real, text, object, list };

/// Receives JSON piece by piece, while the text reader stands at the piece's line.
class JsonListener {
 public:
  virtual ~JsonListener() = default;
  virtual void key(const std::string& name) = 0;
  /// A number comes as it is spelt.
  virtual void scalar(ValueKind kind, const std::string& text) = 0;
  virtual void open(ValueKind kind) = 0;
  /// Returns whether to go on.
  virtual bool close() = 0;
};

/// Streams the JSON values of a text, one after the other. Bad syntax and nesting beyond the limit are InputErrors.
/// Python's NaN comes as null, and its infinities as the texts "inf" and "-inf".
void stream_json(TextReader& text, JsonListener& listener);

}  // namespace graphmatch::internal
