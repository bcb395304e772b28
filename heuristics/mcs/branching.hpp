#pragma once

#include <graphmatch/heuristics/mcs/experience.hpp>

namespace graphmatch::internal::mcs {

/// The children of a node: one vertex takes each of its partners in turn, and last is left out.
///
/// Twins are vertices of a class that swapping leaves the node unchanged. Of partners that are twins only one is
/// tried; the vertex's own twins may not take a partner that it has tried, and are left out along with it. Before
/// the first pair, whole orbits count as twins. A swap must leave the partners of constrained vertices as they are.
template <int Words>
class Branching {
 public:
  using Set = VertexSet<Words>;

  /// Chooses for a node that the filter has just narrowed. A node without classes is its own only child.
  void choose(const BitGraphs<Words>& graphs, const Node<Words>& node, const Filter<Words>& filter,
              const Hints<Words>& hints, const Block<Words>& constrained);

  int child_count() const { return static_cast<int>(options_.size()) + 1; }
  void make_child(const BitGraphs<Words>& graphs, const Node<Words>& node, int index, Node<Words>& child) const;

 private:
  struct Option {
    int partner;
    int rank;
    Set tried_before;
  };

  Pair pair_with(int partner) const { return side_ == 0 ? Pair{vertex_, partner} : Pair{partner, vertex_}; }
  void list_options(const BitGraphs<Words>& graphs, const Node<Words>& node, const Filter<Words>& filter,
                    const Hints<Words>& hints, const Block<Words>& constrained);

  int side_ = 0;
  int vertex_ = 0;
  Set twins_ = Set::none();
  std::vector<Option> options_;
};

}  // namespace graphmatch::internal::mcs
