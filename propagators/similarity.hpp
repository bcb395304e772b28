#pragma once

#include <graphmatch/instances/mapping.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace graphmatch {

/// One of the two graphs that are compared.
enum class Side : std::uint8_t { first, second };

/// One label on a vertex or on an edge. An element with no label has one feature, whose label is empty.
struct Feature {
  Side side;
  /// The vertex, or where the edge starts.
  Vertex source;
  /// Where the edge ends; nothing for a vertex's feature.
  std::optional<Vertex> target;
  std::string label;
};

/// A vertex with two or more partners, which are in rising order.
struct Split {
  Side side;
  Vertex vertex;
  std::vector<Vertex> partners;
};

/// Gives a weight to all that it matches. A field that is left out matches anything.
struct WeightRule {
  enum class Kind : std::uint8_t {
    feature,  ///< Features of vertices and of edges.
    vertex,
    edge,
    split,   ///< What a split vertex costs, however many partners it has.
    partner  ///< What it costs for each partner.
  };
  Kind kind = Kind::feature;
  std::optional<Side> side;
  std::optional<std::string> label;
  /// The name of a vertex, or with `target` the names of an edge's ends.
  std::optional<std::string> source;
  std::optional<std::string> target;
  /// Not negative, with at most nine decimal places.
  double weight = 1;
};

/// The score f - g of a mapping: the weight of the features that it shares, less the cost of its splits.
struct SimMeasure {
  /// A split vertex costs the one, plus the other for each of its partners.
  double split_cost = 1;
  double partner_cost = 0;
  /// The most partners that a vertex may have; 1 makes the mapping one-to-one.
  std::optional<int> max_partners;
  /// The last rule that matches decides. Without one a feature weighs 1, and a split costs as above.
  std::vector<WeightRule> weights;
  /// Replace the sum of weights, and the sum of costs. Each must be finite, not negative, never fall as its argument
  /// grows, and be callable from several threads. They leave exact search only a weak bound.
  std::function<double(const std::vector<Feature>& shared)> f;
  std::function<double(const std::vector<Split>& splits)> g;
  /// The weight of each feature of a vertex, or of an edge, in place of the rules. Each element is asked about once. Of
  /// parallel edges the heaviest are shared first.
  std::function<double(Side, Vertex)> vertex_weight;
  std::function<double(Side, Edge)> edge_weight;
};

/// Reads rules from a CSV or JSON file. Bad input gets an InputError with file, line and cause.
std::vector<WeightRule> read_weights(const std::string& path);

/// What a mapping's score is made of. Weights and costs are by the rules, even where f or g replaces their sum.
struct Explanation {
  struct WeighedFeature : Feature {
    double weight;
    bool shared;
  };
  struct WeighedSplit : Split {
    double cost;
  };

  double score = 0;
  /// The value of f on all features of both graphs.
  double total_weight = 0;
  /// The score divided by the total weight, or 1 where there is no weight at all.
  double similarity = 1;
  /// The first graph's, then the second's; each graph's vertices come before its edges.
  std::vector<WeighedFeature> features;
  std::vector<WeighedSplit> splits;
};

}  // namespace graphmatch
