#include <graphmatch/model/weighted/weights.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal {
namespace {

// Even the sum of many squared differences then stays finite.
constexpr double heaviest_weight = 1e100;

template <class Describe>
double weight_from(const std::string* text, const std::string& attribute, const Describe& describe) {
  if (text == nullptr) throw InputError(describe() + " has no weight: it lacks the attribute " + in_quotes(attribute));
  const std::optional<double> weight = Attribute{*text}.number();
  if (weight && std::abs(*weight) <= heaviest_weight) return *weight;
  throw InputError(describe() + " has the weight " + in_quotes(*text) +
                   (weight ? ", which is beyond 1e100" : ", which is not a finite number"));
}

Weights::OfGraph weights_of(const Graph& graph, const std::string& attribute, bool of_vertices, const char* which) {
  const auto name = [&](Vertex v) { return in_quotes(graph.vertex_name(v)); };
  Weights::OfGraph weights{std::vector<double>(graph.vertex_count(), 0), {}};
  for (Vertex v = 0; of_vertices && v < graph.vertex_count(); ++v) {
    const Attribute* value = graph.vertex_attribute(v, attribute);
    weights.vertices[v] = weight_from(value != nullptr ? &value->text : nullptr, attribute,
                                      [&] { return "vertex " + name(v) + " of the " + which + " graph"; });
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const Attribute* value = graph.edge_attribute(e, attribute);
    const LabelSet& labels = graph.edge_labels(e);
    const std::string* text = value != nullptr ? &value->text : labels.size() == 1 ? labels.data() : nullptr;
    weights.edges.push_back(weight_from(text, attribute, [&] {
      const auto [u, v] = graph.ends(e);
      return "the edge from " + name(u) + " to " + name(v) + " of the " + which + " graph";
    }));
  }
  return weights;
}

}  // namespace

Weights::Weights(const GraphPair& graphs, const Weighting& weighting)
    : graphs_(graphs.unbundled()), weighting_(weighting) {
  if (graphs.first().vertex_count() != graphs.second().vertex_count()) {
    throw InputError("weighted matching needs graphs of one size, but these have " +
                     std::to_string(graphs.first().vertex_count()) + " and " +
                     std::to_string(graphs.second().vertex_count()) + " vertices; ged compares graphs of any sizes");
  }
  const auto weighs_vertices = [&](const Graph& graph) {
    return std::ranges::binary_search(graph.vertex_attribute_names(), weighting.attribute);
  };
  const bool of_vertices = weighs_vertices(graphs.first()) || weighs_vertices(graphs.second());
  first_ = weights_of(graphs_.first(), weighting.attribute, of_vertices, "first");
  second_ = weights_of(graphs_.second(), weighting.attribute, of_vertices, "second");
}

double Weights::cost(double of_first, double of_second) const {
  const double difference = of_first - of_second;
  if (convex()) return weighting_.difference == Difference::abs ? std::abs(difference) : difference * difference;
  const double cost = weighting_.function(difference);
  if (!(cost >= 0 && cost <= heaviest_weight * heaviest_weight)) {
    throw UsageError("the difference function must return a number from 0 to 1e200, but does not for " +
                     format_number(difference));
  }
  return cost;
}

double Weights::edge_cost(Edge e, Edge f) const {
  if (e == no_edge) return cost(0, second_.edges[f]);
  if (f == no_edge) return cost(first_.edges[e], 0);
  if (graphs_.edges_match(e, f)) return cost(first_.edges[e], second_.edges[f]);
  return cost(first_.edges[e], 0) + cost(0, second_.edges[f]);
}

qap::EdgePairs Weights::pairs(std::span<const Edge> of_first, std::span<const Edge> of_second) const {
  if (!convex() || !graphs_.all_edges_match()) {
    return qap::cheapest_pairing(of_first, of_second, [this](Edge e, Edge f) { return edge_cost(e, f); });
  }
  // Under a convex cost the cheapest pairs are those in sorted order.
  const std::size_t size = std::max(of_first.size(), of_second.size());
  const auto sorted = [size](std::span<const Edge> edges, const OfGraph& weights) {
    std::vector<Edge> padded(edges.begin(), edges.end());
    padded.resize(size, no_edge);
    std::ranges::sort(padded, {}, [&](Edge e) { return e == no_edge ? 0 : weights.edges[e]; });
    return padded;
  };
  const std::vector<Edge> own = sorted(of_first, first_);
  const std::vector<Edge> others = sorted(of_second, second_);
  qap::EdgePairs result;
  for (std::size_t k = 0; k < size; ++k) {
    if (own[k] != no_edge && others[k] != no_edge) result.emplace_back(own[k], others[k]);
  }
  return result;
}

double Weights::place_cost(std::span<const Edge> of_first, std::span<const Edge> of_second) const {
  if (of_first.size() == 1 && of_second.size() == 1) return edge_cost(of_first[0], of_second[0]);
  const bool more_in_first = of_first.size() > of_second.size();
  const std::span<const Edge> larger = more_in_first ? of_first : of_second;
  std::vector<bool> paired(larger.size(), false);
  long double total = 0;
  for (const auto& [e, f] : pairs(of_first, of_second)) {
    paired[std::ranges::lower_bound(larger, more_in_first ? e : f) - larger.begin()] = true;
    total += edge_cost(e, f);
  }
  for (std::size_t k = 0; k < larger.size(); ++k) {
    if (!paired[k]) total += more_in_first ? edge_cost(larger[k], no_edge) : edge_cost(no_edge, larger[k]);
  }
  return static_cast<double>(total);
}

}  // namespace graphmatch::internal
