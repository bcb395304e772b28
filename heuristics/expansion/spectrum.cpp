#include <graphmatch/heuristics/expansion/spectrum.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/numbers/eigenvalues.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::expansion {
namespace {

// One subgraph of this size takes about a third of a second, during which no limit is heeded.
constexpr std::size_t most_vertices = 1000;

std::vector<Vertex> children_of(const Graph& graph, Vertex v) {
  std::vector<Vertex> children(graph.out(v).begin(), graph.out(v).end());
  children.erase(std::unique(children.begin(), children.end()), children.end());
  return children;
}

}  // namespace

double spectral_sum(const Graph& graph, std::span<const Vertex> subgraph) {
  const std::size_t size = subgraph.size();
  if (size > most_vertices) {
    throw InputError("the spectrum takes subgraphs of up to " + std::to_string(most_vertices) + " vertices");
  }
  std::map<Vertex, std::size_t> places;
  for (const Vertex v : subgraph) places.emplace(v, places.size());
  // The squared magnitudes are the eigenvalues of the matrix times its transpose, which is symmetric.
  std::vector<double> product(size * size, 0);
  for (const Vertex v : subgraph) {
    std::map<std::size_t, double> row;
    for (const Vertex child : graph.out(v)) ++row[places[child]];
    for (const Vertex parent : graph.in(v)) {
      if (places.contains(parent)) --row[places[parent]];
    }
    for (const auto& [i, one] : row) {
      for (const auto& [j, other] : row) product[i * size + j] += one * other;
    }
  }
  constexpr double steps = 1e9;  // like subgraphs must tie, whatever the order of their vertices
  std::vector<double> squares = eigenvalues(product, size);
  squares.resize(children_of(graph, subgraph[0]).size());
  double sum = 0;
  for (const double square : squares) sum += square * steps > 1 ? std::sqrt(square) : 0;
  return std::round(sum * steps) / steps;
}

std::vector<double> signature_of(const Graph& graph, Vertex v, std::span<const double> sums) {
  std::vector<double> signature{sums[v]};
  for (const Vertex child : children_of(graph, v)) signature.push_back(sums[child]);
  std::sort(signature.begin() + 1, signature.end(), std::greater());
  return signature;
}

double signature_distance(std::span<const double> one, std::span<const double> other) {
  double apart = 0;
  double of_one = 0;
  double of_other = 0;
  for (std::size_t i = 0; i < std::max(one.size(), other.size()); ++i) {
    const double p = i < one.size() ? one[i] : 0;
    const double q = i < other.size() ? other[i] : 0;
    apart += (p - q) * (p - q);
    of_one += p * p;
    of_other += q * q;
  }
  return apart == 0 ? 0 : std::sqrt(apart) / (std::sqrt(of_one) + std::sqrt(of_other));
}

}  // namespace graphmatch::internal::expansion
