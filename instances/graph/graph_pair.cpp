#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/instances/graph/parallel_edges.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

Graph directed_if(bool wanted, const Graph& graph) {
  if (!wanted || graph.directed()) return graph;
  GraphBuilder builder(graph);
  builder.set_directed();
  return builder.build(Repeats::keep);
}

Edge given_edge(const Graph& given, const Graph& used, Edge e) {
  return e < given.edge_count() ? e : given.find_edge(used.ends(e).source, used.ends(e).target);
}

}  // namespace

GraphPair::GraphPair(const Graph& first, const Graph& second, Comparison comparison, LabelRule usual)
    : given_first_(first),
      given_second_(second),
      first_(directed_if(second.directed(), first)),
      second_(directed_if(first.directed(), second)),
      comparison_(std::move(comparison)),
      first_classes_(first_.label_sets().size(), 0),
      second_classes_(second_.label_sets().size(), 0),
      class_labels_{first_.label_sets().data()} {
  if (comparison_.labels == LabelRule::automatic) comparison_.labels = usual;
  if (rule() == LabelRule::ignore) return;
  for (int set = 1; set < first_classes_.size(); ++set) {
    first_classes_[set] = set;
    class_labels_.push_back(&first_.label_sets()[set]);
  }
  std::vector<int> sorted = first_classes_;
  std::sort(sorted.begin(), sorted.end(),
            [&](int left, int right) { return class_labels(left) < class_labels(right); });
  for (int set = 1; set < second_classes_.size(); ++set) {
    const LabelSet& labels = second_.label_sets()[set];
    const auto found =
        std::partition_point(sorted.begin(), sorted.end(), [&](int c) { return class_labels(c) < labels; });
    const bool shared = found != sorted.end() && class_labels(*found) == labels;
    second_classes_[set] = shared ? *found : class_count();
    if (!shared) class_labels_.push_back(&labels);
  }
}

bool GraphPair::is_subset(int of_first, int of_second) const {
  const LabelSet& small = class_labels(of_first);
  const LabelSet& large = class_labels(of_second);
  return small.size() < large.size() && std::includes(large.begin(), large.end(), small.begin(), small.end());
}

bool GraphPair::edge_predicate(Edge e, Edge f) const {
  return comparison_.edges(given_edge(given_first_, first_, e), given_edge(given_second_, second_, f));
}

bool GraphPair::matches_by_class() const {
  return !has_vertex_predicate() && !has_edge_predicate() && (rule() != LabelRule::subset || class_count() == 1);
}

bool GraphPair::all_edges_match() const {
  if (has_edge_predicate()) return false;
  return rule() == LabelRule::ignore ||
         (!first_.has_edge_labels() && (rule() == LabelRule::subset || !second_.has_edge_labels()));
}

void GraphPair::refuse_parallel_edges() const {
  internal::refuse_parallel_edges(given_first_, "the first graph");
  internal::refuse_parallel_edges(given_second_, "the second graph");
}

}  // namespace graphmatch::internal
