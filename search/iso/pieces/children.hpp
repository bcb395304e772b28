#pragma once

#include <graphmatch/search/iso/pieces/piece_search.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

#include <optional>

namespace graphmatch::internal::iso {

using Automorphism = std::shared_ptr<const Images>;

/// The children of a node, in orbits under the automorphisms that are known to keep the node. Once a child is refuted,
/// so is its orbit.
class Children {
 public:
  explicit Children(std::span<const Vertex> cell);

  std::size_t size() const { return vertices_.size(); }
  /// One whose orbit is not refuted.
  std::optional<Vertex> next();
  void refute(Vertex child) { refuted_[orbit_of(child)] = 1; }
  bool is_refuted(Vertex child) { return refuted_[orbit_of(child)] != 0; }

  /// Joins orbits. The automorphism is kept for the nodes below if it did, or if there are only a few so far.
  void add(const Automorphism& automorphism, bool may_keep, Effort& effort);
  /// Adds automorphisms of the parent that fix the child which this node is: those that do so already, and some random
  /// ones that Schreier's lemma makes from the others.
  void inherit(const Children& parent, Vertex child, Effort& effort);

 private:
  int index_of(Vertex child) const;
  int orbit_of(Vertex child);
  std::vector<Automorphism> random_stabilisers(Vertex child, Effort& effort) const;

  std::vector<Vertex> vertices_;  // in rising order
  DisjointSets orbits_;
  std::vector<char> refuted_;
  std::size_t next_ = 0;
  std::vector<Automorphism> generators_;
};

}  // namespace graphmatch::internal::iso
