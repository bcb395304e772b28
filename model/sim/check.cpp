#include <graphmatch/model/sim/check.hpp>

#include <algorithm>

namespace graphmatch::internal::sim {
namespace {

class Judge {
 public:
  Judge(const Weights& weights, const Mapping& mapping) : weights_(weights) {
    check_relation(weights.graphs(), mapping);
    for (const int side : {0, 1}) partners_[side].resize(weights.graph(side).vertex_count());
    for (const auto& [a, x] : mapping) {
      partners_[0][a].push_back(x);
      partners_[1][x].push_back(a);
    }
    for (const int side : {0, 1}) {
      for (std::vector<Vertex>& partners : partners_[side]) {
        std::sort(partners.begin(), partners.end());
        require_valid(partners.size() <= weights.measure().max_partners.value_or(partners.size()),
                      "gives a vertex too many partners");
      }
    }
  }

  /// Visits each feature with its weight, and with whether it is shared.
  template <class Visit>
  void for_each_feature(const Visit& visit) const {
    for (const int side : {0, 1}) {
      const Graph& own = weights_.graph(side);
      for (Vertex v = 0; v < own.vertex_count(); ++v) {
        for (const std::string& label : weights_.feature_labels(own.vertex_labels(v))) {
          visit(Feature{static_cast<Side>(side), v, std::nullopt, label}, weights_.of_vertex(side, v, label),
                vertex_shares(side, v, label));
        }
      }
      for (Edge e = 0; e < own.edge_count(); ++e) {
        for (const std::string& label : weights_.feature_labels(own.edge_labels(e))) {
          visit(Feature{static_cast<Side>(side), own.ends(e).source, own.ends(e).target, label},
                weights_.of_edge(side, e, label), edge_shares(side, e, label));
        }
      }
    }
  }

  template <class Visit>
  void for_each_split(const Visit& visit) const {
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < partners_[side].size(); ++v) {
        const std::vector<Vertex>& partners = partners_[side][v];
        if (partners.size() < 2) continue;
        visit(Split{static_cast<Side>(side), v, partners},
              weights_.of_split(side, v) + weights_.of_partner(side, v) * partners.size());
      }
    }
  }

  /// The value of f on the shared features, or on all.
  double f(bool all) const {
    std::vector<Feature> features;
    double sum = 0;
    for_each_feature([&](Feature feature, double weight, bool shared) {
      if (!shared && !all) return;
      sum += weight;
      if (weights_.measure().f) features.push_back(std::move(feature));
    });
    return weights_.measure().f ? weights_.f(features) : sum;
  }

  double g() const {
    std::vector<Split> splits;
    double sum = 0;
    for_each_split([&](Split split, double cost) {
      sum += cost;
      splits.push_back(std::move(split));
    });
    return weights_.measure().g ? weights_.g(splits) : sum;
  }

 private:
  bool vertex_shares(int side, Vertex v, const std::string& label) const {
    return std::any_of(partners_[side][v].begin(), partners_[side][v].end(), [&](Vertex x) {
      return weights_.has_feature(weights_.graph(1 - side).vertex_labels(x), label) &&
             (side == 0 ? weights_.graphs().vertices_match(v, x) : weights_.graphs().vertices_match(x, v));
    });
  }

  // Of the parallel edges with the label, the first are shared: as many as can be paired one to one with those
  // between any two partners.
  bool edge_shares(int side, Edge e, const std::string& label) const {
    const GraphPair& graphs = weights_.graphs();
    const Graph& other = weights_.graph(1 - side);
    const auto [u, v] = weights_.graph(side).ends(e);
    const bool simple = !graphs.first().has_parallel_edges() && !graphs.second().has_parallel_edges();
    for (const Vertex x : partners_[side][u]) {
      for (const Vertex y : partners_[side][v]) {
        const Edge twin = other.find_edge(x, y);
        if (twin == no_edge) continue;
        if (simple) {
          const bool alike = side == 0 ? graphs.edges_match(e, twin) : graphs.edges_match(twin, e);
          if (alike && weights_.has_feature(other.edge_labels(twin), label)) return true;
          continue;
        }
        const std::vector<Edge> own = weights_.edges_with(side, {u, v}, label);
        const std::vector<Edge> others = weights_.edges_with(1 - side, {x, y}, label);
        const auto pairs = side == 0 ? graphs.pair_edges(own, others) : graphs.pair_edges(others, own);
        if (std::ranges::find(own, e) - own.begin() < std::ssize(pairs)) return true;
      }
    }
    return false;
  }

  const Weights& weights_;
  std::array<std::vector<std::vector<Vertex>>, 2> partners_;
};

}  // namespace

double check(const Weights& weights, const Mapping& mapping) {
  const Judge judge(weights, mapping);
  return judge.f(false) - judge.g();
}

Explanation explain(const Weights& weights, const Mapping& mapping) {
  const Judge judge(weights, mapping);
  const double scale = weights.scale();
  const double score = judge.f(false) - judge.g();
  const double total = judge.f(true);
  Explanation explanation{score / scale, total / scale, similarity_of(score, total)};
  judge.for_each_feature([&](Feature feature, double weight, bool shared) {
    explanation.features.push_back({std::move(feature), weight / scale, shared});
  });
  judge.for_each_split([&](Split split, double cost) {
    explanation.splits.push_back({std::move(split), cost / scale});
  });
  return explanation;
}

}  // namespace graphmatch::internal::sim
