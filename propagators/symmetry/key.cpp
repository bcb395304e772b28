#include <graphmatch/propagators/symmetry/key.hpp>

#include <algorithm>

namespace graphmatch::internal {

LabelRanks::LabelRanks(const Graph& graph, Labels labels) : ranks_(graph.label_sets().size(), 0) {
  if (labels == Labels::ignore || ranks_.size() == 1) return;
  std::vector<bool> used(ranks_.size(), false);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) used[graph.vertex_label_set(v)] = true;
  for (Edge e = 0; graph.has_edge_labels() && e < graph.edge_count(); ++e) used[graph.edge_label_set(e)] = true;
  const LabelSet* const sets = graph.label_sets().data();
  for (int set = 1; set < used.size(); ++set) {
    if (used[set]) sorted_.push_back(sets + set);
  }
  std::sort(sorted_.begin(), sorted_.end(), [](const LabelSet* left, const LabelSet* right) { return *left < *right; });
  for (int rank = 0; rank < sorted_.size(); ++rank) ranks_[sorted_[rank] - sets] = rank + 1;
}

void LabelRanks::append_legend(std::string& key) const {
  append_number(key, sorted_.size());
  for (const LabelSet* set : sorted_) {
    append_number(key, set->size());
    for (const std::string& label : *set) {
      append_number(key, label.size());
      key += label;
    }
  }
}

}  // namespace graphmatch::internal
