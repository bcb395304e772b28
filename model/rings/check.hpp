#pragma once

#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>
#include <graphmatch/propagators/rings/ring_labels.hpp>

namespace graphmatch::internal::rings {

/// The definition of a common subgraph under rules for rings, on the graphs as they were given.
class RingChecker {
 public:
  RingChecker(const Graph& first, const Graph& second, const Comparison& comparison, McsVariant variant,
              RingRules rules);

  /// The edges of the first graph that are common under the rules. Throws InvalidMapping.
  std::vector<Ends> common(const Mapping& mapping) const;
  /// The number of vertices, or of edges. Throws InvalidMapping.
  int check(const Mapping& mapping) const;
  /// A part of a mapping that is valid but for its incomplete rings, which is valid with them.
  Mapping trimmed(Mapping mapping) const;

 private:
  struct Common {
    std::vector<Ends> kept;
    std::vector<Ends> refused;
  };
  Common sorted_edges(const Mapping& mapping) const;

  GraphPair graphs_;
  McsVariant variant_;
  RingRules rules_;
  RingSystems first_;
  RingSystems second_;
};

}  // namespace graphmatch::internal::rings
