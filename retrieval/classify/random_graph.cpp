#include <graphmatch/instances/graph/bundles.hpp>
#include <graphmatch/retrieval/classify/random_graph.hpp>
#include <graphmatch/search/iso/cheapest.hpp>

#include <cmath>

namespace graphmatch::internal {
namespace {

int count_of(const std::map<int, int>& counts, int outcome) {
  const auto found = counts.find(outcome);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace

Observation::Observation(const Graph& given)
    : graph(given), places(given.has_parallel_edges() ? bundled(given, true) : given) {}

RandomGraph::RandomGraph(const Observation& structure, const KeyOptions& kind)
    : structure_(structure.graph),
      places_(structure.places),
      kind_(kind),
      at_vertex_(places_.vertex_count()),
      at_edge_(places_.edge_count()) {}

std::vector<Vertex> RandomGraph::align(const Observation& observed, double added) const {
  // Whole numbers add up exactly, so that the search can cut off the many isomorphisms that tie.
  constexpr int cost_steps = 1 << 24;  // fine enough to rank, and sums stay far from overflow
  const double whole = std::log(samples_ + added);
  const double unit = std::max(whole - std::log(added), 1e-9) / cost_steps;
  const auto cost = [&](int count) { return std::llround((whole - std::log(count + added)) / unit); };
  const iso::PairCosts costs{
      .vertex = [&](Vertex a, Vertex x) { return cost(count_of(at_vertex_[x], observed.at_vertex(a))); },
      .edge = [&](Edge e, Edge f) { return cost(count_of(at_edge_[f], observed.at_edge(e))); }};
  return iso::cheapest_isomorphism(observed.graph, structure_, costs, kind_);
}

void RandomGraph::add(const Observation& sample, double added) {
  const std::vector<Vertex> image = align(sample, added);
  for (Vertex a = 0; a < image.size(); ++a) ++at_vertex_[image[a]][sample.at_vertex(a)];
  for (Edge e = 0; e < at_edge_.size(); ++e) ++at_edge_[image_of(sample.places.ends(e), image)][sample.at_edge(e)];
  ++samples_;
}

double RandomGraph::log_probability(const Observation& observed, const Smoothing& smoothing) const {
  const std::vector<Vertex> image = align(observed, smoothing.added);
  const auto term = [&](const Counts& counts, int outcome, std::size_t outcomes) {
    return std::log(count_of(counts, outcome) + smoothing.added) -
           std::log(samples_ + smoothing.added * static_cast<double>(outcomes));
  };
  double sum = 0;
  for (Vertex a = 0; a < image.size(); ++a) {
    sum += term(at_vertex_[image[a]], observed.at_vertex(a), smoothing.vertex_outcomes);
  }
  for (Edge e = 0; e < at_edge_.size(); ++e) {
    sum += term(at_edge_[image_of(observed.places.ends(e), image)], observed.at_edge(e), smoothing.edge_outcomes);
  }
  return sum;
}

}  // namespace graphmatch::internal
