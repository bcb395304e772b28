#include <graphmatch/retrieval/index/tree/tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>

namespace graphmatch::internal {

// A sequence is one variation of each label's vertices, so the counts by length are a product of polynomials.
void SequenceCounts::add(const Graph& graph) {
  std::vector<int> group_sizes(graph.label_sets().size(), 0);
  double permutations = 1;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    ++group_sizes[graph.vertex_label_set(v)];
    permutations *= v + 1;
  }
  std::array<double, deepest_tree + 1> sequences = {1};
  double all = 1;
  int longest = 0;
  for (const int size : group_sizes) {
    double variations_of_any_length = 1;
    for (int k = 1; k <= size; ++k) variations_of_any_length = variations_of_any_length * k + 1;
    all *= variations_of_any_length;
    longest = std::min(longest + size, deepest_tree);
    for (int length = longest; length > 0; --length) {
      double variations = 1;
      for (int k = 1; k <= std::min(size, length); ++k) {
        variations *= size - k + 1;
        sequences[length] += variations * sequences[length - k];
      }
    }
  }
  largest_graph = std::max(largest_graph, graph.vertex_count());
  ordered += all - 1;
  unordered += permutations;
  for (int k = 0; k < deepest_tree; ++k) by_length[k] += sequences[k + 1];
}

double SequenceCounts::up_to(int length) const {
  return std::accumulate(by_length.begin(), by_length.begin() + length, 0.0);
}

std::string sequence_count_text(double count) {
  if (std::isinf(count)) return "over 1e+308";
  std::array<char, 32> text = {};
  std::snprintf(text.data(), text.size(), count < 0x1p53 ? "%.0f" : "%.3g", count);
  return text.data();
}

}  // namespace graphmatch::internal
