#pragma once

#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/support/text/words.hpp>

#include <bit>
#include <cstring>

namespace graphmatch::internal {

/// The number that a word of digits spells. One too long to fit counts as the largest there is.
std::optional<std::uint64_t> whole_number(std::string_view word);

/// Takes a number of one to seven digits without a leading zero; otherwise returns -1 and takes nothing. Eight bytes
/// must be readable. They are handled at once, since a loop's branch would be mispredicted at each change of length.
inline int take_short_number(const char*& place) {
  if constexpr (std::endian::native != std::endian::little) return -1;
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  std::uint64_t digits = 0;
  std::memcpy(&digits, place, sizeof digits);
  digits ^= '0' * each_byte;
  const std::uint64_t others = ((digits + (0x80 - 10) * each_byte) | digits) & 0x80 * each_byte;
  const int bits = std::countr_zero(others) & 56;
  if (bits == 0 || ((digits & 0xff) == 0 && bits > 8)) return -1;
  place += bits / 8;
  digits <<= 64 - bits;
  digits = (digits * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
  digits = (digits * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
  return static_cast<int>(digits * (std::uint64_t{10000} << 32 | 1) >> 32);
}

/// Goes through a text word by word and line by line, passing over blank lines and comments.
class LineScanner {
 public:
  /// A line that starts with one of the `comment_marks` is a comment.
  explicit LineScanner(Reading& reading, std::string_view comment_marks = "#%")
      : reading_(reading), comment_marks_(comment_marks) {}

  enum class Blanks : std::uint8_t { skip, keep };

  bool next_line(Blanks blanks = Blanks::skip) {
    for (std::string_view line; reading_.text().next_line(line);) {
      next_ = line.data();
      end_ = next_ + line.size();
      skip_spaces();
      if (at_end() ? blanks == Blanks::keep : !is_comment_mark(*next_)) return true;
    }
    return false;
  }
  /// Like next_line(), but the end of the file is an error that names what is missing.
  void require_line(const char* what);

  /// The number that stands alone on the next line.
  std::uint64_t number_line(const char* what);

  bool at_end() const { return next_ == end_; }
  bool at_digit() const { return is_digit(*next_); }
  std::string_view rest() const { return trimmed({next_, end_}); }
  /// Refuses more words on the line.
  void end_line() const {
    if (!at_end()) refuse("the end of the line");
  }

  /// Empty at the end of the line.
  std::string_view word() {
    const char* const start = next_;
    while (!is_space(*next_)) ++next_;
    const std::string_view found(start, next_);
    skip_spaces();
    return found;
  }
  std::string_view required_word(const char* what) {
    if (at_end()) refuse(what);
    return word();
  }

  /// Like word(), but a word in double quotes may have spaces.
  std::string_view quoted_word();
  /// The finite number that comes next, which may have a sign, a point or an exponent.
  double real(const char* what);

  /// Takes the next word if it is a number of up to nine digits without a leading zero; otherwise returns -1.
  int small_number() {
    const char* place = next_;
    unsigned value = 0;
    for (; is_digit(*place); ++place) value = value * 10 + (*place - '0');
    const std::size_t length = place - next_;
    if (length - 1 > 8 || !is_space(*place) || (*next_ == '0' && length > 1)) return -1;
    next_ = place;
    skip_spaces();
    return static_cast<int>(value);
  }
  std::uint64_t number(const char* what) {
    const int small = small_number();
    return small >= 0 ? small : unusual_number(what);
  }
  /// The vertex with the next number, among `count` that are numbered from `first`.
  Vertex vertex(int first, int count) {
    const std::uint64_t name = number("a vertex number");
    if (name - first >= static_cast<std::uint64_t>(count)) refuse_vertex(name, first, count);
    return static_cast<Vertex>(name - first);
  }

  /// A shortcut through the plain numbers that come next on the line. It may leave some.
  void take_numbers(std::vector<int>& numbers) {
    const std::string_view behind = reading_.text().buffered();
    const char* const readable_end = behind.data() + behind.size();
    const char* place = next_;
    for (const char* const end = end_; place < end && readable_end - place >= 8;) {
      const char* after = place;
      const int number = take_short_number(after);
      if (number < 0 || !is_space(*after)) break;
      numbers.push_back(number);
      place = after + 1;
    }
    next_ = std::min(place, end_);
    skip_spaces();
  }

  /// A shortcut through the next lines while they are exactly "M A B" or "M A B WORD", for this mark and two plain
  /// numbers, and `take` accepts them. It may leave some. The present line must be done with.
  template <class Take>
  void take_pair_lines(char mark, const Take& take) {
    const std::string_view lines = reading_.text().buffered();
    const char* const end = lines.data() + lines.size();
    const char* line = lines.data();
    std::size_t count = 0;
    for (; end - line >= 18 && line[0] == mark && line[1] == ' '; ++count) {
      const char* place = line + 2;
      const int one = take_short_number(place);
      if (one < 0 || *place++ != ' ') break;
      const int other = take_short_number(place);
      if (other < 0 || !is_space(*place)) break;
      const char* const word = *place == ' ' ? ++place : place;
      while (!is_space(*place)) ++place;
      if (*place != '\n' || !take(one, other, std::string_view(word, place))) break;
      line = place + 1;
    }
    reading_.text().skip(line - lines.data(), count);
  }

  [[noreturn]] void refuse(const char* expected) const;

 private:
  void skip_spaces() {
    while (next_ != end_ && is_space(*next_)) ++next_;
  }
  bool is_comment_mark(char letter) const {
    for (const char mark : comment_marks_) {
      if (mark == letter) return true;
    }
    return false;
  }
  std::uint64_t unusual_number(const char* what);
  [[noreturn]] void refuse_vertex(std::uint64_t name, int first, int count) const;

  Reading& reading_;
  std::string_view comment_marks_;
  const char* next_ = "\n";  // the "\n" at end_ stops every scan
  const char* end_ = next_;
};

/// Takes the first line off a text, and returns it without its end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// Takes the first word off a line; white space and the `marks` separate words. Empty if there is none.
std::string_view take_word(std::string_view& line, std::string_view marks = "");

std::string out_of_range(std::uint64_t name, int first, int count);

}  // namespace graphmatch::internal
