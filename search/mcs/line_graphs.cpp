#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mcs/line_graphs.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

bool has_faithful_line_graph(const Graph& graph) {
  constexpr int most_triangles = 4;
  if (graph.directed() || graph.has_loops() ||
      graph.edge_count() > std::min(mcs_most_class_vertices, 2 * graph.vertex_count())) {
    return false;
  }
  int triangle_sides = 0;
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    for (const Vertex w : graph.out(u)) triangle_sides += w != v && graph.find_edge(v, w) != no_edge;
  }
  return triangle_sides <= 3 * most_triangles;
}

// A vertex for each edge, labelled by it and its ends, and an edge for each shared end, labelled by that.
Graph line_graph(const GraphPair& graphs, bool first) {
  const Graph& graph = first ? graphs.first() : graphs.second();
  const auto label = [&](Vertex v) {
    return std::to_string(first ? graphs.first_vertex_class(v) : graphs.second_vertex_class(v));
  };
  GraphBuilder builder;
  builder.add_numbered_vertices(graph.edge_count());
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [low, high] = std::minmax({label(graph.ends(e).source), label(graph.ends(e).target)});
    std::string text = std::to_string(first ? graphs.first_edge_class(e) : graphs.second_edge_class(e));
    builder.add_vertex_label(e, text.append(" ").append(low).append(" ").append(high));
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Edge e : graph.out_edges(v)) {
      for (const Edge f : graph.out_edges(v)) {
        if (e < f) builder.add_edge_label(builder.add_edge(e, f), label(v));
      }
    }
  }
  return builder.build();
}

// The pairs of vertices behind pairs of edges. Where a triangle meets a star, the pair that comes first stays.
class Lifting {
 public:
  Lifting(const GraphPair& graphs, const Mapping& edges)
      : graphs_(graphs),
        image_(graphs.first().vertex_count(), unmatched),
        used_(graphs.second().vertex_count(), false) {
    for (const auto& [e, f] : edges) {
      for (const auto& [other_e, other_f] : edges) {
        const Vertex a = e < other_e ? shared_end(graphs.first(), e, other_e) : unmatched;
        if (a != unmatched) take(a, shared_end(graphs.second(), f, other_f));
      }
    }
    for (const auto& [e, f] : edges) {
      const auto [a, b] = graphs.first().ends(e);
      const auto [x, y] = graphs.second().ends(f);
      for (const Pair pair : {Pair{a, x}, Pair{b, y}, Pair{a, y}, Pair{b, x}}) take(pair.first, pair.second);
    }
  }

  const Mapping& mapping() const { return pairs_; }

 private:
  static Vertex shared_end(const Graph& graph, Edge one, Edge other) {
    const auto [u, v] = graph.ends(one);
    const auto [s, t] = graph.ends(other);
    if (u == s || u == t) return u;
    return v == s || v == t ? v : unmatched;
  }

  void take(Vertex a, Vertex x) {
    if (image_[a] != unmatched || used_[x] || !graphs_.vertices_match(a, x)) return;
    image_[a] = x;
    used_[x] = true;
    pairs_.push_back({a, x});
  }

  const GraphPair& graphs_;
  std::vector<Vertex> image_;
  std::vector<bool> used_;
  Mapping pairs_;
};

bool is_common_subgraph(const McsModel& model, const Mapping& mapping) {
  try {
    check_mcs(model.graphs(), mapping, model.variant());
    return true;
  } catch (const InvalidMapping&) {
    return false;
  }
}

}  // namespace

void search_line_graphs(const McsModel& model, Run& run) {
  const GraphPair& graphs = model.graphs();
  if (!model.variant().edges || !run.unconstrained() || !graphs.matches_by_class() || graphs.has_bundles() ||
      !has_faithful_line_graph(graphs.first()) || !has_faithful_line_graph(graphs.second())) {
    return;
  }
  McsOptions options;
  options.connected = model.variant().connected;
  options.min_size = static_cast<int>(std::max(run.score_to_beat() + 1, 0.0));
  options.cancellation = &run.cancellation();
  options.memory_limit = run.options().memory_limit;
  options.threads = run.options().threads;
  options.seed = run.seed();
  options.on_solution = [&](const Mapping& edges) {
    const Lifting lifting(graphs, edges);
    if (is_common_subgraph(model, lifting.mapping())) run.offer(lifting.mapping());
    return true;
  };
  std::uint64_t nodes = 0;
  const auto pass_on = [&](const Result& result) {
    run.add_nodes(result.stats.nodes - std::exchange(nodes, result.stats.nodes));
    if (result.status == Status::unsatisfiable) run.prove_bound(*options.min_size - 1);
    if (result.bound) run.prove_bound(*result.bound);
  };
  // A stopped run takes no more bounds, so one that may be stopped needs them as they come.
  if (run.options().time_limit || run.options().cancellation != nullptr) options.on_progress = pass_on;
  pass_on(solve_mcs(line_graph(graphs, true), line_graph(graphs, false), options));
}

}  // namespace graphmatch::internal::mcs
