#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/instances/formats/tables/csv_header.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/instances/graph/names.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal {

std::size_t filled_fields(const Row& row) {
  return row.fields.size() - std::count(row.fields.begin(), row.fields.end(), "");
}

std::vector<Row> first_words(std::string_view text, std::size_t count) {
  std::vector<Row> rows;
  for (std::size_t number = 1; !text.empty() && rows.size() < count; ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
    line = trimmed(line);
    if (line.empty() || line[0] == '#' || line[0] == '%') continue;
    Row& row = rows.emplace_back(Row{number, {}});
    while (!line.empty() && !line.starts_with("# ")) {
      row.fields.emplace_back(line.begin(), std::find_if(line.begin(), line.end(), is_space));
      line = trimmed(line.substr(row.fields.back().size()));
    }
  }
  return rows;
}

CsvRows::CsvRows(TextReader& text, char separator) : text_(text), reader_(text, separator) {
  while (sample_.size() < sample_size && reader_.next()) {
    sample_.push_back({reader_.line(), {reader_.fields().begin(), reader_.fields().end()}});
  }
}

void CsvRows::uncomment_header() {
  if (sample_.empty() || reader_.leading_comment().empty()) return;
  ByteSource source(text_.name(), " " + reader_.leading_comment());
  TextReader text(source);
  if (text.peek(1).find('"') != std::string_view::npos) return;
  std::vector<Row> rows = CsvRows(text, reader_.separator()).sample();
  if (rows.empty() || rows[0].fields.size() < 3 || !find_edge_header(rows)) return;
  const auto fits = [&](const Row& row) {
    return row.fields.size() == rows[0].fields.size() && row[0].find('>') == std::string_view::npos;
  };
  if (std::all_of(sample_.begin(), sample_.end(), fits))
    sample_.insert(sample_.begin(), {sample_[0].line - 1, rows[0].fields});
}

bool CsvRows::next() {
  if (next_in_sample_ < sample_.size()) {
    const Row& row = sample_[next_in_sample_++];
    sample_fields_.assign(row.fields.begin(), row.fields.end());
    fields_ = sample_fields_;
    line_ = row.line;
    return true;
  }
  if (!reader_.next()) return false;
  fields_ = reader_.fields();
  line_ = reader_.line();
  return true;
}

std::size_t CsvRows::used_size() const {
  std::size_t used = size();
  while (fields_[used - 1].empty()) --used;
  return used;
}

Attribute CsvRows::attribute(std::string_view field) const {
  const auto number = with_decimal_point(field, reader_.separator());
  return guessed_attribute(number ? *number : field);
}

std::vector<std::string> CsvRows::column_names(const Row& header) const {
  std::vector<std::string> names;
  Names seen;
  for (const std::string& field : header.fields) {
    const std::string lower = lower_case(field);
    names.push_back(is_one_of(lower, {"label", "weight", "x", "y"}) ? lower : field);
    const int before = seen.size();
    if (!field.empty() && lower != "label" && seen.add(names.back()) < before) {
      throw InputError(text_.name(), header.line, "two columns are called " + in_quotes(field));
    }
  }
  while (names.back().empty()) names.pop_back();
  return names;
}

void CsvRows::require_width(std::size_t columns) const {
  if (used_size() <= columns) return;
  fail("this row has " + std::to_string(used_size()) + " fields, but the header has " + std::to_string(columns) +
       "; put quotes round a field that holds the separator");
}

void CsvRows::fail(const std::string& cause) const { throw InputError(text_.name(), line_, cause); }

}  // namespace graphmatch::internal
