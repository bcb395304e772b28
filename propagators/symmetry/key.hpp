#pragma once

#include <graphmatch/instances/graph.hpp>

/// What the plain and the ordered canonical keys have in common. Stored keys depend on all of it.
namespace graphmatch::internal {

enum class Labels : std::uint8_t { respect, ignore };

/// Starts the key of a graph with parallel edges, which is otherwise that of its bundles.
inline constexpr char parallel_edges_mark = 'p';

/// Numbers for a graph's label sets that do not depend on how its vertices are numbered.
class LabelRanks {
 public:
  LabelRanks(const Graph& graph, Labels labels);

  /// By position in Graph::label_sets(): 0 for the empty set and for ignored ones, and then in sorted order.
  const std::vector<int>& by_set() const { return ranks_; }
  bool any() const { return !sorted_.empty(); }
  /// Appends the label sets that the numbers stand for.
  void append_legend(std::string& key) const;

 private:
  std::vector<int> ranks_;
  std::vector<const LabelSet*> sorted_;
};

/// 0 for no_edge, and otherwise 1 more than the class of the edge's label set.
inline int edge_colour(const Graph& graph, std::span<const int> class_by_set, Edge e) {
  return e == no_edge ? 0 : 1 + class_by_set[graph.edge_label_set(e)];
}

/// Appends a number in as few bytes as it needs.
inline void append_number(std::string& key, std::size_t number) {
  for (; number >= 128; number >>= 7) key.push_back(static_cast<char>(number | 128));
  key.push_back(static_cast<char>(number));
}

}  // namespace graphmatch::internal
