#include <graphmatch/support/tables/row_reader.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/unicode.hpp>

#include <algorithm>

namespace graphmatch::internal {

Table::Table(const std::string& path) {
  ByteSource source(path);
  TextReader text(source);
  read(text);
}

Table::Table(TextReader& text) { read(text); }

void Table::read(TextReader& text) {
  name_ = text.name();
  RowReader reader(text, detect_separator(text, ' '));
  separator_ = reader.separator();
  while (reader.next()) {
    Row& row = rows_.emplace_back(Row{reader.line(), {reader.fields().begin(), reader.fields().end()}});
    for (std::string& field : row.fields) field = composed(field);  // as the labels of graphs are
    while (row.fields.back().empty()) row.fields.pop_back();
  }
}

std::optional<Row> Table::take_heading(const std::function<bool(const Row&)>& is_header) {
  std::size_t widest_above = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(rows_.size(), 10); ++i) {
    if (rows_[i].fields.size() > widest_above && is_header(rows_[i])) {
      Row header = std::move(rows_[i]);
      rows_.erase(rows_.begin(), rows_.begin() + i + 1);
      return header;
    }
    widest_above = std::max(widest_above, rows_[i].fields.size());
  }
  const auto first = std::find_if(rows_.begin(), rows_.end(), [](const Row& row) { return row.fields.size() > 1; });
  if (first != rows_.end()) rows_.erase(rows_.begin(), first);
  return std::nullopt;
}

std::optional<double> Table::find_number(const Row& row, std::size_t column) const {
  return parse_number(with_decimal_point(row[column], separator_).value_or(std::string(row[column])));
}

double Table::number(const Row& row, std::size_t column) const {
  if (const auto value = find_number(row, column)) return *value;
  const std::string field = "field " + std::to_string(column + 1);
  if (row[column].empty()) fail(row, field + " needs a number, but is empty");
  fail(row, field + " needs a finite number such as 1234.5, not " + in_quotes(row[column]));
}

void Table::fail(const Row& row, const std::string& cause) const { throw InputError(name_, row.line, cause); }

}  // namespace graphmatch::internal
