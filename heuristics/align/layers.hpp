#pragma once

#include <graphmatch/propagators/qap/tables.hpp>

#include <functional>

namespace graphmatch::internal::align {

/// Edge weights under the absolute difference: two of one sign gain twice the lesser magnitude, and others nothing.
struct AbsoluteWeights {
  std::span<const double> first;
  std::span<const double> second;
  /// The weight that a gain of 1 stands for.
  double resolution;
};

/// A number for each dart of each graph.
struct Layer {
  std::vector<float> first;
  std::vector<float> second;
  /// The layer that holds these numbers at the reverse darts; maybe this one.
  int mirror;
};

/// What a dart gains on another, the arcs both ways included, as a short sum of products or of minima. That form can be
/// worked on by vector instructions. Squared differences take one layer, and labels one each; arcs double the number.
struct Layers {
  enum class Kernel : std::uint8_t { product, minimum };

  /// Finds products by cross approximation, which looks at a few rows and columns of the gains.
  Layers(const GraphPair& graphs, const qap::Darts& first, const qap::Darts& second,
         const std::function<double(Edge, Edge)>& edge_gain, const Cancellation& stop);
  Layers(const GraphPair& graphs, const qap::Darts& first, const qap::Darts& second, AbsoluteWeights weights);

  float combine(float one, float other) const { return kernel == Kernel::product ? one * other : std::min(one, other); }

  Kernel kernel = Kernel::product;
  std::vector<Layer> all;
  /// Whether the sum was the gain for a sample of edges that covers the labels. If not it only resembles the gain.
  bool exact = true;
  /// The usual gain of an edge, in the problem's own measure. The layers count in such units.
  double unit = 1;

 private:
  void add(bool directed, const qap::Darts& first, const qap::Darts& second, std::span<const double> of_first,
           std::span<const double> of_second, double first_scale, double second_scale);
};

}  // namespace graphmatch::internal::align
