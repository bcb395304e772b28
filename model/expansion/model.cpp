#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/expansion/arcs.hpp>
#include <graphmatch/model/expansion/model.hpp>

namespace graphmatch::internal {
namespace {

bool has_parallel_arcs(const GraphPair& graphs) {
  return graphs.first().has_parallel_edges() || graphs.second().has_parallel_edges();
}

GraphPair bundled(const GraphPair& graphs) {
  if (!has_parallel_arcs(graphs)) return graphs;
  const Graph first = GraphBuilder(graphs.first()).build(Repeats::merge);
  const Graph second = GraphBuilder(graphs.second()).build(Repeats::merge);
  Comparison comparison{.labels = LabelRule::ignore};
  comparison.vertices = [&graphs](Vertex a, Vertex x) { return graphs.vertices_match(a, x); };
  if (!graphs.all_edges_match()) {
    comparison.edges = [&graphs, first, second](Edge e, Edge f) {
      return !pair_parallel_arcs(graphs, first.ends(e), second.ends(f)).empty();
    };
  }
  return {first, second, comparison, LabelRule::ignore};
}

}  // namespace

ExpansionModel::ExpansionModel(const GraphPair& graphs, const Expansion& parts, bool connected, Context& context)
    : graphs_(graphs),
      parts_(parts),
      bundled_(bundled(graphs)),
      inner_(make_mcs_model(bundled_, {.connected = connected, .edges = true}, context)) {}

std::shared_ptr<MoveScorer> ExpansionModel::scorer() const {
  const auto vertex_gain = [this](Vertex a, Vertex x) { return graphs_.vertices_match(a, x) ? 0 : no_move; };
  const auto bundle_gain = [this](Edge e, Edge f) -> double {
    if (!has_parallel_arcs(graphs_)) return graphs_.edges_match(e, f) ? 1 : 0;
    return pair_parallel_arcs(graphs_, bundled_.first().ends(e), bundled_.second().ends(f)).size();
  };
  return assignment_scorer(bundled_, {.vertices = vertex_gain, .edges = bundle_gain});
}

int ExpansionModel::most_parallel_arcs() const {
  return std::min(graphs_.first().edge_count() - bundled_.first().edge_count(),
                  graphs_.second().edge_count() - bundled_.second().edge_count());
}

}  // namespace graphmatch::internal
