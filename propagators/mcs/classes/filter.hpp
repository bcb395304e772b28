#pragma once

#include <graphmatch/propagators/mcs/classes/colouring.hpp>
#include <graphmatch/propagators/mcs/classes/lookahead.hpp>

namespace graphmatch::internal::mcs {

/// All filtering of label classes, and one thread's working memory for it: the look-ahead, reachability for a connected
/// subgraph, and conflicts among colours.
template <int Words>
class Filter {
 public:
  using Set = VertexSet<Words>;

  explicit Filter(const BitGraphs<Words>& graphs);

  /// False if the node has no mapping of `threshold` pairs. With `dominance` it also adds pairs that some best mapping
  /// holds. After true, the members below describe the node.
  bool narrow(Node<Words>& node, int threshold, bool dominance);

  int bound() const { return bound_; }
  const List<Colour<Words>>& colours() const { return colours_; }
  int margin(Pair pair) const { return lookahead_.margin(pair); }
  ByVertex<Words, std::uint32_t> take_failures() { return lookahead_.take_failures(); }

 private:
  bool drop_unreachable(Node<Words>& node) const;
  bool pair_isolated(Node<Words>& node) const;
  void list_colours(const Node<Words>& node);

  Lookahead<Words> lookahead_;
  const BitGraphs<Words>& graphs_;
  int bound_ = 0;
  std::vector<Colour<Words>> colour_memory_;
  List<Colour<Words>> colours_;
  ColourConflicts<Words> conflicts_;
};

}  // namespace graphmatch::internal::mcs
