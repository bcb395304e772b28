#include <graphmatch/applications/meshes/contraction.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/dag.hpp>

#include <array>
#include <set>

namespace graphmatch {
namespace internal {
namespace {

class ReebContraction {
 public:
  ReebContraction(const Graph& graph, const Simplification& settings)
      : graph_(graph),
        settings_(settings),
        sizes_(edge_sizes(graph, settings.size_attribute, "the graph")),
        mean_size_(mean_of(sizes_)),
        nodes_(graph.vertex_count()),
        contracted_(graph.edge_count(), false) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) nodes_[v].merged_into = v;
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      nodes_[graph.ends(e).source].arcs[outgoing].insert(e);
      nodes_[graph.ends(e).target].arcs[incoming].insert(e);
      waiting_.emplace(sizes_[e], e);
    }
  }

  void contract_noise() {
    while (!waiting_.empty()) {
      if (settings_.cancellation != nullptr) settings_.cancellation->throw_if_requested();
      const Edge e = waiting_.extract(waiting_.begin()).value().second;
      if (!contracted_[e] && is_noise(e) && !has_detour(e)) contract(e);
    }
  }

  Vertex survivor(Vertex v) {
    while (nodes_[v].merged_into != v) v = nodes_[v].merged_into = nodes_[nodes_[v].merged_into].merged_into;
    return v;
  }

  Graph result() {
    GraphBuilder builder;
    builder.set_name(graph_.name());
    builder.set_directed();
    for (const auto& [name, value] : graph_.attributes()) builder.set_attribute(name, value);
    const std::vector<Vertex> numbers = copy_vertices(builder);
    const std::vector<std::string> names = graph_.edge_attribute_names();
    for (Edge e = 0; e < graph_.edge_count(); ++e) {
      if (contracted_[e]) continue;
      const Edge copy = builder.add_arc(numbers[ends(e).source], numbers[ends(e).target]);
      for (const std::string& label : graph_.edge_labels(e)) builder.add_edge_label(copy, label);
      for (const std::string& name : names) {
        if (const Attribute* value = graph_.edge_attribute(e, name)) builder.set_edge_attribute(copy, name, *value);
      }
    }
    return builder.build(Repeats::keep);
  }

 private:
  enum Direction : std::uint8_t { outgoing, incoming };

  struct Node {
    Vertex merged_into = 0;
    std::array<std::set<Edge>, 2> arcs;
    int last_search = 0;

    bool is_minimum() const { return arcs[incoming].empty(); }
    bool is_maximum() const { return arcs[outgoing].empty(); }
  };

  // A running mean is exact when all sizes are equal, so that they all count as noise.
  static double mean_of(const std::vector<double>& sizes) {
    double mean = 0;
    for (std::size_t i = 0; i < sizes.size(); ++i) mean += (sizes[i] - mean) / static_cast<double>(i + 1);
    return mean;
  }

  Ends ends(Edge e) { return {survivor(graph_.ends(e).source), survivor(graph_.ends(e).target)}; }

  bool is_noise(Edge e) {
    const bool from_minimum = nodes_[ends(e).source].is_minimum();
    const bool to_maximum = nodes_[ends(e).target].is_maximum();
    const std::optional<double>& threshold = from_minimum ? settings_.minimum_threshold
                                             : to_maximum ? settings_.maximum_threshold
                                                          : settings_.saddle_threshold;
    return !(from_minimum && to_maximum) && sizes_[e] <= threshold.value_or(mean_size_);
  }

  // Any other path between the arc's ends, a parallel arc included, would become a cycle.
  bool has_detour(Edge e) {
    const auto [source, target] = ends(e);
    if (nodes_[source].arcs[outgoing].size() == 1 || nodes_[target].arcs[incoming].size() == 1) return false;
    ++searches_;
    for (std::vector<Vertex> open{source}; !open.empty();) {
      const Vertex v = open.back();
      open.pop_back();
      for (const Edge arc : nodes_[v].arcs[outgoing]) {
        if (arc == e) continue;
        const Vertex next = ends(arc).target;
        if (next == target) return true;
        if (nodes_[next].last_search != searches_) open.push_back(next);
        nodes_[next].last_search = searches_;
      }
    }
    return false;
  }

  // The saddle stays, and of two saddles the later.
  void contract(Edge e) {
    const auto [source, target] = ends(e);
    Node& lower = nodes_[source];
    Node& upper = nodes_[target];
    const bool was_minimum = lower.is_minimum();
    const bool was_maximum = upper.is_maximum();
    contracted_[e] = true;
    lower.arcs[outgoing].erase(e);
    upper.arcs[incoming].erase(e);
    // Arcs whose end changes its kind come under another threshold.
    if (was_minimum) reconsider((upper.is_minimum() ? upper : lower).arcs[outgoing]);
    if (was_maximum) reconsider((lower.is_maximum() ? lower : upper).arcs[incoming]);

    Node& kept = was_maximum ? lower : upper;
    Node& removed = was_maximum ? upper : lower;
    removed.merged_into = kept.merged_into;
    for (const Direction direction : {outgoing, incoming}) {
      if (kept.arcs[direction].size() < removed.arcs[direction].size())
        kept.arcs[direction].swap(removed.arcs[direction]);
      kept.arcs[direction].merge(removed.arcs[direction]);
    }
  }

  void reconsider(const std::set<Edge>& arcs) {
    for (const Edge e : arcs) waiting_.emplace(sizes_[e], e);
  }

  // Returns the new number of each vertex that stays.
  std::vector<Vertex> copy_vertices(GraphBuilder& builder) {
    const std::vector<std::string> names = graph_.vertex_attribute_names();
    std::vector<Vertex> numbers(graph_.vertex_count());
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (survivor(v) != v) continue;
      const Vertex copy = numbers[v] = builder.add_vertex(graph_.vertex_name(v));
      for (const std::string& label : graph_.vertex_labels(v)) builder.add_vertex_label(copy, label);
      for (const std::string& name : names) {
        if (const Attribute* value = graph_.vertex_attribute(v, name)) builder.set_vertex_attribute(copy, name, *value);
      }
    }
    return numbers;
  }

  const Graph& graph_;
  const Simplification& settings_;
  std::vector<double> sizes_;
  double mean_size_;
  std::vector<Node> nodes_;
  std::vector<bool> contracted_;
  std::set<std::pair<double, Edge>> waiting_;
  int searches_ = 0;
};

}  // namespace

std::vector<Vertex> survivors(const Graph& graph, const Simplification& simplification) {
  ReebContraction contraction(graph, simplification);
  contraction.contract_noise();
  std::vector<Vertex> result(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) result[v] = contraction.survivor(v);
  return result;
}

}  // namespace internal

Graph simplify(const Graph& graph, const Simplification& simplification) {
  for (const auto& threshold :
       {simplification.minimum_threshold, simplification.maximum_threshold, simplification.saddle_threshold}) {
    if (threshold && !(*threshold >= 0)) throw UsageError("a threshold must be a number that is not negative");
  }
  internal::require_acyclic(graph, "the graph");
  internal::ReebContraction contraction(graph, simplification);
  contraction.contract_noise();
  return contraction.result();
}

}  // namespace graphmatch
