#pragma once

#include <graphmatch/search/iso/completion.hpp>

namespace graphmatch::internal::iso {

/// Finds the automorphisms of the first graph that keep a node's partition without Traces, if propagation is strong
/// enough for that. Along one branch it looks for an isomorphism through each other image of the vertex that is paired
/// next, unless those found so far already lead there. So it learns each orbit of a stabiliser chain.
class GroupProbe {
 public:
  /// `known` is an isomorphism that keeps the partition. It and the run must outlive the probe.
  GroupProbe(const PartitionState& node, const Mapping& known, Run& run);

  /// Goes on for about that many of the problem's steps. True once the group is known. If one of its searches proves
  /// hard it gives up, and never returns true. Throws Cancelled.
  bool advance(std::uint64_t steps);

  /// Their product is the group's order.
  const std::vector<int>& orbit_sizes() const { return orbit_sizes_; }
  /// Each lists the vertices that it moves.
  std::vector<Mapping>& generators() { return generators_; }

 private:
  void begin_level();
  void end_level();
  void try_image(Vertex x);
  void add_generator(const Mapping& found);

  Run& run_;
  const Mapping& known_;
  std::vector<Vertex> known_inverse_;
  SpacePointer space_;
  bool given_up_ = false;
  std::vector<int> orbit_sizes_;
  std::vector<Mapping> generators_;

  Vertex base_ = unmatched;
  std::vector<Vertex> untried_;
  std::vector<Vertex> orbit_;  // of the base
  std::vector<bool> in_orbit_;
  std::vector<std::vector<Vertex>> permutations_;  // the generators of this level, by vertex
};

}  // namespace graphmatch::internal::iso
