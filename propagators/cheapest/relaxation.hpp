#pragma once

#include <graphmatch/propagators/cheapest/forest.hpp>

#include <memory>

namespace graphmatch::internal::cheapest {

/// What a Lagrangian relaxation knows of one search node. Its Forest may use a target vertex many times, but pays that
/// vertex's multiplier each time and gets every multiplier back once, so any multipliers give a lower bound.
/// It never changes once made, so clones and threads share it.
struct Relaxation {
  /// A pair that may be in a mapping below the ceiling.
  struct Candidate {
    Vertex image;
    /// On the mappings that hold it.
    double bound;
    /// Its share of the latest solutions of the forest.
    double share;
  };
  struct Range {
    int begin = 0;
    int end = 0;
  };
  struct Multiplier {
    Vertex image;
    double value;
  };

  /// Empty for a vertex that is not in the forest.
  std::span<const Candidate> candidates_of(Vertex a) const {
    return {candidates.data() + ranges[a].begin, candidates.data() + ranges[a].end};
  }

  /// No mapping costs less, unless it costs at least the ceiling.
  double bound = -infinity;
  double ceiling = infinity;
  int open_count = 0;
  Forest forest;
  /// Made at the root, if the forest does not fit there.
  std::shared_ptr<const Sieve> sieve;
  /// Whether the forest's recurrence was dropped to save memory.
  bool forgotten = false;
  /// The positive ones.
  std::vector<Multiplier> multipliers;
  std::vector<Candidate> candidates;
  std::vector<Range> ranges;
  /// A solution of the forest that costs just the bound and uses no image twice, if one is known.
  std::optional<Mapping> optimum;
};

using SharedRelaxation = std::shared_ptr<const Relaxation>;

/// How long the search for multipliers goes on.
enum class Effort : std::uint8_t { node, root, thorough };

/// The relaxation of a node, or null if no mapping in it costs less than the ceiling. It starts from that of an earlier
/// node which includes this one and had no lower ceiling, if given, and returns that if there is nothing to gain.
SharedRelaxation relax(const Problem& problem, const MappingState& state, double ceiling,
                       const SharedRelaxation& earlier, Effort effort);

}  // namespace graphmatch::internal::cheapest
