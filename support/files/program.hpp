#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphmatch::internal {

struct FinishedProgram {
  /// The exit status, or 128 plus the signal that ended the process.
  int status;
  std::string out;
  std::string err;
};

/// The list that exec takes, which points into the words.
std::vector<char*> argument_pointers(const std::vector<std::string>& words);

/// Runs a program from the path, with no shell, on `input`. Empty if there is no such program.
/// On cancellation it kills the program, and throws Cancelled.
std::optional<FinishedProgram> run_to_end(const std::vector<std::string>& words, std::string_view input,
                                          const Cancellation* cancellation = nullptr);

/// Likewise, but gives only what it printed, and an OutputError if it fails.
std::optional<std::string> filter_through(const std::vector<std::string>& words, std::string_view input);

}  // namespace graphmatch::internal
