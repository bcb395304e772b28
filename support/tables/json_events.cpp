#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/tables/json_events.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

namespace graphmatch::internal {
namespace {

// Python writes NaN, Infinity and -Infinity, which JSON lacks. They become null, "inf" and "-inf".
class PythonNumbers {
 public:
  /// Pieces come in order, and none ends within a word.
  std::string_view replaced(std::string_view piece) {
    const bool has_word =
        piece.find("NaN") != std::string_view::npos || piece.find("Infinity") != std::string_view::npos;
    if (!has_word && place_ == Place::outside && piece.ends_with('\n') && piece.find("/*") == std::string_view::npos)
      return piece;
    text_.clear();
    std::size_t copied = 0;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      if (has_word && place_ == Place::outside) {
        for (const auto& [word, meaning] : words) {
          if (piece[i] != word[0] || !piece.substr(i).starts_with(word)) continue;
          text_.append(piece.substr(copied, i - copied)).append(meaning);
          copied = i + word.size();
          i = copied - 1;
        }
      }
      i += pass(piece[i], i + 1 < piece.size() ? piece[i + 1] : ' ');
    }
    return copied == 0 ? piece : text_.append(piece.substr(copied));
  }

 private:
  enum class Place : std::uint8_t { outside, in_string, in_line_comment, in_comment };
  static constexpr std::pair<std::string_view, std::string_view> words[] = {
      {"NaN", "null"}, {"Infinity", "\"inf\""}, {"-Infinity", "\"-inf\""}};

  // Returns 1 if the next letter goes with this one.
  int pass(char letter, char next) {
    if (place_ == Place::in_string) {
      if (letter == '"') place_ = Place::outside;
      return letter == '\\' ? 1 : 0;
    }
    if (place_ == Place::outside) {
      if (letter == '"') place_ = Place::in_string;
      if (letter != '/') return 0;
      place_ = next == '*' ? Place::in_comment : Place::in_line_comment;
      return 1;
    }
    if (place_ == Place::in_line_comment ? letter != '\n' : letter != '*' || next != '/') return 0;
    place_ = Place::outside;
    return letter == '*' ? 1 : 0;
  }

  Place place_ = Place::outside;
  std::string text_;
};

// Stands between the JSON library and a listener, and feeds the library piece by piece.
class JsonRelay {
 public:
  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char& operator*() const { return relay->rest_.front(); }
    Iterator& operator++() {
      relay->rest_.remove_prefix(1);
      return *this;
    }
    // The library compares only with the end.
    bool operator==(const Iterator&) const { return !relay->has_more(); }

    JsonRelay* relay;
  };

  JsonRelay(TextReader& text, JsonListener& listener) : text_(text), listener_(listener) {}

  bool find_value() {
    for (bool in_comment = false; has_more(); rest_.remove_prefix(1)) {
      in_comment = in_comment ? rest_.front() != '\n' : rest_.starts_with("//");
      if (!in_comment && !is_space(rest_.front())) return true;
    }
    return false;
  }

  bool null() { return scalar(ValueKind::null, ""); }
  bool boolean(bool value) { return scalar(ValueKind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(ValueKind::integer, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(ValueKind::integer, std::to_string(value)); }
  bool number_float(double, std::string spelling) {
    std::replace(spelling.begin(), spelling.end(), ',', '.');  // the library puts in the locale's decimal mark
    return scalar(ValueKind::real, spelling);
  }
  bool string(const std::string& value) { return scalar(ValueKind::text, value); }
  static bool binary(const nlohmann::json::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(ValueKind::object); }
  bool start_array(std::size_t) { return open(ValueKind::list); }
  bool end_object() { return end_array(); }
  bool end_array() {
    --depth_;
    return listener_.close();
  }
  bool key(const std::string& name) {
    listener_.key(name);
    return true;
  }
  bool parse_error(std::size_t, const std::string&, const std::exception& error) const {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(' ') + 1);
    text_.fail("bad JSON: " + std::string(cause.substr(0, 200)));
  }

 private:
  bool has_more() { return !rest_.empty() || fetch(); }

  bool fetch() {
    if (!text_.next_piece(rest_)) return false;
    rest_ = python_numbers_.replaced(rest_);
    return true;
  }

  bool scalar(ValueKind kind, const std::string& text) {
    listener_.scalar(kind, text);
    return true;
  }

  bool open(ValueKind kind) {
    if (++depth_ > most_nesting) text_.fail(too_deep);
    listener_.open(kind);
    return true;
  }

  TextReader& text_;
  JsonListener& listener_;
  std::string_view rest_;  // of the piece
  PythonNumbers python_numbers_;
  int depth_ = 0;
};

}  // namespace

void stream_json(TextReader& text, JsonListener& listener) {
  JsonRelay relay(text, listener);
  const JsonRelay::Iterator place{&relay};
  constexpr bool must_end_text = false;
  constexpr bool allows_comments = true;
  while (relay.find_value() && nlohmann::json::sax_parse(place, place, &relay, nlohmann::json::input_format_t::json,
                                                         must_end_text, allows_comments)) {
  }
}

}  // namespace graphmatch::internal
