#include <graphmatch/propagators/mcs/classes/bit_graphs.hpp>

#include <numeric>
#include <optional>

namespace graphmatch::internal::mcs {
namespace {

// Molecules and their line graphs have fewer neighbours a vertex than this, on average. With more, most vertices are
// soon next to the mapping, and filtering all of them pays.
constexpr int most_local_neighbours = 5;

bool is_sparse(const Graph& graph) { return 2 * graph.edge_count() <= most_local_neighbours * graph.vertex_count(); }

bool edges_match_by_class(const GraphPair& graphs) {
  return !graphs.has_edge_predicate() && graphs.rule() != LabelRule::subset;
}

bool arcs_agree(const GraphPair& graphs, Pair from, Pair to) {
  const Edge e = graphs.first().find_edge(from.first, to.first);
  const Edge f = graphs.second().find_edge(from.second, to.second);
  return e == no_edge || f == no_edge ? e == f : graphs.edges_match(e, f);
}

// One half of a relation: 0 for no edge.
std::uint64_t edge_code(const GraphPair& graphs, bool first, Edge e) {
  if (!edges_match_by_class(graphs)) return 1;
  return 1 + (first ? graphs.first_edge_class(e) : graphs.second_edge_class(e));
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
  constexpr int clear_majority = 32;  // a near tie is not worth turning the graphs inside out
  return symmetric && 2 * std::ranges::count(relations, leader) > std::ssize(relations) + clear_majority ? leader : 0;
}

}  // namespace

template <int Words>
BitGraphs<Words>::BitGraphs(const GraphPair& graphs, bool connected)
    : graphs_(graphs),
      connected_(connected),
      first_side_(graphs.first().vertex_count() <= graphs.second().vertex_count() ? 0 : 1),
      relations_suffice_(edges_match_by_class(graphs) || graphs.all_edges_match()),
      grows_locally_(connected && is_sparse(graphs.first()) && is_sparse(graphs.second())) {
  std::uint64_t usual = 0;
  std::optional<std::uint64_t> unusual;
  for (const int side : {0, 1}) {
    const bool first = side == first_side_;
    const std::vector<std::uint64_t> relations = relation_matrix(graphs, first);
    if (side == 0 && !connected && relations_suffice_) usual = majority_relation(relations);
    fill_side(side, (first ? graphs.first() : graphs.second()).vertex_count(), relations, usual);
    for (int v = 0; v < size(side); ++v) {
      for (const int u : neighbours(side, v)) {
        if (!unusual) unusual = relation(side, v, u);
        one_relation_ &= relation(side, v, u) == unusual;
      }
    }
  }
  group_vertices();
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

// The classes are the components of the bipartite graph of matching vertices.
template <int Words>
void BitGraphs<Words>::group_vertices() {
  std::vector<Set> partners(size(0), Set::none());
  for (int v = 0; v < size(0); ++v) {
    for (int w = 0; w < size(1); ++w) {
      const Pair pair = given({v, w});
      if (graphs_.vertices_match(pair.first, pair.second) && arcs_agree(graphs_, pair, pair))
        partners[v] |= Set::only(w);
    }
    Block<Words> merged{Set::only(v), partners[v]};
    std::erase_if(root_classes_, [&](const Block<Words>& block) {
      if (block[1].meets(partners[v])) merged = merged | block;
      return block[1].meets(partners[v]);
    });
    if (merged.has_pairs()) root_classes_.push_back(merged);
  }
  for (const Block<Words>& block : root_classes_) {
    for (const int v : block[0]) {
      const Set lacking = block[1] - partners[v];
      if (!lacking.any()) continue;
      const auto same = std::ranges::find_if(root_bans_, [&](const Block<Words>& ban) { return ban[1] == lacking; });
      (same != root_bans_.end() ? *same : root_bans_.emplace_back(Block<Words>{Set::none(), lacking}))[0] |=
          Set::only(v);
    }
  }
}

template <int Words>
bool BitGraphs<Words>::edges_match(Pair one, Pair other) const {
  return arcs_agree(graphs_, given(one), given(other)) &&
         (!graphs_.directed() || arcs_agree(graphs_, given(other), given(one)));
}

template <int Words>
Mapping BitGraphs<Words>::mapping(std::span<const Pair> pairs) const {
  Mapping result;
  result.reserve(pairs.size());
  for (const Pair pair : pairs) result.push_back(given(pair));
  std::ranges::sort(result);
  return result;
}

template class BitGraphs<1>;
template class BitGraphs<2>;
template class BitGraphs<8>;

}  // namespace graphmatch::internal::mcs
