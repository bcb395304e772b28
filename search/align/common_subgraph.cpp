#include <graphmatch/heuristics/scorers/assignment_scorer.hpp>
#include <graphmatch/search/align/common_subgraph.hpp>

#include <boost/pending/disjoint_sets.hpp>

#include <set>

namespace graphmatch::internal::align {
namespace {

Edge image_of(Ends ends, const Images& images, const Graph& other) {
  const Vertex x = images[ends.source];
  const Vertex y = images[ends.target];
  return x == unmatched || y == unmatched ? no_edge : other.find_edge(x, y);
}

// By vertex, those that it cannot be in an induced subgraph with; maybe itself.
std::vector<std::vector<Vertex>> conflicts_in(const GraphPair& graphs, const Images& images) {
  std::vector<std::vector<Vertex>> conflicts(images.size());
  Images owners(graphs.second().vertex_count(), unmatched);
  for (Vertex a = 0; a < std::ssize(images); ++a) {
    if (images[a] != unmatched) owners[images[a]] = a;
  }
  const auto note = [&](Vertex a, Vertex b) {
    if (a == unmatched || b == unmatched || images[a] == unmatched || images[b] == unmatched) return;
    conflicts[a].push_back(b);
    conflicts[b].push_back(a);
  };
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const Ends ends = graphs.first().ends(e);
    const Edge f = image_of(ends, images, graphs.second());
    if (f == no_edge || !graphs.edges_match(e, f)) note(ends.source, ends.target);
  }
  for (Edge f = 0; f < graphs.second().edge_count(); ++f) {
    const Ends ends = graphs.second().ends(f);
    if (image_of(ends, owners, graphs.first()) == no_edge) note(owners[ends.source], owners[ends.target]);
  }
  return conflicts;
}

// Keeps the vertex with the fewest conflicts and drops its rivals, again and again.
void make_induced(const GraphPair& graphs, const Context& context, Images& images) {
  const std::vector<std::vector<Vertex>> conflicts = conflicts_in(graphs, images);
  std::vector<std::size_t> left(images.size());
  const auto rank = [&](Vertex a) { return std::tuple(context.is_free(a), left[a], a); };
  std::set<std::tuple<bool, std::size_t, Vertex>> open;
  for (Vertex a = 0; a < std::ssize(images); ++a) {
    left[a] = conflicts[a].size();
    if (left[a] > 0) open.insert(rank(a));
  }
  const auto drop = [&](Vertex a) {
    if (open.erase(rank(a)) == 0) return;
    images[a] = unmatched;
    for (const Vertex b : conflicts[a]) {
      if (open.erase(rank(b)) == 0) continue;
      --left[b];
      open.insert(rank(b));
    }
  };
  for (Vertex a = 0; a < std::ssize(images); ++a) {
    if (std::ranges::find(conflicts[a], a) != conflicts[a].end()) drop(a);
  }
  while (!open.empty()) {
    const Vertex a = std::get<Vertex>(open.extract(open.begin()).value());
    for (const Vertex b : conflicts[a]) drop(b);
  }
}

}  // namespace

Aim common_subgraph_aim(const GraphPair& graphs, McsVariant variant) {
  if (variant.edges) {
    return {{.vertices = [&graphs](Vertex a, Vertex x) { return graphs.vertices_match(a, x) ? 0 : no_move; },
             .edges = [&graphs](Edge e, Edge f) { return local::common_in_bundles(graphs, e, f); }}};
  }
  const auto of_vertices = [&graphs](Vertex a, Vertex x) {
    // A little less than one edge without a partner costs, so that the best mappings have no such edge.
    constexpr double worth = 0.48;
    const Edge e = graphs.first().loop(a);
    const Edge f = graphs.second().loop(x);
    const bool loops_agree = e == no_edge || f == no_edge ? e == f : graphs.edges_match(e, f);
    // The gain of common loops is added later.
    return loops_agree && graphs.vertices_match(a, x) ? worth - (e == no_edge ? 0 : 1) : no_move;
  };
  const auto of_edges = [&graphs](Edge e, Edge f) { return graphs.edges_match(e, f) ? 1 : 0; };
  return {.gains = {.vertices = of_vertices, .edges = of_edges}, .induced = true};
}

void cut_to_common_subgraph(const GraphPair& graphs, McsVariant variant, const Context& context, Images& images) {
  if (!variant.edges) make_induced(graphs, context, images);
  const int size = graphs.first().vertex_count();
  boost::disjoint_sets_with_storage<> components(size);
  std::vector<double> scores(size, variant.edges ? 0 : 1);  // by vertex
  for (Edge e = 0; e < graphs.first().edge_count(); ++e) {
    const Ends ends = graphs.first().ends(e);
    const Edge f = image_of(ends, images, graphs.second());
    const double common = f == no_edge ? 0 : local::common_in_bundles(graphs, e, f);
    if (common == 0) continue;
    components.union_set(ends.source, ends.target);
    if (variant.edges) scores[ends.source] += common;
  }
  struct Worth {
    int pins = 0;
    double score = 0;
  };
  std::vector<Worth> worths(size);  // by component
  for (Vertex a = 0; a < size; ++a) {
    if (images[a] != unmatched) worths[components.find_set(a)].score += scores[a];
  }
  if (const SideRules* rules = context.rules()) {
    for (const Pair pin : rules->constraints().pins) ++worths[components.find_set(pin.first)].pins;
  }
  const auto best =
      std::ranges::max_element(worths, {}, [](Worth worth) { return std::pair(worth.pins, worth.score); });
  for (Vertex a = 0; a < size; ++a) {
    const Worth& worth = worths[components.find_set(a)];
    const bool stays = variant.connected ? &worth == &*best && worth.score > 0 : worth.score > 0 || !context.is_free(a);
    if (!stays) images[a] = unmatched;
  }
}

}  // namespace graphmatch::internal::align
