#include <graphmatch/heuristics/sub/uniformity.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::sub {
namespace {

// Path counts tell pairs apart while the mean number of common neighbours is below this.
constexpr double many_common_neighbours = 2;
// The variance of the degrees, over what independent edges would give. Less means a regular structure, whose symmetry
// and path counts pay; more means hubs, which the degree filters find.
constexpr double least_spread = 0.5;
constexpr double most_spread = 1.6;
// More triangles than this, over what independent edges would give, mean dense spots.
constexpr double most_clustering = 1.5;
// So many samples take well under a millisecond, and err by less than the margin.
constexpr int samples = 1000;
constexpr double sampling_margin = 0.02;

// How often two neighbours of a vertex are adjacent.
double clustering(const Graph& graph) {
  Random random(0);
  int adjacent = 0;
  for (int i = 0; i < samples; ++i) {
    const auto around = graph.out(random.below(graph.vertex_count()));
    const int size = static_cast<int>(around.size());
    if (size == 0) continue;
    const Vertex one = around[random.below(size)];
    adjacent += row_holds(graph.out(one), around[random.below(size)]) ? 1 : 0;
  }
  return static_cast<double>(adjacent) / samples;
}

}  // namespace

bool is_dense_and_uniform(const Graph& target) {
  const double size = target.vertex_count();
  double mean = 0;
  double mean_square = 0;
  for (Vertex x = 0; x < target.vertex_count(); ++x) {
    const auto degree = static_cast<double>(target.out(x).size());
    mean += degree / size;
    mean_square += degree * degree / size;
  }
  const double variance = mean_square - mean * mean;
  const double independent = mean * (1 - mean / size);
  return mean_square > many_common_neighbours * size && variance > least_spread * independent &&
         variance < most_spread * independent && clustering(target) < most_clustering * mean / size + sampling_margin;
}

}  // namespace graphmatch::internal::sub
