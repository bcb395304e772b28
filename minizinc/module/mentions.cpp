#include <graphmatch/minizinc/module/mentions.hpp>
#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <filesystem>

namespace graphmatch::minizinc {
namespace {

namespace fs = std::filesystem;
using internal::is_one_of;

// Between single quotes these still name the operator, whereas other keywords become identifiers.
bool is_operator(std::string_view word) {
  return is_one_of(word, {"default", "diff", "div", "in", "intersect", "mod", "not", "subset", "superset", "symdiff",
                          "union",   "xor",  "<->", "->", "<-",        "<",   ">",   "<=",     ">=",       "=",
                          "==",      "!=",   "..",  "+",  "-",         "*",   "/",   "++",     "^"});
}

bool is_word_letter(char letter) {
  return internal::is_digit(letter) || letter == '_' || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

// It knows only enough of MiniZinc to pass over comments and strings. Faults are left for MiniZinc to report.
class Scanner {
 public:
  Scanner(std::string_view text, Identifiers& identifiers) : rest_(text), identifiers_(identifiers) {}

  /// Returns the names of the included files.
  std::vector<std::string> scan() {
    while (!rest_.empty()) {
      if (rest_.starts_with('%')) {
        take_until("\n");
      } else if (rest_.starts_with("/*")) {
        rest_.remove_prefix(2);
        take_until("*/");
      } else if (is_word_letter(rest_.front())) {
        take_word();
      } else {
        take_sign();
      }
    }
    return included_;
  }

 private:
  std::string_view take_until(std::string_view end) {
    const std::string_view taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(rest_.size(), taken.size() + end.size()));
    return taken;
  }

  void take_word() {
    last_word_ = rest_.substr(0, std::find_if_not(rest_.begin(), rest_.end(), is_word_letter) - rest_.begin());
    rest_.remove_prefix(last_word_.size());
    if (!internal::is_digit(last_word_.front())) note(last_word_);
  }

  void take_sign() {
    const char sign = rest_.front();
    rest_.remove_prefix(1);
    if (sign == '\'') {
      note(take_until("'"));
    } else if (sign == '(') {
      resumes_string_.push_back(false);
    } else if (sign == ')' && !resumes_string_.empty()) {
      const bool resumes = resumes_string_.back();
      resumes_string_.pop_back();
      if (resumes) take_string();
    } else if (sign == '"') {
      const std::string text = take_string();
      if (last_word_ == "include") included_.push_back(text);
    }
  }

  // Up to the closing quote, or to an expression within the string.
  std::string take_string() {
    std::string text;
    while (!rest_.empty() && !rest_.starts_with('"') && !rest_.starts_with("\\(")) {
      if (rest_.starts_with('\\') && rest_.size() > 1) rest_.remove_prefix(1);
      text += rest_.front();
      rest_.remove_prefix(1);
    }
    if (rest_.starts_with('\\')) resumes_string_.push_back(true);
    take_until(rest_.starts_with('\\') ? "(" : "\"");
    return text;
  }

  void note(std::string_view word) {
    const auto is_barred = [](char letter) {
      return letter == '\\' || letter == '\n' || letter == '\r' || letter == 0;
    };
    if (!word.empty() && !is_operator(word) && std::ranges::none_of(word, is_barred)) identifiers_.emplace(word);
  }

  std::string_view rest_;
  Identifiers& identifiers_;
  std::string_view last_word_;
  std::vector<bool> resumes_string_;  // for each open bracket
  std::vector<std::string> included_;
};

}  // namespace

Identifiers identifiers_in(const std::vector<std::string>& paths) {
  Identifiers identifiers;
  std::vector<fs::path> waiting(paths.begin(), paths.end());
  std::set<fs::path> seen;
  while (!waiting.empty()) {
    const fs::path path = waiting.back();
    waiting.pop_back();
    const std::string text = internal::read_text(path.string());
    if (!seen.insert(fs::canonical(path)).second) continue;
    for (const std::string& name : Scanner(text, identifiers).scan()) {
      std::error_code unreadable;
      if (fs::is_regular_file(path.parent_path() / name, unreadable)) waiting.push_back(path.parent_path() / name);
    }
  }
  return identifiers;
}

}  // namespace graphmatch::minizinc
