#pragma once

#include <graphmatch/cli/parser/command.hpp>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>

namespace graphmatch::cli {

struct Matching;

/// A parsed command line. Anything wrong with it is a UsageError.
class Arguments {
 public:
  Arguments(const Command& command, const std::vector<std::string>& words);

  const std::vector<std::string>& operands() const { return operands_; }
  bool has(std::string_view option) const { return values_.contains(option); }
  std::optional<std::string> text(std::string_view option) const;
  std::vector<std::string> texts(std::string_view option) const;
  /// Finite and not negative.
  std::optional<double> number(std::string_view option) const;
  std::optional<std::uint64_t> whole_number(std::string_view option, std::uint64_t least = 0,
                                            std::uint64_t most = UINT64_MAX) const;
  /// In bytes, from text such as 512M or 2GiB.
  std::optional<std::size_t> size(std::string_view option) const;
  /// The position of the value among the option's choices, for an enumeration in the same order.
  template <class Enumeration>
  std::optional<Enumeration> choice(std::string_view option) const {
    return has(option) ? std::optional(static_cast<Enumeration>(choice_index(option))) : std::nullopt;
  }

  /// Refuses a command line that has both options.
  void refuse_together(std::string_view one, std::string_view other) const;

  /// When set, run_matching() calls it instead of solving: this is how `verify` shares a command's option handling.
  std::function<int(const Arguments&, const Matching&)> stand_in;

 private:
  const Option& option_named(std::string_view name) const;
  std::size_t choice_index(std::string_view option) const;
  void check_operand_count() const;

  const Command& command_;
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

/// "; did you mean X?" if a known name is close to the given one, and otherwise nothing.
std::string suggestion(std::string_view given, const std::vector<std::string>& known);

}  // namespace graphmatch::cli
