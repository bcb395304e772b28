#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/tables/row_reader.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal {
namespace {

constexpr std::string_view separators = "\t;,|";  // in order of preference

// Excel's "sep=;" line.
bool declares_separator(std::string_view line) { return line.size() == 5 && lower_case(line).starts_with("sep="); }

// A comma before a space or between digits may be part of a field, and a tab beside a separator may be padding.
int evidence_at(std::string_view line, std::size_t i) {
  const char before = i > 0 ? line[i - 1] : ' ';
  const char after = i + 1 < line.size() ? line[i + 1] : '\n';
  if (line[i] == '\t') return after == '\n' || before == ',' || before == ';' || after == ',' || after == ';' ? 1 : 3;
  if (line[i] == ',') return after == ' ' || (is_digit(before) && is_digit(after)) ? 2 : 4;
  return line[i] == ';' ? 3 : 1;
}

}  // namespace

char detect_separator(TextReader& reader, char fallback) {
  std::string_view text = reader.peek(4096);
  std::array<int, separators.size()> scores{};
  bool quoted = false;
  for (int rows = 0; rows < 40 && !text.empty();) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
    if (!quoted && (trimmed(line).empty() || trimmed(line).starts_with('#'))) continue;
    if (rows++ == 0 && declares_separator(line)) return line.back();
    std::array<int, separators.size()> best{};
    for (std::size_t i = 0; i < line.size(); ++i) {
      const bool opens = i == 0 || line[i - 1] == ' ' || line[i - 1] == '"' || separators.find(line[i - 1]) < 4;
      if (line[i] == '"') quoted = !quoted && opens;
      const std::size_t kind = quoted ? std::string_view::npos : separators.find(line[i]);
      if (kind < best.size()) best[kind] = std::max(best[kind], evidence_at(line, i));
    }
    // Being on every line counts for more than looking like a separator on some.
    for (std::size_t kind = 0; kind < best.size(); ++kind) scores[kind] += best[kind] == 0 ? 0 : 4 + best[kind];
  }
  const auto winner = std::max_element(scores.begin(), scores.end());
  return *winner == 0 ? fallback : separators[winner - scores.begin()];
}

std::optional<std::string> with_decimal_point(std::string_view field, char separator) {
  const std::size_t comma = field.find(',');
  if (comma == std::string_view::npos || field.find('.', comma) != std::string_view::npos) return std::nullopt;
  if (separator == ',' && field.size() == comma + 4 && !field.starts_with("0,")) return std::nullopt;
  std::string number(field);
  number[comma] = '.';
  for (std::size_t end = comma; end > 4 && number[end - 4] == '.'; end -= 4) number.erase(end - 4, 1);
  return parse_number(number) ? std::optional(number) : std::nullopt;
}

bool RowReader::next() {
  for (std::string_view line; text_.next_line(line);) {
    const std::string_view bare = trimmed(line);
    if (bare.starts_with('#')) {
      if (line_ == 0) leading_comment_ = bare.substr(1);
      const bool doubtful = bare.size() > 1 && !is_space(bare[1]) && bare.find(separator_) != std::string_view::npos;
      if (doubtful && doubtful_comment_ == 0) doubtful_comment_ = text_.line_number();
      continue;
    }
    if (line_ == 0 && declares_separator(line)) continue;
    line_ = text_.line_number();
    fields_.clear();
    if (separator_ == ' ' || !split_plain(line)) split_in_full(line);
    bool blank = true;
    for (std::string_view& field : fields_) {
      blank &= field.empty();
      if (field.starts_with('\'') && needs_formula_guard(field.substr(1))) field.remove_prefix(1);
    }
    if (blank) continue;
    last_width_ = fields_.size();
    return true;
  }
  return false;
}

// Gives up at a quote or a comment mark.
bool RowReader::split_plain(std::string_view line) {
  std::size_t start = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size() && (line[i] == '"' || line[i] == '#')) return false;
    if (i < line.size() && line[i] != separator_) continue;
    fields_.push_back(trimmed({line.data() + start, i - start}));
    start = i + 1;
  }
  return true;
}

// Cuts off a comment that starts in the next field, which has no quotes. A comment has white space on both sides of its
// mark, and is not taken from the middle of a row that is as wide as the last.
std::string_view RowReader::without_comment(std::string_view rest, bool after_space) {
  const std::size_t end = field_end(rest);
  for (std::size_t mark = 0; mark < end; ++mark) {
    if (rest[mark] != '#' || !(mark == 0 ? after_space : is_space(rest[mark - 1]))) continue;
    const bool is_last = end == rest.size();
    if (mark + 1 < rest.size() ? !is_space(rest[mark + 1]) || rest[mark + 1] == '\t' : mark == 0) {
      if (is_last && mark > 0 && doubtful_field_ == 0) doubtful_field_ = line_;
      continue;
    }
    if (separator_ != ' ' && !is_last) {
      const std::size_t width = ends_.size() + 1 + std::count(rest.begin(), rest.end(), separator_);
      const bool set_off = mark > 1 && is_space(rest[mark - 2]);
      if (!set_off && (last_width_ == 0 || width == last_width_)) return rest;
    }
    if (trailing_comment_ == 0) trailing_comment_ = line_;
    return rest.substr(0, mark);
  }
  return rest;
}

std::size_t RowReader::field_end(std::string_view line) const {
  return std::min(separator_ == ' ' ? line.find_first_of(" \t") : line.find(separator_), line.size());
}

void RowReader::split_in_full(std::string_view line) {
  fields_.clear();
  unquoted_.clear();
  ends_.clear();
  while (true) {
    const std::size_t with_spaces = line.size();
    while (!line.empty() && is_space(line[0]) && (line[0] != separator_ || separator_ == ' ')) line.remove_prefix(1);
    const bool quoted = line.starts_with('"');
    if (quoted) take_quoted(line);
    line = without_comment(line, !quoted && (line.size() < with_spaces || separator_ == ' '));
    const std::size_t end = field_end(line);
    const std::string_view bare = trimmed(line.substr(0, end));
    if (quoted && !bare.empty()) text_.fail("a closing quote is followed by " + in_quotes(bare.substr(0, 40)));
    unquoted_ += bare;
    ends_.push_back(unquoted_.size());
    if (end == line.size()) break;
    line.remove_prefix(end + 1);
  }
  std::size_t start = 0;
  for (const std::size_t end : ends_) {
    const std::string_view field(unquoted_.data() + start, end - start);
    fields_.push_back(padding_ == Padding::trim || trimmed(field).empty() ? trimmed(field) : field);
    start = end;
  }
}

// The field may run over several lines; `line` becomes what follows it.
void RowReader::take_quoted(std::string_view& line) {
  line.remove_prefix(1);
  while (true) {
    const std::size_t quote = line.find('"');
    unquoted_ += line.substr(0, quote);
    if (quote == std::string_view::npos) {
      unquoted_ += '\n';
      if (unquoted_.size() > most_bytes_held || !text_.next_line(line)) {
        throw InputError(text_.name(), line_, "a quote is opened and never closed");
      }
      continue;
    }
    line.remove_prefix(quote + 1);
    if (!line.starts_with('"')) return;
    unquoted_ += '"';
    line.remove_prefix(1);
  }
}

}  // namespace graphmatch::internal
