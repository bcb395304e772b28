#include <graphmatch/heuristics/align/signatures.hpp>

#include <cmath>
#include <numeric>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// The share of edges that a copy is taken to keep. A tree of k edges then survives with this to the power of k.
constexpr float survival = 0.77F;
// In standard deviations. Hubs would otherwise drown all else.
constexpr float furthest = 3;
// A feature that the earlier ones explain but for this share of its variance would be mostly noise.
constexpr float least_novelty = 0.02F;
// One that has only this share to itself is trusted half as much.
constexpr float doubtful_novelty = 0.1F;
// Large graphs get fewer features, so that their time and memory stay small.
constexpr double most_dart_values = 2e7;
constexpr double most_paths = 2e7;
constexpr int fewest_features = 12;
constexpr std::size_t most_channels = 3;

using Values = std::vector<float>;

// A feature on one graph. At the dart from a to b it describes b as if that link were not there.
struct Field {
  Values at_vertices;
  Values at_darts;
};

struct Feature {
  int edges;  // of the tree that it counts
  std::array<Field, 2> fields;
  std::array<float, 2> novelty{};
};

double mean(const Values& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / std::max<double>(1, values.size());
}

double mean_product(const Values& one, const Values& other) {
  return std::transform_reduce(one.begin(), one.end(), other.begin(), 0.0) / std::max<double>(1, one.size());
}

// False if the values are all but constant.
bool standardise(Values& values) {
  const auto centre = static_cast<float>(mean(values));
  for (float& value : values) value -= centre;
  const double deviation = std::sqrt(mean_product(values, values));
  const bool varies = deviation > 1e-4 * std::abs(centre) && deviation > 1e-10 && std::isfinite(deviation);
  const float scale = varies ? static_cast<float>(1 / deviation) : 0;
  for (float& value : values) value *= scale;
  return varies;
}

bool standardise_tamely(Values& values) {
  if (!standardise(values)) return false;
  for (float& value : values) value = std::clamp(value, -furthest, furthest);
  return standardise(values);
}

void subtract(Values& values, float factor, const Values& other) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= factor * other[i];
}

// The Hermite polynomials make the powers of a normal variable uncorrelated.
void multiply_by_hermite(Values& product, const Values& values, int degree) {
  for (std::size_t i = 0; degree == 1 && i < product.size(); ++i) product[i] *= values[i];
  for (std::size_t i = 0; degree > 1 && i < product.size(); ++i) {
    float before = 1;
    float current = values[i];
    for (int k = 1; k < degree; ++k) before = std::exchange(current, values[i] * current - k * before);
    product[i] *= current;
  }
}

// By dart, how many it lies on.
struct Cycles {
  Values triangles;
  Values squares;
};

// Of a vertex at the end of a random edge, not counting that edge.
double excess_degree(const Neighbours& graph) {
  double sum = 0;
  for (const Vertex v : graph.head) sum += graph.degree(v) - 1;
  return sum / std::max(1, graph.count());
}

Cycles count_cycles(Job& job, const Neighbours& graph) {
  Cycles cycles{Values(graph.count()), Values(graph.count())};
  std::vector<int> paths(graph.size());  // of two edges, from the current vertex
  const auto neighbours = [&](Vertex v) { return std::span(graph.head).subspan(graph.start[v], graph.degree(v)); };
  for (Vertex v = 0; v < graph.size(); ++v) {
    job.stop.throw_if_requested();
    for (const Vertex u : neighbours(v)) {
      for (const Vertex w : neighbours(u)) ++paths[w];
    }
    paths[v] = 1;
    for (int d = graph.start[v]; d < graph.start[v + 1]; ++d) {
      int squares = 0;
      for (const Vertex w : neighbours(graph.head[d])) squares += paths[w] - 1;
      cycles.triangles[d] = static_cast<float>(paths[graph.head[d]]);
      cycles.squares[d] = static_cast<float>(squares);
    }
    for (const Vertex u : neighbours(v)) {
      for (const Vertex w : neighbours(u)) paths[w] = 0;
    }
  }
  job.work += graph.count() * (20 + 2 * excess_degree(graph));
  return cycles;
}

// By dart, from 0 for one on no short cycle to 1 for one on the usual number. Empty if chance explains the cycles.
Values locality(const Neighbours& graph, const Cycles& cycles) {
  const double by_chance = std::pow(excess_degree(graph), 4) / std::max(1, graph.count());
  constexpr double striking_excess = 3;
  constexpr double fewest_cycles = 0.1;
  if (mean(cycles.triangles) + mean(cycles.squares) < striking_excess * by_chance + fewest_cycles) return {};
  Values values(graph.count());
  for (int d = 0; d < graph.count(); ++d) values[d] = std::log1p(2 * cycles.triangles[d] + cycles.squares[d]);
  const auto usual = static_cast<float>(mean(values));
  for (float& value : values) value = std::min(value / usual, 1.0F);
  return values;
}

// Makes features in the order of their trees' sizes. A tree hangs a multiset of smaller trees on a neighbour.
class FeatureMaker {
 public:
  FeatureMaker(Job& job, const std::array<Cycles, 2>& cycles, const std::array<Values, 2>& locality)
      : job_(job), graphs_{&job.instance.first(), &job.instance.second()}, cycles_(cycles) {
    const double darts = 1.0 + graphs_[0]->count() + graphs_[1]->count();
    wanted_ =
        static_cast<int>(std::clamp<double>(most_dart_values / darts, fewest_features, Signatures::most_features));
    tries_left_ = 2 * wanted_;
    find_channels(locality);
  }

  std::vector<Feature> make() && {
    constexpr int largest_tree = 8;
    for (int edges = 1; edges <= largest_tree; ++edges) {
      hang(edges, edges - 1, 0);
      if (edges == 1) add_labels();
      if (edges == 2) add_cycles(edges, &Cycles::triangles);
      if (edges == 3) add_cycles(edges, &Cycles::squares);
    }
    return std::move(features_);
  }

 private:
  struct Power {
    std::size_t feature;
    int exponent;
  };
  // Weights for the darts of both graphs. Empty ones stand for 1.
  using Channel = std::array<Values, 2>;

  bool done() const { return std::ssize(features_) >= wanted_ || tries_left_ <= 0; }

  void find_channels(const Channel& locality) {
    const auto is_complete = [](const Neighbours* graph) { return graph->mean_degree() >= graph->size() - 1; };
    if (std::ranges::none_of(graphs_, is_complete)) channels_.push_back(locality);
    for (const Layer& layer : job_.instance.layers().all) {
      if (channels_.size() == most_channels) break;
      Channel channel{layer.first, layer.second};
      if (standardise_tamely(channel[0]) && standardise_tamely(channel[1])) channels_.push_back(std::move(channel));
    }
  }

  // Extends `powers_` in every way by trees with that many edges in all.
  void hang(int edges, int missing, std::size_t from) {
    for (std::size_t c = 0; missing == 0 && c < channels_.size() && !done(); ++c) {
      add({edges, {sum_over_neighbours(0, channels_[c][0]), sum_over_neighbours(1, channels_[c][1])}});
    }
    for (std::size_t k = from; k < features_.size() && !done(); ++k) {
      for (int exponent = 1; exponent * features_[k].edges <= missing; ++exponent) {
        powers_.push_back({k, exponent});
        hang(edges, missing - exponent * features_[k].edges, k + 1);
        powers_.pop_back();
      }
    }
  }

  Field sum_over_neighbours(int side, const Values& weights) {
    const Neighbours& graph = *graphs_[side];
    Values terms(graph.count(), 1);
    for (const auto& [k, exponent] : powers_) multiply_by_hermite(terms, features_[k].fields[side].at_darts, exponent);
    if (!powers_.empty()) standardise_tamely(terms);
    if (!weights.empty()) multiply_by_hermite(terms, weights, 1);
    Field field{Values(graph.size()), Values(graph.count())};
    for (Vertex v = 0; v < graph.size(); ++v) {
      const float sum = std::reduce(terms.begin() + graph.start[v], terms.begin() + graph.start[v + 1]);
      const auto scale = [](int count) { return 1 / std::sqrt(static_cast<float>(std::max(count, 1))); };
      field.at_vertices[v] = sum * scale(graph.degree(v));
      const float for_the_rest = scale(graph.degree(v) - 1);
      for (int d = graph.start[v]; d < graph.start[v + 1]; ++d) {
        field.at_darts[graph.reverse[d]] = (sum - terms[d]) * for_the_rest;
      }
    }
    return field;
  }

  template <class ValueOf>
  void add_by_vertex(int edges, const ValueOf& value_of) {
    Feature feature{edges};
    for (const int side : {0, 1}) {
      Field& field = feature.fields[side];
      for (Vertex v = 0; v < graphs_[side]->size(); ++v) field.at_vertices.push_back(value_of(side, v));
      for (const Vertex v : graphs_[side]->head) field.at_darts.push_back(field.at_vertices[v]);
    }
    add(std::move(feature));
  }

  // Each label gets a few numbers at random.
  void add_labels() {
    constexpr int numbers_a_label = 2;
    const GraphPair& graphs = job_.instance.graphs();
    for (int k = 0; k < numbers_a_label && graphs.class_count() > 1; ++k) {
      add_by_vertex(1, [&](int side, Vertex v) {
        const int label = side == 0 ? graphs.first_vertex_class(v) : graphs.second_vertex_class(v);
        return static_cast<float>(Random(numbers_a_label * label + k).real());
      });
    }
  }

  // Trees are blind to cycles, and in a regular graph see nothing at all.
  void add_cycles(int edges, Values Cycles::*length) {
    if ((cycles_[0].*length).empty() || done()) return;
    add_by_vertex(edges, [&](int side, Vertex v) {
      const auto counts = (cycles_[side].*length).begin();
      return std::sqrt(std::reduce(counts + graphs_[side]->start[v], counts + graphs_[side]->start[v + 1]));
    });
  }

  // Keeps what the earlier features do not explain, if that is enough in both graphs.
  void add(Feature feature) {
    job_.stop.throw_if_requested();
    --tries_left_;
    for (const int side : {0, 1}) {
      Field& field = feature.fields[side];
      job_.work += 6.0 * field.at_darts.size() + 0.5 * field.at_vertices.size() * features_.size();
      if (!standardise_tamely(field.at_vertices)) return;
      standardise_tamely(field.at_darts);
      for (const Feature& earlier : features_) {
        const Field& known = earlier.fields[side];
        const auto share = static_cast<float>(mean_product(field.at_vertices, known.at_vertices));
        subtract(field.at_vertices, share, known.at_vertices);
        constexpr float weakest_share = 0.2;  // darts are many, and need only be roughly uncorrelated
        if (std::abs(share) > weakest_share) subtract(field.at_darts, share, known.at_darts);
      }
      feature.novelty[side] = static_cast<float>(mean_product(field.at_vertices, field.at_vertices));
      if (feature.novelty[side] < least_novelty) return;
      standardise(field.at_vertices);
      standardise(field.at_darts);
    }
    features_.push_back(std::move(feature));
  }

  Job& job_;
  std::array<const Neighbours*, 2> graphs_;
  const std::array<Cycles, 2>& cycles_;
  std::vector<Channel> channels_;
  std::vector<Feature> features_;
  std::vector<Power> powers_;
  int wanted_;
  int tries_left_;
};

}  // namespace

// Each feature is taken to be a pair of correlated normal variables.
Signatures::Signatures(Job& job) : first_(job.instance.rows()), second_(job.instance.columns()) {
  const Neighbours& first = job.instance.first();
  const Neighbours& second = job.instance.second();
  std::array<Cycles, 2> cycles;
  if (first.count() * excess_degree(first) + second.count() * excess_degree(second) <= most_paths) {
    cycles = {count_cycles(job, first), count_cycles(job, second)};
    locality_ = {locality(first, cycles[0]), locality(second, cycles[1])};
    if (locality_[0].empty() || locality_[1].empty()) locality_ = {};
  }
  const std::vector<Feature> features = FeatureMaker(job, cycles, locality_).make();
  for (std::size_t k = 0; k < features.size(); ++k) {
    const float novelty = std::min(features[k].novelty[0], features[k].novelty[1]);
    const float trust = novelty * (1 + doubtful_novelty) / (novelty + doubtful_novelty);
    const float correlation = trust * std::pow(survival, static_cast<float>(features[k].edges));
    const float unexplained = 1 - correlation * correlation;
    const float weight = correlation / unexplained;
    const float scale = std::sqrt(weight) * resolution;
    const float constant = std::log(unexplained) / 4;
    for (const int side : {0, 1}) {
      for (std::size_t v = 0; v < features[k].fields[side].at_vertices.size(); ++v) {
        const float value = std::clamp(features[k].fields[side].at_vertices[v], -furthest, furthest);
        Signature& signature = (side == 0 ? first_ : second_)[v];
        signature.features[k] = static_cast<std::int16_t>(value * scale);
        signature.offset -= weight * correlation * value * value / 2 + constant;
      }
    }
  }
}

}  // namespace graphmatch::internal::align
