#pragma once

#include <graphmatch/support/files/text_reader.hpp>

namespace graphmatch::internal {

/// Cuts an XML file before each <graph> below the root but the first, and closes and reopens the root at each cut, so
/// that the parts are documents. It finds no faults: those stay in the parts, for the parser.
class XmlSplitter {
 public:
  explicit XmlSplitter(TextReader& text) : text_(text) {}

  /// The next part, which the caller may overwrite. It is valid until the next call.
  std::string& next_part();
  /// The line of the file on which that part starts.
  std::size_t first_line() const { return first_line_; }
  /// Whether another part follows it.
  bool has_more() const { return !rest_.empty(); }

 private:
  bool fill() { return !rest_.empty() || text_.next_piece(rest_); }
  void take(std::size_t count);
  bool take_until(std::string_view mark);
  void take_between(std::string_view opener, std::string_view closer);
  void take_tag();

  TextReader& text_;
  std::string_view rest_;  // of the piece; no mark of XML's runs on into the next, since ">" only ends them
  std::string part_;
  std::string root_;
  std::size_t first_line_ = 0;
  std::size_t depth_ = 0;
};

/// A name without its namespace prefix.
inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace graphmatch::internal
