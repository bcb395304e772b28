#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>

#include <algorithm>
#include <map>

namespace graphmatch::internal::sub {
namespace {

struct AnyEdge {
  bool operator()(Edge /*e*/) const { return true; }
};

template <class Accept>
Adjacency accepted_rows(const Graph& graph, Way way, bool with_loops, const Accept& accept) {
  if (!graph.directed()) way = Way::out;
  Adjacency rows;
  rows.start.reserve(graph.vertex_count() + 1);
  rows.start.push_back(0);
  std::vector<Vertex>& values = rows.neighbours;
  values.reserve(std::size_t{2} * graph.edge_count());
  const auto append = [&](std::span<const Vertex> neighbours, std::span<const Edge> edges) {
    if constexpr (std::is_same_v<Accept, AnyEdge>) {
      values.insert(values.end(), neighbours.begin(), neighbours.end());
    } else {
      for (std::size_t i = 0; i < neighbours.size(); ++i) {
        if (accept(edges[i])) values.push_back(neighbours[i]);
      }
    }
  };
  for (Vertex x = 0; x < graph.vertex_count(); ++x) {
    if (way != Way::in) append(graph.out(x), graph.out_edges(x));
    if (way != Way::out) append(graph.in(x), graph.in_edges(x));
    const bool loop = with_loops && graph.loop(x) != no_edge && accept(graph.loop(x));
    if (loop) values.push_back(x);
    if (loop || way == Way::either) {
      std::sort(values.begin() + rows.start.back(), values.end());
      values.erase(std::unique(values.begin() + rows.start.back(), values.end()), values.end());
    }
    rows.start.push_back(static_cast<int>(values.size()));
  }
  if (values.size() * 2 < values.capacity()) values.shrink_to_fit();
  return rows;
}

// Builds each distinct relation once.
class RelationTable {
 public:
  RelationTable(const Question& question, const Cancellation& stop, std::vector<Adjacency>& rows)
      : question_(question), stop_(stop), rows_(rows), all_match_(question.graphs.all_edges_match()) {}

  // The target's edges that match the pattern's edge e; all of them for no_edge.
  int relation(Way way, Edge e) {
    const GraphPair& graphs = question_.graphs;
    if (!graphs.directed()) way = Way::out;
    if (all_match_) e = no_edge;
    const int kind = e == no_edge || graphs.has_edge_predicate() ? e : graphs.first_edge_class(e);
    const auto [entry, is_new] = known_.try_emplace({way, kind}, static_cast<int>(rows_.size()));
    if (is_new) {
      stop_.throw_if_requested();
      const auto matches = [&](Edge f) { return e == no_edge || graphs.edges_match(e, f); };
      rows_.push_back(e == no_edge && question_.injective()
                          ? neighbour_rows(question_.target(), way)
                          : accepted_rows(question_.target(), way, !question_.injective(), matches));
    }
    return entry->second;
  }

 private:
  const Question& question_;
  const Cancellation& stop_;
  std::vector<Adjacency>& rows_;
  bool all_match_;
  std::map<std::pair<Way, int>, int> known_;
};

// An induced mapping keeps non-edges just as it keeps edges. Ordering and look-ahead go by the links, so those should
// be the rarer kind.
bool non_edges_tell_more(const Question& question) {
  const double size = question.target().vertex_count();
  return question.induced && question.injective() && !question.graphs.directed() && question.graphs.all_edges_match() &&
         question.target().edge_count() > size * size / 4;
}

Adjacency complement_rows(const Graph& graph) {
  return group_by_row<false>(graph.vertex_count(), [&](const auto& add) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      auto neighbour = graph.out(v).begin();
      for (Vertex w = 0; w < graph.vertex_count(); ++w) {
        if (neighbour != graph.out(v).end() && *neighbour == w) {
          ++neighbour;
        } else if (w != v) {
          add(v, w, no_edge);
        }
      }
    }
  });
}

Relations relations_of_complements(const Question& question) {
  const int size = question.pattern().vertex_count();
  Relations relations{.rows = {complement_rows(question.target())},
                      .links = std::vector<std::vector<Link>>(size),
                      .bans = std::vector<std::vector<Link>>(size),
                      .adjacent = 0,
                      .neighbours = complement_rows(question.pattern())};
  for (Vertex a = 0; a < size; ++a) {
    for (const Vertex b : relations.neighbours.neighbours_of(a)) relations.links[a].push_back({b, 0});
  }
  return relations;
}

}  // namespace

Adjacency neighbour_rows(const Graph& graph, Way way) { return accepted_rows(graph, way, false, AnyEdge()); }

Relations relations_of(const Question& question, const Cancellation& stop) {
  if (non_edges_tell_more(question)) return relations_of_complements(question);
  const Graph& pattern = question.pattern();
  const bool either_way = question.morphism == Morphism::d_morphism;
  Relations relations;
  relations.neighbours = neighbour_rows(pattern, Way::either);
  relations.links.resize(pattern.vertex_count());
  relations.bans.resize(pattern.vertex_count());
  for (Vertex a = 0; a < pattern.vertex_count(); ++a) {
    relations.links[a].reserve(relations.neighbours.neighbours_of(a).size());
  }
  RelationTable table(question, stop, relations.rows);
  if (question.induced) relations.adjacent = table.relation(Way::either, no_edge);
  for (Edge e = 0; e < pattern.edge_count(); ++e) {
    const auto [a, b] = pattern.ends(e);
    if (a == b) continue;
    relations.links[a].push_back({b, table.relation(either_way ? Way::either : Way::out, e)});
    relations.links[b].push_back({a, table.relation(either_way ? Way::either : Way::in, e)});
    if (question.induced && !either_way && pattern.directed() && pattern.find_edge(b, a) == no_edge) {
      relations.bans[a].push_back({b, table.relation(Way::in, no_edge)});
      relations.bans[b].push_back({a, table.relation(Way::out, no_edge)});
    }
  }
  for (std::vector<Link>& links : relations.links) {
    if (relations.rows.size() == 1) break;
    std::sort(links.begin(), links.end(), [](Link left, Link right) {
      return std::pair(left.relation, left.to) < std::pair(right.relation, right.to);
    });
  }
  return relations;
}

}  // namespace graphmatch::internal::sub
