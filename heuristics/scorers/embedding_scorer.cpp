#include <graphmatch/heuristics/scorers/assignment_scorer.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>

#include <cmath>

namespace graphmatch::internal {
namespace local {
namespace {

// Mismatches are counted edge by edge, so sizes are those of the graphs with their parallel edges.
const Graph& smaller_graph(const GraphPair& bundled) {
  const GraphPair& graphs = bundled.unbundled();
  const auto size = [](const Graph& graph) { return std::pair(graph.vertex_count(), graph.edge_count()); };
  return size(graphs.first()) <= size(graphs.second()) ? graphs.first() : graphs.second();
}

bool first_is_smaller(const GraphPair& graphs) { return &smaller_graph(graphs) == &graphs.unbundled().first(); }

// A vertex with the wrong labels costs 1, and an edge more than all vertices together.
double edge_penalty(const GraphPair& graphs) { return smaller_graph(graphs).vertex_count() + 1.0; }

GainTable embedding_table(const GraphPair& graphs, double edge_gain) {
  const auto own_gain = [&graphs, edge_gain](Pair pair) {
    return graphs.vertices_match(pair.first, pair.second) ? 1 + edge_gain * common_loops(graphs, pair) : 0;
  };
  const auto link_gain = [&graphs, edge_gain](Pair pair, const Link& link, const Link& image) {
    const bool ends_match = graphs.vertices_match(pair.first, pair.second) && graphs.vertices_match(link.to, image.to);
    return ends_match ? edge_gain * common_arcs(graphs, link, image) : 0;
  };
  return {graphs, own_gain, link_gain};
}

// An induced embedding pays for every edge among its images, and is paid back for those that it carries.
class EmbeddingScorer final : public AssignmentScorer {
 public:
  EmbeddingScorer(const GraphPair& graphs, bool induced)
      : AssignmentScorer(
            graphs, embedding_table(graphs, (induced ? 2 : 1) * edge_penalty(graphs)),
            -edge_penalty(graphs) * smaller_graph(graphs).edge_count() - smaller_graph(graphs).vertex_count(), true),
        penalty_(edge_penalty(graphs)) {
    for (Vertex x = 0; induced && x < graphs.second().vertex_count(); ++x) {
      prices_.push_back(price_of(graphs.second().loop(x)));
    }
  }

  double score() const override { return AssignmentScorer::score() - paid_; }
  bool is_solution() const override { return score() == 0 && first_is_smaller(graphs()); }

  void gains(Vertex a, std::span<double> row) override {
    AssignmentScorer::gains(a, row);
    if (prices_.empty()) return;
    const Side& second = table_.second();
    const Vertex y = table_.first().partner(a);
    const double refund = y == unmatched ? 0 : prices_[y];
    for (Vertex x = 0; x < second.size(); ++x) row[x] += second.matched(x) ? 0 : refund - prices_[x];
    if (y == unmatched) return;
    for (const Link& link : second.links(y)) row[link.to] += second.matched(link.to) ? 0 : price_of(link);
  }

 private:
  void add(Pair pair) override {
    AssignmentScorer::add(pair);
    pay_for(pair.second, 1);
  }

  void remove(Pair pair) override {
    AssignmentScorer::remove(pair);
    pay_for(pair.second, -1);
  }

  double price_of(Edge f) const {
    if (f == no_edge) return 0;
    if (!graphs().has_bundles()) return penalty_;
    const auto [x, y] = graphs().second().ends(f);
    return penalty_ * static_cast<double>(graphs().second_edges_between(x, y).size());
  }
  double price_of(const Link& link) const { return price_of(link.out) + price_of(link.in); }

  void pay_for(Vertex x, double sign) {
    if (prices_.empty()) return;
    paid_ += sign * prices_[x];
    for (const Link& link : table_.second().links(x)) prices_[link.to] += sign * price_of(link);
  }

  double penalty_;
  std::vector<double> prices_;  // of each vertex's edges to the images; empty unless induced
  double paid_ = 0;
};

}  // namespace
}  // namespace local

std::shared_ptr<MoveScorer> embedding_scorer(const GraphPair& graphs, bool induced) {
  return std::make_shared<local::EmbeddingScorer>(graphs, induced && local::first_is_smaller(graphs));
}

double mismatch_of_score(const GraphPair& graphs, double score) {
  const double mismatched_edges = std::floor(std::abs(score) / local::edge_penalty(graphs));
  return mismatched_edges / std::max(1, local::smaller_graph(graphs).edge_count());
}

}  // namespace graphmatch::internal
