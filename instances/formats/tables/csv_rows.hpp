#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/tables/row_reader.hpp>
#include <graphmatch/support/tables/table.hpp>

namespace graphmatch::internal {

/// The rows of a table of any size. The first few can be studied before they are all streamed.
class CsvRows {
 public:
  static constexpr std::size_t sample_size = 50;

  CsvRows(TextReader& text, char separator);

  /// The first rows, with any empty fields at their ends.
  const std::vector<Row>& sample() const { return sample_; }
  /// Makes a comment such as "# source,target,weight" the first row, if it is the header of the rows below.
  void uncomment_header();
  /// Gives the header an empty first field if it lacks one above row numbers, and says whether it did.
  bool head_row_numbers();
  /// Makes next() start at this row of the sample.
  void start_at(std::size_t row) { next_in_sample_ = row; }

  bool next();
  std::size_t line() const { return line_; }
  std::size_t size() const { return fields_.size(); }
  /// The size without the empty fields at the end.
  std::size_t used_size() const;
  /// Empty past the end. White space inside quotes is kept.
  std::string_view operator[](std::size_t column) const { return column < size() ? fields_[column] : ""; }
  /// A field's value in the column of that name, with a point in place of a decimal comma.
  Attribute attribute(std::string_view name, std::string_view field) const;
  const RowReader& reader() const { return reader_; }

  /// The attributes that a header's columns hold. Names that graphmatch gives a meaning are put in lower case.
  std::vector<std::string> column_names(const Row& header) const;
  /// Refuses a row that has values beyond the header's columns.
  void require_width(std::size_t columns) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  const TextReader& text_;
  RowReader reader_;
  std::vector<Row> sample_;
  std::size_t next_in_sample_ = 0;
  std::vector<std::string_view> sample_fields_;
  std::span<const std::string_view> fields_;
  std::size_t line_ = 0;
};

/// The words of up to `count` lines at the start of a text, without blank lines and comments.
std::vector<Row> first_words(std::string_view text, std::size_t count);

/// Whether the first fields count up from 0 or 1.
bool are_numbered(std::span<const Row> rows);

/// Whether the first row is a header with no field above the row numbers, as R's write.table() leaves it.
bool lacks_field_above_numbers(const std::vector<Row>& rows, char separator);

/// How many of a row's fields are not empty.
std::size_t filled_fields(const Row& row);

}  // namespace graphmatch::internal
