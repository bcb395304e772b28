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

bool are_numbered(std::span<const Row> rows) {
  std::size_t next = !rows.empty() && rows[0][0] == "0" ? 0 : 1;
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) { return row[0] == std::to_string(next++); });
}

bool lacks_field_above_numbers(const std::vector<Row>& rows, char separator) {
  constexpr std::size_t fewest_rows = 3;  // fewer count up by chance
  if (rows.size() < 2) return false;
  const std::vector<std::string>& header = rows[0].fields;
  const auto below = std::span(rows).subspan(1);
  const auto is_word = [](const std::string& field) { return !field.empty() && !parse_number(field); };
  const auto is_one_wider = [&](const Row& row) { return filled_fields(row) == header.size() + 1; };
  if (header.size() < 2 || !are_numbered(below) || !std::all_of(below.begin(), below.end(), is_one_wider)) return false;
  if (below.size() < fewest_rows && !is_one_of(header[0], {"V1", "from", "source"})) return false;
  // pandas counts from 0, and its empty first field is lost only among spaces.
  if (below[0][0] == "0" && separator != ' ') return false;
  return std::all_of(header.begin(), header.end(), is_word) ||
         (below[0][0] == "0" && header[0] == "0" && header[1] == "1");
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

CsvRows::CsvRows(TextReader& text, char separator) : text_(text), reader_(text, separator, RowReader::Padding::keep) {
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

bool CsvRows::head_row_numbers() {
  if (!lacks_field_above_numbers(sample_, reader_.separator())) return false;
  sample_[0].fields.emplace(sample_[0].fields.begin());
  return true;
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

Attribute CsvRows::attribute(std::string_view name, std::string_view field) const {
  field = trimmed(field);
  if (name == "label") return {std::string(field)};
  const auto number = with_decimal_point(field, reader_.separator());
  return guessed_attribute(number ? *number : field);
}

std::vector<std::string> CsvRows::column_names(const Row& header) const {
  std::vector<std::string> names;
  Names seen;
  for (const std::string& padded : header.fields) {
    const std::string_view field = trimmed(padded);
    const std::string lower = lower_case(field);
    names.emplace_back(is_one_of(lower, {"label", "weight", "x", "y"}) ? lower : field);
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
