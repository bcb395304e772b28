#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace graphmatch::internal::bench {

Words split_options(const std::string& text) {
  Words words;
  std::istringstream in(text);
  for (std::string word; !(in >> std::ws).eof(); words.push_back(word)) {
    if (!(in >> std::quoted(word))) throw InputError("a quotation mark in the options is not closed");
  }
  return words;
}

bool CaseOption::is_for_reading() const {
  return is_one_of(name, {"--format", "--directed", "--undirected", "--vertex-label", "--edge-label",
                          "--merge-parallel", "--vertices"});
}

std::vector<CaseOption> options_in(const Words& words) {
  std::vector<CaseOption> options;
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    if (!word.starts_with("--") && !options.empty() && !options.back().value) {
      options.back().value = word;
    } else {
      options.push_back({word.substr(0, equals)});
      if (equals != std::string::npos) options.back().value = word.substr(equals + 1);
    }
  }
  return options;
}

bool has_option(std::string_view name, const Words& words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return word.substr(0, word.find('=')) == name; });
}

std::optional<std::string> value_of(std::string_view name, const Words& words) {
  std::optional<std::string> value;
  for (const CaseOption& option : options_in(words)) {
    if (option.name == name) value = option.value;
  }
  return value;
}

SortedOptions sort_options(const Words& words) {
  SortedOptions sorted;
  for (const CaseOption& option : options_in(words)) {
    Words& kept = option.is_for_reading() ? sorted.reading : sorted.problem;
    kept.push_back(option.name);
    if (option.value) kept.push_back(*option.value);
  }
  return sorted;
}

}  // namespace graphmatch::internal::bench
