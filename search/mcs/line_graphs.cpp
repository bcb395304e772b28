#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/mcs/check.hpp>
#include <graphmatch/propagators/mcs/classes/bit_graphs.hpp>
#include <graphmatch/search/mcs/goal.hpp>
#include <graphmatch/search/mcs/line_graphs.hpp>
#include <graphmatch/search/mcs/portfolio.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// Under other constraints the line graphs take this many turns first, since their nodes cost far less than the model's.
constexpr int head_start = 5;

bool has_faithful_line_graph(const Graph& graph, int pins) {
  // With more, the best mapping of edges often lays a triangle on a star, and the search is wasted.
  constexpr int most_triangles = 4;
  if (graph.directed() || graph.has_loops() ||
      graph.edge_count() > std::min(most_bit_vertices - pins, 2 * graph.vertex_count())) {
    return false;
  }
  int triangle_sides = 0;
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    for (const Vertex w : graph.out(u)) triangle_sides += w != v && graph.find_edge(v, w) != no_edge;
  }
  return triangle_sides <= 3 * most_triangles;
}

// A vertex for each edge, labelled by it and its ends, and an edge for each shared end, labelled by that. A pinned
// vertex gets one more edge, which leads nowhere and has a label of its own: pinning that edge pins the vertex.
Graph line_graph(const GraphPair& graphs, bool first, const Mapping& pins) {
  const Graph& graph = first ? graphs.first() : graphs.second();
  const auto label = [&](Vertex v) {
    return std::to_string(first ? graphs.first_vertex_class(v) : graphs.second_vertex_class(v));
  };
  GraphBuilder builder;
  builder.add_numbered_vertices(graph.edge_count() + static_cast<int>(pins.size()));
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
  for (int i = 0; i < pins.size(); ++i) {
    const Vertex v = first ? pins[i].first : pins[i].second;
    builder.add_vertex_label(graph.edge_count() + i, std::to_string(i));
    for (const Edge e : graph.out_edges(v))
      builder.add_edge_label(builder.add_edge(e, graph.edge_count() + i), label(v));
  }
  return builder.build();
}

// The pairs of vertices behind pairs of edges. Where a triangle meets a star, the pair that comes first stays.
class Lifting {
 public:
  Lifting(const GraphPair& graphs, const MappingState& root, std::span<const Pair> edges)
      : root_(root), image_(graphs.first().vertex_count(), unmatched), used_(graphs.second().vertex_count(), false) {
    for (const Pair pin : root.mapping()) take(pin.first, pin.second);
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
    if (image_[a] != unmatched || used_[x] || !root_.possible(a, x)) return;
    image_[a] = x;
    used_[x] = true;
    pairs_.push_back({a, x});
  }

  const MappingState& root_;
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

// A run of its own on the line graphs. Its scores count the pins' edges too.
class LineGraphSearch::Inner {
 public:
  Inner(const McsModel& outer, Run& outer_run, SpacePointer root)
      : outer_(outer),
        outer_run_(outer_run),
        root_(std::move(root)),
        pins_(root_->state().mapping()),
        options_(inner_options()),
        graphs_(mcs_graphs(line_graph(outer.graphs(), true, pins_), line_graph(outer.graphs(), false, pins_),
                           options_.comparison)),
        variant_{.connected = outer.variant().connected},
        least_size_(static_cast<int>(std::max(outer_run.score_to_beat() + 1, 0.0))),
        run_(*graphs_, options_, mcs_goal(graphs_, variant_, least_size_ + static_cast<int>(pins_.size()))) {}

  // False once it has ended.
  bool take_turn() {
    const Result result = run_.perform([&] {
      if (!model_) portfolio_.emplace(*(model_ = make_mcs_model(*graphs_, variant_, run_)), run_);
      portfolio_->take_turn();
    });
    outer_run_.add_nodes(result.stats.nodes - std::exchange(nodes_, result.stats.nodes));
    if (result.status == Status::unsatisfiable) outer_run_.prove_bound(least_size_ - 1);
    if (result.bound) outer_run_.prove_bound(*result.bound - static_cast<double>(pins_.size()));
    return !run_.stopped();
  }

 private:
  Options inner_options() const {
    const GraphPair& graphs = outer_.graphs();
    Options options;
    options.cancellation = &outer_run_.cancellation();
    options.memory_limit = outer_run_.options().memory_limit;
    options.threads = outer_run_.options().threads;
    options.seed = outer_run_.seed();
    for (int i = 0; i < pins_.size(); ++i) {
      options.constraints.pins.push_back({graphs.first().edge_count() + i, graphs.second().edge_count() + i});
    }
    if (!outer_run_.unconstrained()) options.comparison.vertices = [this](Edge e, Edge f) { return may_pair(e, f); };
    options.on_solution = [this](const Mapping& edges) {
      const Lifting lifting(outer_.graphs(), root_->state(), std::span(edges).first(edges.size() - pins_.size()));
      if (is_common_subgraph(outer_, lifting.mapping())) outer_run_.offer(lifting.mapping());
      return true;
    };
    return options;
  }

  // The two have equal labels.
  bool may_pair(Edge e, Edge f) const {
    if (e >= outer_.graphs().first().edge_count()) return true;
    const auto [a, b] = outer_.graphs().first().ends(e);
    const auto [x, y] = outer_.graphs().second().ends(f);
    const MappingState& root = root_->state();
    return (root.possible(a, x) && root.possible(b, y)) || (root.possible(a, y) && root.possible(b, x));
  }

  const McsModel& outer_;
  Run& outer_run_;
  SpacePointer root_;
  Mapping pins_;
  Options options_;
  std::shared_ptr<const GraphPair> graphs_;
  McsVariant variant_;
  int least_size_;
  Run run_;
  std::unique_ptr<McsModel> model_;
  std::optional<Portfolio> portfolio_;
  std::uint64_t nodes_ = 0;
};

LineGraphSearch::LineGraphSearch(McsModel& model, Run& run) : run_(run), turns_(head_start) {
  const GraphPair& graphs = model.graphs();
  const bool has_other_objective = run.rules() != nullptr && run.rules()->direction() != 0;
  if (!model.variant().edges || run.stopped() || has_other_objective || !graphs.matches_by_class() ||
      graphs.has_bundles()) {
    return;
  }
  SpacePointer root = constrained_space(model, run);
  if (root->status() == Gecode::SS_FAILED) return;
  const auto pins = static_cast<int>(root->state().mapping().size());
  if (has_faithful_line_graph(graphs.first(), pins) && has_faithful_line_graph(graphs.second(), pins)) {
    inner_ = std::make_unique<Inner>(model, run, std::move(root));
  }
}

LineGraphSearch::~LineGraphSearch() = default;

void LineGraphSearch::take_turn() {
  for (int left = std::exchange(turns_, 1); inner_ && (!has_joint_constraints(run_) || left-- > 0);) {
    if (!inner_->take_turn()) inner_.reset();
  }
}

}  // namespace graphmatch::internal::mcs
