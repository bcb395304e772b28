#pragma once

#include <graphmatch/propagators/mcs/classes/colouring.hpp>
#include <graphmatch/propagators/mcs/classes/lookahead.hpp>

namespace graphmatch::internal::mcs {

/// All filtering of label classes, and one thread's working memory for it: the look-ahead, the parts of a connected
/// subgraph, and conflicts among colours.
template <int Words>
class Filter {
 public:
  using Set = VertexSet<Words>;

  explicit Filter(const BitGraphs<Words>& graphs);

  /// False if the node has no mapping of `threshold` pairs. It also adds pairs that some best mapping holds, in classes
  /// that have none of the `constrained` vertices. After true, the members below describe the node.
  bool narrow(Node<Words>& node, int threshold, const Block<Words>& constrained);

  int bound() const { return bound_; }
  /// One for each vertex on the smaller side of each class that the look-ahead probes.
  const List<Colour<Words>>& colours() const { return colours_; }
  /// What is left of a rooted, connected problem, as subproblems that share no class and no edge. Otherwise none.
  const std::vector<Block<Words>>& parts() const { return parts_; }
  const Set& partners(int v) const { return lookahead_.partners(v); }
  int margin(Pair pair) const { return lookahead_.margin(pair); }
  ByVertex<Words, std::uint32_t> take_failures() { return lookahead_.take_failures(); }

 private:
  bool split_into_parts(Node<Words>& node);
  void find_parts(const Node<Words>& node);
  bool pair_isolated(Node<Words>& node, const Block<Words>& constrained) const;
  void list_colours(const Node<Words>& node);

  Lookahead<Words> lookahead_;
  const BitGraphs<Words>& graphs_;
  int bound_ = 0;
  std::vector<Block<Words>> parts_;
  Block<Words> parted_{};  // the union of the parts
  std::vector<Colour<Words>> colour_memory_;
  List<Colour<Words>> colours_;
  ColourConflicts<Words> conflicts_;
};

}  // namespace graphmatch::internal::mcs
