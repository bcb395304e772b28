#pragma once

#include <graphmatch/bench/plan/generator.hpp>

namespace graphmatch::internal::bench {

/// Whether the text is a whole number of any length, in digits alone.
bool is_count(std::string_view text);

/// One row of a suite.
struct Case {
  std::string name;
  std::string command;
  Words options;
  /// Paths from the data folder, or command lines of `generate`. The second is empty for a command with one operand.
  std::string first;
  std::string second;
  /// Empty when it is not known.
  std::string expected;
  /// Of the files that the case reads.
  std::string digest;

  /// The name up to its first slash, or else the command.
  std::string family() const;
  /// The operands' files, in the data folder or in a generator's.
  Words files(const std::filesystem::path& data, const std::filesystem::path& generated) const;
  /// 1 if the case maximises its objective, -1 if it minimises it, and 0 if it has none.
  int sense() const;
  /// Whether its answer rests on a mapping between its two graphs.
  bool has_mapping() const;
  /// Whether its answer is a number of mappings.
  bool counts() const;

  friend bool operator==(const Case&, const Case&) = default;
};

/// Reads a suite, and generates and digests its files, so that a missing one is found before anything runs.
std::vector<Case> read_suite(const std::filesystem::path& file, const std::filesystem::path& data,
                             const Generator& generator);

/// The text that read_suite() reads.
std::string suite_text(const std::vector<Case>& cases);

}  // namespace graphmatch::internal::bench
