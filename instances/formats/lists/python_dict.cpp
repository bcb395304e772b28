#include <graphmatch/instances/formats/lists/python_dict.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <charconv>

namespace graphmatch::internal {
namespace {

class PythonParser {
 public:
  PythonParser(const Reading& reading, std::string_view text, NamedValues& values)
      : reading_(reading), rest_(text), values_(values) {}

  void parse() {
    value("", 0);
    if (!take('#') && !rest_.empty()) refuse("the end of the line");
  }

 private:
  [[noreturn]] void refuse(const std::string& expected) const {
    reading_.fail("expected " + expected + " in the edge's attributes, but " +
                  (rest_.empty() ? "the line ends" : "found " + in_quotes(rest_.substr(0, 40))));
  }

  bool take(char letter) {
    rest_ = trimmed(rest_);
    const bool found = rest_.starts_with(letter);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  // A list gives its name several values, and an inner dictionary names such as "pos.x".
  void value(const std::string& name, int depth) {
    if (depth > most_nesting) reading_.fail(too_deep);
    const char closer = take('{') ? '}' : take('[') ? ']' : take('(') ? ')' : '\0';
    if (closer == '\0') {
      if (auto found = scalar()) values_.emplace_back(name, std::move(*found));
      return;
    }
    while (!take(closer)) {
      if (closer == '}') {
        const std::string key = scalar().value_or(Attribute{"None"}).text;
        if (!take(':')) refuse("':'");
        value(nested_name(reading_, name, key), depth + 1);
      } else {
        value(name, depth + 1);
      }
      if (!take(',') && !rest_.starts_with(closer)) refuse(std::string("',' or '") + closer + "'");
    }
  }

  std::optional<Attribute> scalar() {
    for (const char quote : {'\'', '"'}) {
      if (take(quote)) return Attribute{quoted(quote)};
    }
    const std::string_view word = trimmed(rest_.substr(0, rest_.find_first_of(",:(){}[]")));
    if (word.empty()) refuse("a value");
    rest_.remove_prefix(word.size());
    if (word.starts_with("np.") && rest_.starts_with('(')) {  // NumPy prints np.float64(0.5)
      const std::size_t end = rest_.find(')');
      if (end == std::string_view::npos) refuse("')'");
      const std::string_view inner = rest_.substr(1, end - 1);
      rest_.remove_prefix(end + 1);
      const bool is_quoted = inner.size() > 1 && inner.starts_with('\'') && inner.ends_with('\'');
      return is_quoted ? Attribute{std::string(inner.substr(1, inner.size() - 2))} : value_of(inner);
    }
    return value_of(is_one_of(word, {"np.True_", "np.False_"}) ? word.substr(3, word.size() - 4) : word);
  }

  static std::optional<Attribute> value_of(std::string_view word) {
    return is_one_of(word, {"None", "null", "nan"}) ? std::nullopt : std::optional(guessed_attribute(word));
  }

  std::string quoted(char quote) {
    std::string text;
    for (char letter = next_letter(); letter != quote; letter = next_letter()) {
      if (letter == '\\') {
        escape(text);
      } else {
        text += letter;
      }
    }
    return text;
  }

  char next_letter() {
    if (rest_.empty()) refuse("a closing quote");
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    return letter;
  }

  void escape(std::string& text) {
    const char letter = next_letter();
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    if (digits == 0) {
      text += letter == 'n' ? '\n' : letter == 't' ? '\t' : letter == 'r' ? '\r' : letter;
      return;
    }
    std::uint32_t code = 0;
    if (rest_.size() < digits ||
        std::from_chars(rest_.data(), rest_.data() + digits, code, 16).ptr != rest_.data() + digits) {
      refuse("hexadecimal digits");
    }
    rest_.remove_prefix(digits);
    append_utf8(text, code);
  }

  const Reading& reading_;
  std::string_view rest_;
  NamedValues& values_;
};

}  // namespace

void parse_python_dict(const Reading& reading, std::string_view text, NamedValues& values) {
  PythonParser(reading, text, values).parse();
}

std::string python_quoted(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string result = "'";
  for (const char letter : text) {
    if ((is_space(letter) && letter != ' ') || letter == '\'' || letter == '\\' || letter == '#') {
      result += {'\\', 'x', digits[letter / 16], digits[letter % 16]};
    } else {
      result += letter;
    }
  }
  return result + "'";
}

}  // namespace graphmatch::internal
