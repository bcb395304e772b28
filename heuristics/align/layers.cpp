#include <graphmatch/heuristics/align/layers.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace graphmatch::internal::align {
namespace {

// Each term costs the dense searches as much again. Terms that only approximate the gains are worth less.
constexpr std::size_t most_exact_terms = 6;
constexpr std::size_t most_rough_terms = 3;
// Of the largest gain. Gains come rounded, and floats keep little more than this.
constexpr double tolerance = 2e-5;

// Some edges at random, and one of each of the first few classes.
template <class ClassOf>
std::vector<Edge> sample_edges(int count, const ClassOf& class_of) {
  constexpr int of_each_sort = 40;
  std::vector<Edge> sample(count <= 2 * of_each_sort ? count : 0);
  std::iota(sample.begin(), sample.end(), 0);
  if (std::ssize(sample) == count) return sample;
  Random random(count);
  while (sample.size() < of_each_sort) sample.push_back(random.below(count));
  std::set<int> classes;
  for (Edge e = 0; e < count && classes.size() < of_each_sort; ++e) {
    if (classes.insert(class_of(e)).second) sample.push_back(e);
  }
  return sample;
}

// Scaled first, since weights may be too large to square.
double root_mean_square(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  if (largest == 0) return 0;
  double sum = 0;
  for (const double value : values) sum += (value / largest) * (value / largest);
  return largest * std::sqrt(sum / static_cast<double>(values.size()));
}

std::vector<float> on_darts(const qap::Darts& darts, std::span<const double> values, double scale) {
  constexpr double largest = 1e12;  // sums of products stay finite
  std::vector<float> result(darts.count());
  for (int d = 0; d < darts.count(); ++d) {
    if (darts.edge[d] == no_edge) continue;
    result[d] = static_cast<float>(std::clamp(values[darts.edge[d]] * scale, -largest, largest));
  }
  return result;
}

std::vector<float> reversed(const qap::Darts& darts, const std::vector<float>& values) {
  std::vector<float> result(values.size());
  for (int d = 0; d < darts.count(); ++d) result[d] = values[darts.reverse[d]];
  return result;
}

struct Term {
  std::vector<double> first;
  std::vector<double> second;
};

}  // namespace

Layers::Layers(const GraphPair& graphs, const qap::Darts& first, const qap::Darts& second,
               const std::function<double(Edge, Edge)>& edge_gain, const Cancellation& stop) {
  const int first_count = graphs.first().edge_count();
  const int second_count = graphs.second().edge_count();
  const std::vector<Edge> rows = sample_edges(first_count, [&](Edge e) { return graphs.first_edge_class(e); });
  const std::vector<Edge> columns = sample_edges(second_count, [&](Edge f) { return graphs.second_edge_class(f); });
  const auto is_smaller = [](double one, double other) { return std::abs(one) < std::abs(other); };
  std::vector<double> rest;  // what the terms leave of the sample's gains
  double sum = 0;
  for (const Edge e : rows) {
    for (const Edge f : columns) sum += std::abs(rest.emplace_back(edge_gain(e, f)));
  }
  if (sum == 0) return;
  unit = sum / static_cast<double>(std::ssize(rest) - std::ranges::count(rest, 0.0));
  const double negligible = tolerance * std::abs(std::ranges::max(rest, is_smaller));

  std::vector<Term> terms;
  while (true) {
    const std::size_t at = std::ranges::max_element(rest, is_smaller) - rest.begin();
    const double pivot = rest[at];
    exact = std::abs(pivot) <= negligible;
    if (exact || terms.size() == most_exact_terms) break;
    const auto left_over = [&](Edge e, Edge f) {
      stop.throw_if_requested();
      double gain = edge_gain(e, f);
      for (const Term& term : terms) gain -= term.first[e] * term.second[f];
      return gain;
    };
    Term term{std::vector<double>(first_count), std::vector<double>(second_count)};
    for (Edge e = 0; e < first_count; ++e) term.first[e] = left_over(e, columns[at % columns.size()]);
    for (Edge f = 0; f < second_count; ++f) term.second[f] = left_over(rows[at / columns.size()], f) / pivot;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      rest[i] -= term.first[rows[i / columns.size()]] * term.second[columns[i % columns.size()]];
    }
    terms.push_back(std::move(term));
  }
  if (!exact) terms.resize(most_rough_terms);
  for (const Term& term : terms) {
    // Both factors get the same size, so that like edges have like numbers.
    const double second_scale = std::sqrt(root_mean_square(term.first) / unit / root_mean_square(term.second));
    add(graphs.directed(), first, second, term.first, term.second, 1 / (unit * second_scale), second_scale);
  }
}

Layers::Layers(const GraphPair& graphs, const qap::Darts& first, const qap::Darts& second, AbsoluteWeights weights)
    : kernel(Kernel::minimum) {
  const double usual_weight = std::min(root_mean_square(weights.first), root_mean_square(weights.second));
  if (usual_weight == 0) return;
  unit = usual_weight / weights.resolution;
  for (const double sign : {1, -1}) {
    const auto part = [sign](std::span<const double> values) {
      std::vector<double> result(values.size());
      std::ranges::transform(values, result.begin(), [sign](double value) { return std::max(sign * value, 0.0); });
      return result;
    };
    const Term term{part(weights.first), part(weights.second)};
    if (std::ranges::max(term.first) == 0 || std::ranges::max(term.second) == 0) continue;
    add(graphs.directed(), first, second, term.first, term.second, 2 / usual_weight, 2 / usual_weight);
  }
}

void Layers::add(bool directed, const qap::Darts& first, const qap::Darts& second, std::span<const double> of_first,
                 std::span<const double> of_second, double first_scale, double second_scale) {
  const int index = static_cast<int>(all.size());
  Layer along{on_darts(first, of_first, first_scale), on_darts(second, of_second, second_scale), index};
  if (!directed) return all.push_back(std::move(along));
  Layer against{reversed(first, along.first), reversed(second, along.second), index};
  const bool first_is_symmetric = along.first == against.first;
  if (kernel == Kernel::product && (first_is_symmetric || along.second == against.second)) {
    // The two products share a factor.
    std::vector<float>& other = first_is_symmetric ? along.second : along.first;
    std::ranges::transform(other, first_is_symmetric ? against.second : against.first, other.begin(), std::plus());
    return all.push_back(std::move(along));
  }
  along.mirror = index + 1;
  all.push_back(std::move(along));
  all.push_back(std::move(against));
}

}  // namespace graphmatch::internal::align
