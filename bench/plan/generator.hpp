#pragma once

#include <graphmatch/bench/process/launcher.hpp>

#include <string_view>

/// Operands of a suite that are not files but command lines of `graphmatch generate`, such as "generate gnp --seed 3".
namespace graphmatch::internal::bench {

bool is_generated(std::string_view operand);
/// Whether it is generated, and its kind makes two graphs.
bool generates_pair(const std::string& operand);

/// Where a generator with that folder puts the graph for a case's first operand (side 0) or its second (side 1).
std::filesystem::path generated_file(const std::filesystem::path& folder, const std::string& operand, int side);

struct Generator {
  /// Our own executable.
  std::string graphmatch;
  const Launcher& launcher;
  std::filesystem::path folder = launcher.scratch() / "generated";

  /// Writes the operand's graphs, unless they are there. A command line that fails is an InputError.
  void make(const std::string& operand) const;
};

}  // namespace graphmatch::internal::bench
