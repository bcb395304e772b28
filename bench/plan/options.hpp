#pragma once

#include <graphmatch/bench/process/launcher.hpp>

#include <optional>
#include <string_view>

/// The options of a case, as far as they can be understood without its command's table of them.
namespace graphmatch::internal::bench {

/// Splits at white space, except inside double quotes.
Words split_options(const std::string& text);

struct CaseOption {
  std::string name;
  std::optional<std::string> value;

  /// Whether it says how to read the files, and not what to ask about them.
  bool is_for_reading() const;
};

std::vector<CaseOption> options_in(const Words& words);
bool has_option(std::string_view name, const Words& words);
/// The value that the option was last given.
std::optional<std::string> value_of(std::string_view name, const Words& words);

struct SortedOptions {
  Words reading;
  Words problem;
};
SortedOptions sort_options(const Words& words);

}  // namespace graphmatch::internal::bench
