#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/similarity.hpp>

#include <array>
#include <map>
#include <tuple>

namespace graphmatch::internal::sim {

/// Why the rule cannot be used on any graphs, or nothing.
std::string fault_of(const WeightRule& rule);
/// Returns a value of a user's f or g, or throws a UsageError if it is negative or not finite.
double vetted(double value);

/// A similarity problem as it was posed: two graphs, and a measure that is validated and looked up by vertex number.
/// Sides are 0 and 1. Weights are scaled to whole numbers, which doubles hold and add exactly.
class Weights {
 public:
  /// Throws a UsageError for a bad measure, and an InputError for a rule that names what the graphs do not have.
  Weights(const Graph& first, const Graph& second, const Comparison& comparison, SimMeasure measure);
  Weights(const Weights&) = delete;
  Weights& operator=(const Weights&) = delete;

  const GraphPair& graphs() const { return graphs_; }
  const Graph& graph(int side) const { return side == 0 ? graphs_.first() : graphs_.second(); }
  const SimMeasure& measure() const { return measure_; }
  /// The power of ten by which all weights were multiplied.
  double scale() const { return scale_; }
  /// Whether the score is a sum of weights and costs.
  bool additive() const { return !measure_.f && !measure_.g; }

  /// The labels of the features of an element with these labels.
  const LabelSet& feature_labels(const LabelSet& labels) const;
  bool has_feature(const LabelSet& labels, std::string_view label) const;
  /// The parallel edges between two vertices that have a feature with this label, heaviest first.
  std::vector<Edge> edges_with(int side, Ends ends, std::string_view label) const;
  double of_vertex(int side, Vertex v, const std::string& label) const;
  double of_edge(int side, Edge e, const std::string& label) const;
  double of_split(int side, Vertex v) const;
  double of_partner(int side, Vertex v) const;
  /// The measure's own f and g, scaled.
  double f(const std::vector<Feature>& shared) const;
  double g(const std::vector<Split>& splits) const;

 private:
  using Kind = WeightRule::Kind;
  using Key = std::tuple<int, Kind, Vertex, Vertex, std::optional<std::string_view>>;

  void ask_functions(int side, const Graph& given);
  void choose_scale();
  bool enter(int side, int index);
  Key key_of(int side, Kind kind, Vertex source, Vertex target, std::optional<std::string_view> label) const;
  double look_up(int side, Kind kind, Ends ends, std::optional<std::string_view> label, double usual) const;

  GraphPair graphs_;
  SimMeasure measure_;
  std::array<bool, 2> given_directed_;
  bool labels_ignored_;
  LabelSet anonymous_{""};
  // By side, the answers of the measure's functions, if it has them.
  std::array<std::vector<double>, 2> vertex_weights_;
  std::array<std::vector<double>, 2> edge_weights_;
  double scale_ = 1;
  std::map<Key, int> last_rule_;  // views labels in measure_
};

}  // namespace graphmatch::internal::sim
