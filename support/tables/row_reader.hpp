#pragma once

#include <graphmatch/support/files/text_reader.hpp>

#include <optional>
#include <span>
#include <vector>

namespace graphmatch::internal {

/// The field with a decimal point, if it is a number written with a decimal comma. "1,234" is not taken from a file
/// whose fields are separated by commas, where it is as likely to be a thousand.
std::optional<std::string> with_decimal_point(std::string_view field, char separator);

/// The separator that the next rows use, or `fallback` if they show none.
char detect_separator(TextReader& reader, char fallback);

/// Streams the rows of a table whose fields are separated by commas, semicolons, tabs or bars. Fields are trimmed and
/// unquoted, and lose the apostrophe that guards a formula. Blank rows and # comments, on lines of their own
/// or after a row, are passed over.
class RowReader {
 public:
  /// What becomes of white space just inside a field's quotes.
  enum class Padding : std::uint8_t { trim, keep };

  /// A space as the separator stands for any white space.
  RowReader(TextReader& text, char separator, Padding padding = Padding::trim)
      : text_(text), separator_(separator), padding_(padding) {}

  bool next();
  /// Valid until the next row.
  std::span<const std::string_view> fields() const { return fields_; }
  /// Where the row starts.
  std::size_t line() const { return line_; }
  char separator() const { return separator_; }
  /// The first comment so far that could as well be a row, such as "#a,b", or 0.
  std::size_t doubtful_comment() const { return doubtful_comment_; }
  /// The first line so far with a comment after its row, or 0.
  std::size_t trailing_comment() const { return trailing_comment_; }
  /// The first line so far whose last field holds what could be a comment, such as "b #note", or 0.
  std::size_t doubtful_field() const { return doubtful_field_; }
  /// The last comment above the first row, without its "#".
  const std::string& leading_comment() const { return leading_comment_; }

 private:
  std::string_view without_comment(std::string_view rest, bool after_space);
  bool split_plain(std::string_view line);
  void split_in_full(std::string_view line);
  void take_quoted(std::string_view& line);
  std::size_t field_end(std::string_view line) const;

  TextReader& text_;
  char separator_;
  Padding padding_;
  std::vector<std::string_view> fields_;
  std::string unquoted_;
  std::vector<std::size_t> ends_;
  std::string leading_comment_;
  std::size_t line_ = 0;
  std::size_t doubtful_comment_ = 0;
  std::size_t trailing_comment_ = 0;
  std::size_t doubtful_field_ = 0;
  std::size_t last_width_ = 0;
};

}  // namespace graphmatch::internal
