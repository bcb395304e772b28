#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <charconv>

namespace graphmatch::internal {

std::optional<std::uint64_t> whole_number(std::string_view word) {
  if (word.empty() || !std::all_of(word.begin(), word.end(), is_digit)) return std::nullopt;
  std::uint64_t value = UINT64_MAX;
  std::from_chars(word.data(), word.data() + word.size(), value);
  return value;
}

std::string_view take_word(std::string_view& line, std::string_view marks) {
  const auto separates = [&](char c) { return is_space(c) || std::find(marks.begin(), marks.end(), c) != marks.end(); };
  const char* const start = std::find_if_not(line.begin(), line.end(), separates);
  const char* const end = std::find_if(start, line.end(), separates);
  line = {end, line.end()};
  return {start, end};
}

std::string out_of_range(std::uint64_t name, int first, int count) {
  return "vertex " + std::to_string(name) + " is out of range: " +
         (count == 0 ? "the graph has no vertices"
                     : "the vertices are " + std::to_string(first) + " to " + std::to_string(first + count - 1));
}

void LineScanner::require_line(const char* what) {
  if (!next_line()) reading_.fail(std::string("the file ends where ") + what + " should be; is it cut short?");
}

std::uint64_t LineScanner::number_line(const char* what) {
  require_line(what);
  const std::uint64_t value = number(what);
  end_line();
  return value;
}

std::string_view LineScanner::quoted_word() {
  if (*next_ != '"') return word();
  const char* const start = next_ + 1;
  const char* close = start;
  while (close != end_ && (*close != '"' || !is_space(close[1]))) ++close;
  if (close == end_) reading_.fail("a quote is opened and never closed");
  next_ = close + 1;
  skip_spaces();
  return {start, close};
}

double LineScanner::real(const char* what) {
  const char* const start = next_;
  if (const auto value = parse_number(word())) return *value;
  next_ = start;
  refuse(what);
}

void LineScanner::refuse(const char* expected) const {
  reading_.fail(std::string("expected ") + expected + ", but " +
                (at_end() ? "the line ends" : "found " + in_quotes(rest().substr(0, 40))));
}

std::uint64_t LineScanner::unusual_number(const char* what) {
  const char* const start = next_;
  if (const auto value = whole_number(word())) return *value;
  next_ = start;
  refuse(what);
}

void LineScanner::refuse_vertex(std::uint64_t name, int first, int count) const {
  reading_.fail(out_of_range(name, first, count));
}

}  // namespace graphmatch::internal
