#include <graphmatch/applications/meshes/module/checks.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <charconv>
#include <vector>

namespace graphmatch::internal::meshes {
namespace {

std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  const std::string_view word = text.substr(0, std::ranges::find_if(text, is_space) - text.begin());
  text.remove_prefix(word.size());
  return word;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

class PlyCheck {
 public:
  PlyCheck(const std::string& file, std::string_view contents) : file_(file), rest_(contents) {}

  // Returns the size of the header.
  std::size_t run() {
    const std::size_t size = rest_.size();
    read_header();
    const std::size_t header_size = size - rest_.size();
    for (const Element& element : elements_) {
      for (std::uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
        if (encoding_ == "ascii" ? pass_line(element) : pass_bytes(element)) continue;
        fail("is cut short at " + in_quotes(element.name) + " " + std::to_string(i + 1) + " of " +
             std::to_string(element.count));
      }
    }
    return header_size;
  }

 private:
  struct Property {
    std::size_t count_bytes;  // 0 unless it is a list
    std::size_t bytes;
  };
  struct Element {
    std::string_view name;
    std::uint64_t count;
    std::vector<Property> properties;
  };

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(file_, line_, cause); }

  std::string_view next_line() {
    ++line_;
    return take_line(rest_);
  }

  std::uint64_t count_in(std::string_view word) const {
    std::uint64_t count = 0;
    if (std::from_chars(word.data(), word.data() + word.size(), count).ec != std::errc()) {
      fail("expected a count, not " + in_quotes(word));
    }
    return count;
  }

  std::size_t size_of(std::string_view type) const {
    if (is_one_of(type, {"char", "uchar", "int8", "uint8"})) return 1;
    if (is_one_of(type, {"short", "ushort", "int16", "uint16"})) return 2;
    if (is_one_of(type, {"int", "uint", "int32", "uint32", "float", "float32"})) return 4;
    if (is_one_of(type, {"double", "float64"})) return 8;
    fail("PLY has no type " + in_quotes(type));
  }

  void read_header() {
    if (lower_case(trimmed(next_line())) != "ply") fail("is no PLY file, whose first line is 'ply'");
    for (std::string_view keyword; keyword != "end_header";) {
      if (rest_.empty()) fail("is cut short before 'end_header'");
      std::string_view line = next_line();
      keyword = take_word(line);
      const std::string_view word = take_word(line);
      if (keyword == "format") encoding_ = word;
      if (keyword == "element") elements_.push_back({word, count_in(take_word(line)), {}});
      if (keyword != "property") continue;
      if (elements_.empty()) fail("a property comes before any element");
      const std::size_t count_bytes = word == "list" ? size_of(take_word(line)) : 0;
      elements_.back().properties.push_back({count_bytes, size_of(word == "list" ? take_word(line) : word)});
    }
    if (!is_one_of(encoding_, {"ascii", "binary_little_endian", "binary_big_endian"})) {
      fail("the header names none of PLY's three formats");
    }
    const auto has_faces = [](const Element& one) {
      return one.count > 0 && is_one_of(one.name, {"face", "tristrips"});
    };
    if (std::ranges::none_of(elements_, has_faces)) fail("has no faces; points and lines make no surface");
    if (encoding_ != "ascii") line_ = 0;
  }

  bool pass_line(const Element& element) {
    std::string_view line;
    while (trimmed(line).empty() && !rest_.empty()) line = next_line();
    for (const Property& property : element.properties) {
      const std::string_view first = take_word(line);
      if (first.empty()) return false;
      for (std::uint64_t left = property.count_bytes > 0 ? count_in(first) : 0; left > 0; --left) {
        if (take_word(line).empty()) return false;
      }
    }
    return true;
  }

  bool pass_bytes(const Element& element) {
    for (const auto& [count_bytes, bytes] : element.properties) {
      if (rest_.size() < count_bytes) return false;
      std::uint64_t count = count_bytes > 0 ? 0 : 1;
      for (std::size_t i = 0; i < count_bytes; ++i) {
        count =
            count << 8 | static_cast<unsigned char>(rest_[encoding_ == "binary_big_endian" ? i : count_bytes - 1 - i]);
      }
      rest_.remove_prefix(count_bytes);
      if (rest_.size() / bytes < count) return false;
      rest_.remove_prefix(count * bytes);
    }
    return true;
  }

  const std::string& file_;
  std::string_view rest_;
  std::size_t line_ = 0;
  std::string_view encoding_;
  std::vector<Element> elements_;
};

}  // namespace

// Assimp drops a line feed that follows the end of the header, even if it is the first byte of binary data.
void prepare_ply(const std::string& file, std::string& contents) {
  const std::size_t header_size = PlyCheck(file, contents).run();
  if (contents[header_size - 2] != '\r' && contents[header_size] == '\n') contents.insert(header_size - 1, "\r");
}

// Assimp passes over a vertex with an unusual number of values, which shifts the numbers of all later ones.
void prepare_obj(const std::string& file, std::string& contents) {
  std::size_t number = 1;
  for (std::string_view rest = contents; !rest.empty(); ++number) {
    std::string_view line = take_line(rest);
    if (take_word(line) != "v" || trimmed(line).ends_with('\\')) continue;
    for (int axis = 0; axis < 3; ++axis) {
      const std::string_view word = take_word(line);
      if (word.find_first_of("0123456789") > 2) throw InputError(file, number, "a vertex needs three finite numbers");
    }
    std::fill_n(contents.begin() + (line.data() - contents.data()), line.size(), ' ');
  }
}

}  // namespace graphmatch::internal::meshes
