#pragma once

#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <array>
#include <bitset>
#include <functional>
#include <map>
#include <string>

/// The ordered decision tree of Weber, Liwicki and Dengel. Every sequence of a graph's vertices in which the labels'
/// weights never fall, up to some length, is a path. Each step of it is a row-column vector: the next vertex's labels
/// and loop, and its edges from and to the earlier ones. A node lists the graphs that have its path.
namespace graphmatch::internal {

/// The graphs that share a tree.
inline constexpr int block_size = 4096;
using BlockSet = std::bitset<block_size>;

/// A graph of more vertices has more sequences than any tree can hold.
inline constexpr int deepest_tree = 24;
inline constexpr double most_sequences_in_a_tree = 2e7;

using LabelWeights = std::map<std::string, double>;

/// The sizes of trees, counted without building them.
struct SequenceCounts {
  int largest_graph = 0;
  /// Ordered sequences of any length, and permutations of all vertices.
  double ordered = 0;
  double unordered = 0;
  /// At k, the ordered sequences of k + 1 vertices.
  std::array<double, deepest_tree> by_length = {};

  void add(const Graph& graph);
  double up_to(int length) const;
};

/// In full while it is exact, and otherwise like 3.55e+24.
std::string sequence_count_text(double count);

struct Stretch {
  std::size_t offset = 0;
  std::size_t size = 0;
};

/// A tree of depth 0 has no bytes.
struct TreeRoot {
  int depth = 0;
  Stretch place;
};

struct BuiltTree {
  TreeRoot root;
  std::string bytes;
};

struct SlottedGraph {
  int slot;
  Graph graph;
};

/// The graphs come by rising slot, and have no parallel edges. May throw Cancelled.
BuiltTree build_tree(const std::vector<SlottedGraph>& graphs, int depth, const LabelWeights& weights,
                     const Cancellation& stop);

using TreeBytes = std::function<std::string(Stretch)>;

/// The slots of all graphs that contain the pattern. Others are among them only if the pattern is longer than the
/// tree is deep, if its labels leave its order open, or if the walk had to be cut short. The rule is not automatic.
BlockSet walk_tree(const TreeRoot& root, const TreeBytes& bytes, const Graph& pattern, LabelRule rule, bool induced);

}  // namespace graphmatch::internal
