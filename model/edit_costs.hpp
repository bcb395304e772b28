#pragma once

#include <graphmatch/instances/graph.hpp>

#include <functional>
#include <utility>

namespace graphmatch {

namespace internal {
inline constexpr double highest_edit_cost = 1e100;
}

/// A charge for substituting one element by another that grows with the distance between their numeric attributes.
struct AttributeDistance {
  enum class Norm : std::uint8_t { euclidean, manhattan, squared };

  /// The coordinates, which every element must have. With none there is no charge.
  std::vector<std::string> attributes;
  Norm norm = Norm::euclidean;
  /// The charge for a distance of 1.
  double weight = 1;
  /// Whether elements whose labels do not match are spared it, and pay for their labels alone.
  bool only_if_alike = false;
};

/// What it costs to edit a vertex, or an edge. Costs are from 0 to 1e100, and need not be metric.
struct ElementCosts {
  double insertion = 1;
  double deletion = 1;
  /// For elements whose labels do not match; where they do, it is free.
  double substitution = 1;
  /// Exceptions to the three costs above, by whole label sets. A pair holds both ways unless its reverse is listed.
  std::map<LabelSet, double> insertion_of;
  std::map<LabelSet, double> deletion_of;
  std::map<std::pair<LabelSet, LabelSet>, double> substitution_of;
  /// Added to each substitution.
  AttributeDistance distance;
  /// Each takes the place of its cost and its exceptions above. It is given the numbers of vertices, or of edges, and
  /// a substitution is asked about whether the labels match or not. A search asks about each element and each pair
  /// once, before it starts. Infinity counts as 1e100.
  std::function<double(int second)> insertion_function;
  std::function<double(int first)> deletion_function;
  std::function<double(int first, int second)> substitution_function;
};

/// By default every edit costs 1.
struct EditCosts {
  ElementCosts vertices;
  ElementCosts edges;
};

/// Reads a JSON file or a table of costs. Bad input gets an InputError.
EditCosts read_edit_costs(const std::string& path);

}  // namespace graphmatch
