#include <graphmatch/search/conditions/syntax.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace graphmatch::internal::conditions {
namespace {

struct Operator {
  std::string_view sign;
  Relation relation;
  /// What holds with the sides exchanged.
  Relation mirrored;
};

// Longer signs come first, so that <= is not read as <.
constexpr std::array<Operator, 7> operators = {{{"==", Relation::equal, Relation::equal},
                                                {"!=", Relation::unequal, Relation::unequal},
                                                {"<=", Relation::less_or_equal, Relation::greater_or_equal},
                                                {">=", Relation::greater_or_equal, Relation::less_or_equal},
                                                {"=", Relation::equal, Relation::equal},
                                                {"<", Relation::less, Relation::greater},
                                                {">", Relation::greater, Relation::less}}};

class FormulaParser {
 public:
  explicit FormulaParser(const std::string& text) : formula_{text}, text_(text) {}

  Formula parse() {
    formula_.left = term();
    const Operator& sign = comparison();
    formula_.right = term();
    skip_spaces();
    if (at_ < text_.size()) fail(at_, "expected the end of the condition; give each comparison separately");
    if (formula_.left.is_constant() && formula_.right.is_constant()) {
      fail(formula_.left.value.place, "expected an attribute, such as a.age, on at least one side");
    }
    formula_.relation = formula_.left.is_constant() ? sign.mirrored : sign.relation;
    if (formula_.left.is_constant()) std::swap(formula_.left, formula_.right);
    return formula_;
  }

 private:
  [[noreturn]] void fail(std::size_t place, const std::string& cause) const {
    throw UsageError(formula_.message(place, cause));
  }

  void skip_spaces() {
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
  }

  bool comes(std::string_view sign) const { return text_.substr(at_).starts_with(sign); }

  bool take(std::string_view sign) {
    skip_spaces();
    if (!comes(sign)) return false;
    at_ += sign.size();
    return true;
  }

  void expect(std::string_view sign, const char* purpose) {
    if (!take(sign)) fail(at_, "expected " + in_quotes(sign) + " " + purpose);
  }

  // The letters from here to the next space or sign. Dots are among them.
  std::string_view bare_word() const {
    const std::string_view rest = text_.substr(at_);
    const auto ends_word = [](char letter) {
      return is_space(letter) || std::string_view("\"(),*=!<>").find(letter) != std::string_view::npos;
    };
    return rest.substr(0, std::find_if(rest.begin(), rest.end(), ends_word) - rest.begin());
  }

  Word take_word(std::string_view word) {
    at_ += word.size();
    return {std::string(word), at_ - word.size()};
  }

  Word quoted() {
    Word word{"", at_};
    for (++at_; at_ < text_.size() && text_[at_] != '"'; ++at_) {
      if (comes("\\\"") || comes("\\\\")) ++at_;
      word.text += text_[at_];
    }
    if (at_ == text_.size()) fail(word.place, "this quotation mark is never closed");
    ++at_;
    return word;
  }

  Word name(const char* of_what) {
    skip_spaces();
    if (comes("\"")) return quoted();
    if (bare_word().empty()) fail(at_, std::string("expected the name of ") + of_what);
    return take_word(bare_word());
  }

  Term term() {
    using enum Term::Kind;
    if (take("(")) return with_attribute(edge_term());
    if (take("*")) return with_attribute({.kind = vertex, .every = true});
    if (comes("\"")) {
      Word word = quoted();
      if (comes(".")) return with_attribute({.kind = vertex, .source = std::move(word)});
      return {.kind = text, .value = std::move(word)};
    }
    const std::string_view word = bare_word();
    const bool quoted_attribute_follows = text_.substr(at_ + word.size()).starts_with('"');
    if (parse_number(word) && !quoted_attribute_follows) return {.kind = number, .value = take_word(word)};
    const std::size_t dot = word.find('.');
    if (dot == 0 || dot == std::string_view::npos) {
      fail(at_, "expected a number, text in double quotes, or an attribute such as a.age or (a,b).weight");
    }
    return with_attribute({.kind = vertex, .source = take_word(word.substr(0, dot))});
  }

  Term edge_term() {
    Term edge{.kind = Term::Kind::edge, .every = take("*")};
    if (!edge.every) {
      edge.source = name("a vertex");
      expect(",", "between the ends of the edge");
      edge.target = name("a vertex");
    }
    expect(")", "after the edge");
    return edge;
  }

  Term with_attribute(Term element) {
    expect(".", "and the name of an attribute");
    element.value = name("an attribute");
    return element;
  }

  const Operator& comparison() {
    for (const Operator& candidate : operators) {
      if (take(candidate.sign)) return candidate;
    }
    fail(at_, "expected =, !=, <, <=, > or >=");
  }

  Formula formula_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

std::string Formula::message(std::size_t place, const std::string& cause) const {
  std::string shown = text;
  std::replace_if(shown.begin(), shown.end(), is_space, ' ');
  const auto starts_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U; };
  const std::string indent(std::count_if(shown.begin(), shown.begin() + place, starts_letter), ' ');
  return cause + "\n  " + shown + "\n  " + indent + "^";
}

Formula parse_formula(const std::string& text) { return FormulaParser(text).parse(); }

}  // namespace graphmatch::internal::conditions
