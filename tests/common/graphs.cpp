#include <graphmatch/instances/builder.hpp>
#include <graphmatch/tests/common/graphs.hpp>

#include <numeric>
#include <set>
#include <sstream>

namespace graphmatch::testing {
namespace {

LabelSet random_labels(Random& random, bool wanted) {
  const std::vector<LabelSet> sets = {{}, {"A"}, {"A"}, {"A"}, {"B"}, {"A", "B"}};
  return wanted ? sets[random.below(static_cast<int>(sets.size()))] : LabelSet();
}

Graph read_words(std::string_view words, Repeats repeats) {
  GraphBuilder builder;
  std::istringstream text{std::string(words)};
  for (std::string word; text >> word;) {
    std::istringstream fields(word);
    std::string head;
    std::getline(fields, head, ':');
    const std::size_t mark = head.find_first_of("->");
    const Vertex u = builder.add_vertex(head.substr(0, mark));
    Edge e = no_edge;
    if (mark != std::string::npos) {
      const Vertex v = builder.add_vertex(head.substr(mark + 1));
      e = head[mark] == '>' ? builder.add_arc(u, v) : builder.add_edge(u, v);
    }
    for (std::string label; std::getline(fields, label, ':');) {
      e == no_edge ? builder.add_vertex_label(u, label) : builder.add_edge_label(e, label);
    }
  }
  return builder.build(repeats);
}

std::pair<Graph, Graph> draw_pair(Random& random, int most_first, int most_second, bool parallel_edges) {
  // The larger of two draws, because the smallest graphs are few.
  const auto size = [&](int most) {
    const int one = random.between(0, most);
    return std::max(one, random.between(0, most));
  };
  GraphKind kind = random_kind(random);
  kind.parallel_edges = parallel_edges && random.chance(0.8);
  const Graph first = random_graph(random, size(most_first), kind);
  if (random.chance(0.15)) kind = random_kind(random);
  if (random.chance(0.5)) kind.density = 0.1 + 0.8 * random.real();
  kind.parallel_edges = parallel_edges && random.chance(0.9);
  return {first, random_graph(random, size(most_second), kind)};
}

}  // namespace

Graph graph_of(std::string_view words) { return read_words(words, Repeats::merge); }

Graph multigraph_of(std::string_view words) { return read_words(words, Repeats::keep); }

std::string words_of(const Graph& graph) {
  std::string words;
  const auto add = [&](const std::string& head, const LabelSet& labels) {
    words += (words.empty() ? "" : " ") + head;
    for (const std::string& label : labels) words += ":" + label;
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) add(graph.vertex_name(v), graph.vertex_labels(v));
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    add(graph.vertex_name(u) + (graph.directed() ? ">" : "-") + graph.vertex_name(v), graph.edge_labels(e));
  }
  return words;
}

GraphKind random_kind(Random& random) {
  return {.directed = random.chance(0.4),
          .loops = random.chance(0.3),
          .vertex_labels = random.chance(0.35),
          .edge_labels = random.chance(0.35),
          .density = 0.1 + 0.8 * random.real()};
}

Graph random_graph(Random& random, int vertices, const GraphKind& kind) {
  GraphBuilder builder;
  builder.add_numbered_vertices(vertices);
  if (kind.directed) builder.set_directed();
  for (Vertex u = 0; u < vertices; ++u) {
    for (const std::string& label : random_labels(random, kind.vertex_labels)) builder.add_vertex_label(u, label);
    for (Vertex v = kind.directed ? 0 : u; v < vertices; ++v) {
      if (u == v ? !kind.loops || !random.chance(0.3) : !random.chance(kind.density)) continue;
      do {
        // Undirected parallel edges are given from either end.
        const bool turned = kind.parallel_edges && !kind.directed && random.chance(0.5);
        const Edge e = kind.directed ? builder.add_arc(u, v) : turned ? builder.add_edge(v, u) : builder.add_edge(u, v);
        for (const std::string& label : random_labels(random, kind.edge_labels)) builder.add_edge_label(e, label);
      } while (kind.parallel_edges && random.chance(0.35));
    }
  }
  return builder.build(Repeats::keep);
}

std::pair<Graph, Graph> random_pair(Random& random, int most_first, int most_second) {
  return draw_pair(random, most_first, most_second, false);
}

std::pair<Graph, Graph> random_multigraph_pair(Random& random, int most_first, int most_second) {
  return draw_pair(random, most_first, most_second, true);
}

Graph shuffled(Random& random, const Graph& graph) {
  std::vector<Vertex> image(graph.vertex_count());
  std::iota(image.begin(), image.end(), 0);
  random.shuffle(image);
  GraphBuilder builder;
  builder.add_numbered_vertices(graph.vertex_count());
  if (graph.directed()) builder.set_directed();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) builder.add_vertex_label(image[v], label);
    for (const Vertex neighbour : graph.cyclic_order(v)) builder.add_to_cyclic_order(image[v], image[neighbour]);
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    const Edge copy = graph.directed() ? builder.add_arc(image[u], image[v]) : builder.add_edge(image[u], image[v]);
    for (const std::string& label : graph.edge_labels(e)) builder.add_edge_label(copy, label);
  }
  return builder.build(Repeats::keep);
}

SideConstraints random_constraints(Random& random, const Graph& first, const Graph& second) {
  SideConstraints constraints;
  if (first.vertex_count() == 0 || second.vertex_count() == 0) return constraints;
  const auto any_first = [&] { return random.below(first.vertex_count()); };
  const auto any_pair = [&] { return Pair{any_first(), random.below(second.vertex_count())}; };
  while (random.chance(0.25)) constraints.pins.push_back(any_pair());
  while (random.chance(0.5)) constraints.forbidden.push_back(any_pair());
  while (random.chance(0.3)) {
    constraints.allowed.push_back({any_first(), {}});
    for (Vertex x = 0; x < second.vertex_count(); ++x) {
      if (random.chance(0.6)) constraints.allowed.back().images.push_back(x);
    }
  }
  while (random.chance(0.35)) {
    const SideConstraints::Order order{any_first(), any_first()};
    if (order.earlier != order.later) constraints.order.push_back(order);
  }
  while (random.chance(0.35)) {
    std::set<Vertex> vertices{any_first()};
    while (random.chance(0.6)) vertices.insert(any_first());
    const auto holds = [salt = random.below(4)](std::span<const Vertex> images) {
      int sum = salt;
      for (const Vertex x : images) sum = 3 * sum + x;
      return sum % 4 != 0;
    };
    constraints.conditions.push_back({{vertices.rbegin(), vertices.rend()}, holds});
  }
  return constraints;
}

}  // namespace graphmatch::testing
