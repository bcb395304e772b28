#include <graphmatch/bench/plan/pattern.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <regex.h>

#include <algorithm>
#include <array>

namespace graphmatch::internal::bench {

struct Pattern::Compiled {
  explicit Compiled(const std::string& expression) {
    if (const int error = regcomp(&regex, expression.c_str(), REG_EXTENDED); error != 0) {
      std::array<char, 200> cause{};
      regerror(error, &regex, cause.data(), cause.size());
      throw InputError("the pattern " + in_quotes(expression) + " is malformed: " + cause.data());
    }
  }
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  ~Compiled() { regfree(&regex); }

  regex_t regex{};
};

Pattern::Pattern(const std::string& expression, int groups)
    : compiled_(std::make_shared<Compiled>(expression)), groups_(groups) {
  const std::string subject = "the pattern " + in_quotes(expression);
  if (expression.find("\\d") != std::string::npos) throw InputError(subject + " must have [0-9] in place of \\d");
  if (compiled_->regex.re_nsub < groups) {
    throw InputError(subject + " needs " + (groups == 1 ? "a group" : "two groups") + " in parentheses");
  }
}

void Pattern::for_each_match(std::string_view text, const std::function<void(const Words&)>& visit) const {
  std::vector<regmatch_t> spans(groups_ + 1);
  Words groups(groups_);
  while (!text.empty()) {
    std::string line(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.pop_back();
    const auto end = static_cast<regoff_t>(line.size());
    for (regoff_t start = 0; start < end; start = std::max(start + 1, spans[0].rm_eo)) {
      spans[0] = {start, end};
      if (regexec(&compiled_->regex, line.c_str(), spans.size(), spans.data(), REG_STARTEND) != 0) break;
      for (int i = 1; i <= groups_; ++i) {
        groups[i - 1] = spans[i].rm_so < 0 ? "" : line.substr(spans[i].rm_so, spans[i].rm_eo - spans[i].rm_so);
      }
      visit(groups);
    }
  }
}

}  // namespace graphmatch::internal::bench
