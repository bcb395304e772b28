#pragma once

#include <graphmatch/search/options.hpp>

#include <limits>

namespace graphmatch::internal {

/// What a run looks for.
struct Goal {
  /// The problem's checker. It throws InvalidMapping, or returns the mapping's score (any value in a decision problem).
  std::function<double(const Mapping&)> check;
  /// Whether to maximise the score, rather than to find solutions.
  bool optimise = false;
  /// The reported objective is the score divided by this: -1 for a cost, a power of ten for exact decimals.
  double scale = 1;
  /// Only scores above this count; with none, the answer is "unsatisfiable".
  double must_beat = -std::numeric_limits<double>::infinity();
  /// Ends an optimisation at its first mapping, as "satisfiable": a decision about `must_beat`.
  bool any_will_do = false;
  /// Whether the problem posts constraints of its own making beside the model, as Options::constraints are.
  bool constrained = false;
  Enumeration enumeration;
  /// Whether a vertex may have several partners.
  bool many_to_many = false;
  /// If given, it sees each solution once all else has accepted it, and passes over those for which it is false.
  std::function<bool(const Mapping&)> is_new = {};
  /// If given, it takes each mapping that beats the score to beat, and returns the new one: the K-th best score, say.
  std::function<double(const Mapping&, double score)> rank = {};
};

}  // namespace graphmatch::internal
