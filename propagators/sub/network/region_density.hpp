#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/support/bits/bits.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::sub {

/// Cicirello's region density, on the domains as they are now. A vertex's *region* of radius k is what it reaches in k
/// steps, along the arcs or against them. An image stays only while its region holds a candidate of each member of the
/// vertex's region, and as many candidates in all as there are members. Sound for injective mappings.
class RegionDensity {
 public:
  /// Whether the target's regions, which take a bit for each pair of vertices, fit in memory.
  static bool fits(const Graph& pattern, const Graph& target);
  RegionDensity(const Graph& pattern, const Graph& target, const Cancellation& stop);

  /// Narrows the rows, one for each pattern vertex, in one pass. False if one is then empty.
  bool filter(bits::Matrix& domains, std::uint64_t& work) const;

 private:
  // The regions of one radius and direction.
  struct Ring {
    std::vector<std::vector<Vertex>> pattern;
    bits::Matrix target;
    std::size_t opposite;  // the ring of the other direction
  };

  bool keep_within_reach(const Ring& ring, bits::Matrix& domains, std::uint64_t& work) const;
  bool keep_roomy(const Ring& ring, bits::Matrix& domains, std::uint64_t& work) const;

  int pattern_size_;
  std::vector<Ring> rings_;
};

}  // namespace graphmatch::internal::sub
