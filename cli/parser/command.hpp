#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphmatch::cli {

class Arguments;

enum ExitStatus : int { exit_answered = 0, exit_bad_input = 1, exit_bad_usage = 2, exit_stopped = 3 };

/// One row of the tables from which the parser, --help, the completion and the manual page are all made.
struct Option {
  /// Without the dashes.
  std::string_view name;
  /// What the help calls its value; empty for a flag.
  std::string_view value;
  std::string help;
  /// If not empty, the only values allowed.
  std::vector<std::string_view> choices = {};
  bool repeatable = false;
};

using OptionTable = std::vector<Option>;

inline OptionTable operator+(OptionTable left, const OptionTable& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

struct Command {
  /// One word, or two for a member of a group such as "bench run".
  std::string_view name;
  std::string_view summary;
  /// Names for the help. A last one that ends in "..." stands for one or more, and one in brackets may be left out.
  std::vector<std::string_view> operands;
  OptionTable options;
  /// Whole command lines that work from the top of the source tree.
  std::vector<std::string_view> examples;
  /// Returns the exit status. main() turns exceptions into messages.
  int (*run)(const Arguments&);
  /// Whether all its words, options included, arrive unparsed as operands, to be passed on to another command.
  bool forwards = false;
};

/// Each file in commands/ adds one.
std::vector<Command> all_commands();
/// Builds the tables of that command alone, which starts a run sooner.
std::optional<Command> find_command(std::string_view name);

}  // namespace graphmatch::cli
