#include <graphmatch/model/weighted/objective.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

// The tables make no larger graph complete.
constexpr int most_vertices_to_complete = 64;

// Places without an edge count if they cost something, or if the tables may give them links.
double count_terms(const GraphPair& graphs, const Weights& weights) {
  const Graph& first = graphs.unbundled().first();
  const bool all_places = first.vertex_count() <= most_vertices_to_complete || weights.cost(0, 0) > 0;
  return (all_places ? edge_places(first) : 0) + first.vertex_count() + first.edge_count() +
         graphs.unbundled().second().edge_count();
}

// Exact for a convex cost. Another may exceed it, which weakens bounds but leaves them true.
double largest_term(const Weights& weights) {
  const auto extremes = [](const Weights::OfGraph& graph) {
    std::pair<double, double> range{0, 0};
    for (const std::vector<double>* values : {&graph.vertices, &graph.edges}) {
      for (const double value : *values) range = {std::min(range.first, value), std::max(range.second, value)};
    }
    return range;
  };
  const auto [first_low, first_high] = extremes(weights.first());
  const auto [second_low, second_high] = extremes(weights.second());
  double largest =
      std::max({weights.cost(first_low, second_high), weights.cost(first_high, second_low), weights.cost(0, 0)});
  if (weights.convex()) return largest;
  for (const double weight : weights.first().edges) largest = std::max(largest, weights.cost(weight, 0));
  for (const double weight : weights.second().edges) largest = std::max(largest, weights.cost(0, weight));
  return 4 * largest;
}

class WeightedObjective final : public qap::Objective {
 public:
  WeightedObjective(const GraphPair& graphs, const Weights& weights)
      : Objective(graphs, true, count_terms(graphs, weights), largest_term(weights)),
        weights_(weights),
        empty_place_(cost(0, 0)) {
    for (const double weight : weights.first().edges) first_alone_.push_back(cost(weight, 0));
    for (const double weight : weights.second().edges) second_alone_.push_back(cost(0, weight));
    const double filled_places = 0.0 + graphs.first().edge_count() + graphs.second().edge_count();
    empty_cost_ = static_cast<qap::Gain>(edge_places(graphs.first()) - filled_places) * empty_place_;
    for (const qap::Gain alone : first_alone_) empty_cost_ += alone;
    for (const qap::Gain alone : second_alone_) empty_cost_ += alone;
    if (!weights.convex()) return;
    least_cost_ = sorted_cost(weights.first().vertices, weights.second().vertices, 0);
    const std::size_t edges = first_alone_.size() + second_alone_.size();
    const bool all_compared = graphs.all_edges_match() && !graphs.has_bundles();
    least_cost_ += sorted_cost(weights.first().edges, weights.second().edges,
                               all_compared ? std::min<double>(edges, edge_places(graphs.first())) : edges);
  }

  qap::Gain vertex_gain(Vertex a, Vertex x) const override {
    if (!graphs().vertices_match(a, x)) return qap::barred;
    return -cost(weights_.first().vertices[a], weights_.second().vertices[x]);
  }

  qap::Gain edge_gain(Edge e, Edge f) const override {
    // Two places become one, which leaves one more empty.
    qap::Gain gain = -empty_place_;
    if (!graphs().has_bundles()) return gain + saving(e, f);
    for (const auto& [own, other] : weights_.pairs(first_bundle(e), second_bundle(f))) gain += saving(own, other);
    return gain;
  }

  const Weights& weights() const { return weights_; }

 private:
  qap::Gain saving(Edge e, Edge f) const {
    if (!graphs().unbundled().edges_match(e, f)) return 0;
    return first_alone_[e] + second_alone_[f] - cost(weights_.first().edges[e], weights_.second().edges[f]);
  }

  qap::Gain cost(double of_first, double of_second) const { return units(weights_.cost(of_first, of_second)); }

  // Under a convex cost no pairing of two lists, padded with zeros, is cheaper than that in sorted order.
  qap::Gain sorted_cost(std::vector<double> first, std::vector<double> second, std::size_t places) const {
    for (std::vector<double>* values : {&first, &second}) {
      values->resize(std::max(places, values->size()), 0);
      std::ranges::sort(*values);
    }
    qap::Gain total = 0;
    for (std::size_t k = 0; k < first.size(); ++k) total += cost(first[k], second[k]);
    return total;
  }

  const Weights& weights_;
  qap::Gain empty_place_;
  std::vector<qap::Gain> first_alone_;
  std::vector<qap::Gain> second_alone_;
};

}  // namespace

std::unique_ptr<const qap::Objective> weighted_objective(const GraphPair& graphs, const Weights& weights) {
  return std::make_unique<WeightedObjective>(graphs, weights);
}

const Weights* plain_absolute_weights(const qap::Objective& objective) {
  const auto* weighted = dynamic_cast<const WeightedObjective*>(&objective);
  const bool plain = objective.graphs().all_edges_match() && !objective.graphs().has_bundles();
  return weighted != nullptr && plain && weighted->weights().absolute() ? &weighted->weights() : nullptr;
}

}  // namespace graphmatch::internal
