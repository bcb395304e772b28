#include <graphmatch/propagators/mcs/classes/bit_graphs.hpp>

#include <map>
#include <numeric>
#include <optional>

namespace graphmatch::internal::mcs {
namespace {

// One half of a relation: 0 for no edge.
std::uint64_t edge_code(const GraphPair& graphs, bool first, Edge e) {
  return e == no_edge ? 0 : 1 + (first ? graphs.first_edge_class(e) : graphs.second_edge_class(e));
}

std::vector<std::uint64_t> relation_matrix(const GraphPair& graphs, bool first) {
  const Graph& graph = first ? graphs.first() : graphs.second();
  const std::size_t size = graph.vertex_count();
  std::vector<std::uint64_t> relations(size * size, 0);
  for (Vertex v = 0; v < size; ++v) {
    for (int i = 0; i < graph.out(v).size(); ++i) {
      const std::uint64_t code = edge_code(graphs, first, graph.out_edges(v)[i]);
      relations[v * size + graph.out(v)[i]] |= code << 32;
      relations[graph.out(v)[i] * size + v] |= code;
    }
  }
  return relations;
}

// The relation that most pairs are in, if it is the same both ways; otherwise "no edge".
std::uint64_t majority_relation(const std::vector<std::uint64_t>& relations) {
  std::uint64_t leader = 0;
  int lead = 0;
  for (const std::uint64_t relation : relations) {
    if (lead == 0) leader = relation;
    lead += relation == leader ? 1 : -1;
  }
  const bool symmetric = leader == std::rotl(leader, 32);
  return symmetric && 2 * std::ranges::count(relations, leader) > std::ssize(relations) + 32 ? leader : 0;
}

}  // namespace

template <int Words>
BitGraphs<Words>::BitGraphs(const GraphPair& graphs, bool connected)
    : connected_(connected), first_side_(graphs.first().vertex_count() <= graphs.second().vertex_count() ? 0 : 1) {
  std::uint64_t usual = 0;
  std::optional<std::uint64_t> unusual;
  for (const int side : {0, 1}) {
    const bool first = side == first_side_;
    const std::vector<std::uint64_t> relations = relation_matrix(graphs, first);
    if (side == 0 && !connected) usual = majority_relation(relations);
    fill_side(side, (first ? graphs.first() : graphs.second()).vertex_count(), relations, usual);
    for (int v = 0; v < size(side); ++v) {
      for (const int u : neighbours(side, v)) {
        if (!unusual) unusual = relation(side, v, u);
        one_relation_ &= relation(side, v, u) == unusual;
      }
    }
  }
  group_vertices(graphs);
}

template <int Words>
void BitGraphs<Words>::fill_side(int side, int size, const std::vector<std::uint64_t>& relations, std::uint64_t usual) {
  Side& own = sides_[side];
  std::vector<int> strangers(size, 0);
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex u = 0; u < size; ++u) strangers[v] += u != v && relations[v * size + u] == usual;
  }
  own.given.resize(size);
  std::iota(own.given.begin(), own.given.end(), 0);
  std::ranges::sort(own.given, {}, [&](Vertex v) { return std::pair(strangers[v], v); });
  own.renumbered.resize(size);
  own.relations.resize(relations.size());
  own.neighbours.resize(size);
  own.lanes.resize(size);
  for (int v = 0; v < size; ++v) {
    own.renumbered[own.given[v]] = v;
    for (int u = 0; u < size; ++u) {
      own.relations[v * size + u] = relations[own.given[v] * size + own.given[u]];
      if (u == v || own.relations[v * size + u] == usual) continue;
      own.neighbours[v] |= Set::only(u);
      own.lanes[v].counts[u] = 1;
    }
  }
}

template <int Words>
void BitGraphs<Words>::group_vertices(const GraphPair& graphs) {
  std::map<std::pair<int, std::uint64_t>, Block<Words>> groups;
  for (const int side : {0, 1}) {
    const bool first = side == first_side_;
    for (Vertex v = 0; v < size(side); ++v) {
      const int label = first ? graphs.first_vertex_class(v) : graphs.second_vertex_class(v);
      const Edge loop = (first ? graphs.first() : graphs.second()).loop(v);
      groups[{label, edge_code(graphs, first, loop)}][side] |= Set::only(renumbered(side, v));
    }
  }
  for (const auto& [key, group] : groups) {
    if (group.has_pairs()) root_classes_.push_back(group);
  }
}

template <int Words>
Mapping BitGraphs<Words>::mapping(std::span<const Pair> pairs) const {
  Mapping result;
  result.reserve(pairs.size());
  for (const auto& [v, w] : pairs) {
    result.push_back(first_side_ == 0 ? Pair{given(0, v), given(1, w)} : Pair{given(1, w), given(0, v)});
  }
  std::ranges::sort(result);
  return result;
}

template class BitGraphs<1>;
template class BitGraphs<2>;
template class BitGraphs<8>;

}  // namespace graphmatch::internal::mcs
