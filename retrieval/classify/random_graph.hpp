#pragma once

#include <graphmatch/search/iso.hpp>

#include <map>

namespace graphmatch::internal {

/// How label counts become probabilities.
struct Smoothing {
  double added = 1;
  /// The label sets that a vertex, and an edge, can have.
  std::size_t vertex_outcomes = 1;
  std::size_t edge_outcomes = 1;
};

/// A graph, with a number for each of its label sets that means the same in every graph.
struct Observation {
  explicit Observation(const Graph& given);

  const Graph& graph;
  /// The same vertices. Parallel edges cannot be told apart, so here they are one edge, whose label spells all theirs.
  Graph places;
  std::vector<int> outcome_by_set;

  int at_vertex(Vertex v) const { return outcome_by_set[places.vertex_label_set(v)]; }
  int at_edge(Edge e) const { return outcome_by_set[places.edge_label_set(e)]; }
};

/// One structure, and how often each label set was seen at each of its vertices and edges. The graphs that it is given
/// have that structure.
class RandomGraph {
 public:
  RandomGraph(const Observation& structure, const KeyOptions& kind);

  int samples() const { return samples_; }
  void add(const Observation& sample, double added);
  /// Under the most likely isomorphism.
  double log_probability(const Observation& observed, const Smoothing& smoothing) const;

 private:
  using Counts = std::map<int, int>;

  std::vector<Vertex> align(const Observation& observed, double added) const;
  Edge image_of(Ends ends, const std::vector<Vertex>& image) const {
    return places_.find_edge(image[ends.source], image[ends.target]);
  }

  Graph structure_;
  Graph places_;
  KeyOptions kind_;
  int samples_ = 0;
  std::vector<Counts> at_vertex_;
  std::vector<Counts> at_edge_;
};

}  // namespace graphmatch::internal
