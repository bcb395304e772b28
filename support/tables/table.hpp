#pragma once

#include <graphmatch/support/files/text_reader.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace graphmatch::internal {

struct Row {
  std::size_t line;
  /// Trimmed and unquoted, without the empty ones at the end. There is at least one.
  std::vector<std::string> fields;

  /// Empty past the end.
  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};

/// A small table as people save it: any text that read_text() takes, with fields separated by commas, semicolons, tabs
/// or else spaces, with quotes, blank rows and # comments.
class Table {
 public:
  explicit Table(const std::string& path);
  explicit Table(TextReader& text);

  const std::string& name() const { return name_; }
  const std::vector<Row>& rows() const { return rows_; }

  /// Removes what stands above the data, and returns the header if there is one. A header is one of the first rows
  /// that `is_header` accepts (compare through keyword_of() of words.hpp), with only narrower rows above it. Without
  /// one, only leading rows of a single field go, as titles, so that a mistyped first row still gets its error.
  std::optional<Row> take_heading(const std::function<bool(const Row&)>& is_header);

  /// The finite number in a field, which may have a decimal comma.
  std::optional<double> find_number(const Row& row, std::size_t column) const;
  /// Likewise, but anything else is an error.
  double number(const Row& row, std::size_t column) const;
  /// Throws an InputError with the file and the row's line.
  [[noreturn]] void fail(const Row& row, const std::string& cause) const;

 private:
  void read(TextReader& text);

  std::string name_;
  std::vector<Row> rows_;
  char separator_ = ',';
};

}  // namespace graphmatch::internal
