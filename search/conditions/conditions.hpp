#pragma once

#include <graphmatch/search/conditions.hpp>
#include <graphmatch/search/conditions/syntax.hpp>

namespace graphmatch::internal {

/// The steps of add_conditions() one by one, so that texts are parsed once for many graphs.
class Conditions {
 public:
  Conditions() = default;
  /// Bad syntax gets a UsageError.
  explicit Conditions(const std::vector<std::string>& texts,
                      conditions::Faults faults = conditions::Faults::count_as_false);

  bool empty() const { return formulas_.empty(); }

  /// Throws an InputError if the graph lacks an attribute altogether, or if text would be compared with a number.
  void check(const Graph& second) const;

  /// A vertex or an edge that the first graph lacks gets an InputError.
  void add_to(SubOptions& options, const Graph& first, const Graph& second) const;
  void add_to(IsoOptions& options, const Graph& first, const Graph& second) const;
  void add_to(McsOptions& options, const Graph& first, const Graph& second) const;
  void add_to(Options& options, const Graph& first, const Graph& second) const;

 private:
  std::vector<conditions::Formula> formulas_;
  conditions::Faults faults_ = conditions::Faults::count_as_false;
};

}  // namespace graphmatch::internal
