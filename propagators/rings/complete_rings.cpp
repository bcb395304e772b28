#include <graphmatch/propagators/rings/complete_rings.hpp>
#include <graphmatch/support/numbers/disjoint_sets.hpp>

#include <climits>

namespace graphmatch::internal::rings {
namespace {

using mcs::Link;
using mcs::Pairing;

// What is left of one graph.
class Remains {
 public:
  Remains(const Pairing& state, int side, const RingSystems& systems)
      : state_(state),
        side_(side),
        graph_(state.graphs().graph(side)),
        systems_(systems),
        fates_(graph_.edge_count(), Fate::kept) {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (const Link& link : state.graphs().links(side, v)) {
        if (fates_[link.edge] == Fate::kept && !may_be_common(v, link)) fates_[link.edge] = Fate::lost;
      }
    }
    const RingSystems left(graph_, [&](Edge e) { return keeps(e); });
    for (Edge e = 0; e < graph_.edge_count(); ++e) {
      if (keeps(e) && systems.on_ring(graph_.ends(e)) && !left.on_ring(graph_.ends(e))) fates_[e] = Fate::ringless;
    }
  }

  bool keeps(Edge e) const { return fates_[e] == Fate::kept; }
  bool is_ringless(Edge e) const { return fates_[e] == Fate::ringless; }

  /// How many neighbours other than `but` a vertex has over kept edges of rings, up to 2, and the first of them.
  std::pair<int, Vertex> ring_neighbours(Vertex v, Vertex but) const {
    Vertex first = unmatched;
    for (const Link& link : state_.graphs().links(side_, v)) {
      if (link.to == but || link.to == first || !keeps(link.edge) || !systems_.on_ring({v, link.to})) continue;
      if (first != unmatched) return {2, first};
      first = link.to;
    }
    return {first == unmatched ? 0 : 1, first};
  }

 private:
  enum class Fate : std::uint8_t { kept, lost, ringless };

  bool may_be_common(Vertex v, const Link& link) const {
    if (state_.paired(side_, v)) return state_.live(side_, v, link);
    return state_.open(side_, v) && state_.graphs().most_common_links(link.kind) > 0;
  }

  const Pairing& state_;
  int side_;
  const Graph& graph_;
  const RingSystems& systems_;
  std::vector<Fate> fates_;
};

class CompleteRings final : public StatePropagator<CompleteRings, Pairing> {
 public:
  CompleteRings(Gecode::Space& home, Pairing& state, const std::array<RingSystems, 2>& systems)
      : StatePropagator(home, state), systems_(systems) {}
  CompleteRings(Gecode::Space& home, CompleteRings& other) : StatePropagator(home, other), systems_(other.systems_) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::LO, 4);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const std::array remains = {Remains(state_, 0, systems_[0]), Remains(state_, 1, systems_[1])};
    const auto [connected, edges] = std::pair(state_.graphs().variant().connected, state_.graphs().variant().edges);
    const bool is_strict = connected || !edges;
    for (const int side : {0, 1}) {
      if (is_strict && !avoid_ringless_edges(home, side, remains[side])) return Gecode::ES_FAILED;
      if (connected && !keep_one_piece(home, side, remains[side])) return Gecode::ES_FAILED;
    }
    if (!state_.limit_score(edges ? edge_bound(remains) : vertex_bound(remains))) return Gecode::ES_FAILED;
    if (is_strict && !close_rings(home, remains[0])) return Gecode::ES_FAILED;
    if (edges && connected && !tie_next_vertex(home, remains[0])) return Gecode::ES_FAILED;
    return Gecode::ES_NOFIX;
  }

 private:
  bool avoid_ringless_edges(Gecode::Space& home, int side, const Remains& remains) {
    const Graph& graph = state_.graphs().graph(side);
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      if (!remains.is_ringless(e)) continue;
      const auto [w, v] = graph.ends(e);
      if (state_.paired(side, w) && state_.paired(side, v)) return false;
      if (state_.graphs().variant().edges || state_.paired(side, w) == state_.paired(side, v)) continue;
      const Vertex other = state_.paired(side, w) ? v : w;
      if (state_.open(side, other) && !state_.drop(home, side, other)) return false;
    }
    return true;
  }

  // Keeps the piece that has the pairs, or while there are none, those that are large enough.
  bool keep_one_piece(Gecode::Space& home, int side, const Remains& remains) {
    const Graph& graph = state_.graphs().graph(side);
    const bool counts_edges = state_.graphs().variant().edges;
    DisjointSets pieces(graph.vertex_count());
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      if (remains.keeps(e)) pieces.unite(graph.ends(e).source, graph.ends(e).target);
    }
    std::vector<int> sizes(graph.vertex_count(), 0);
    for (Edge e = 0; e < graph.edge_count() && counts_edges; ++e)
      sizes[pieces.find(graph.ends(e).source)] += remains.keeps(e);
    int chosen = unmatched;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (!counts_edges && state_.partner(side, v) != unmatched) ++sizes[pieces.find(v)];
      if (!state_.paired(side, v)) continue;
      if (chosen != unmatched && chosen != pieces.find(v)) return false;
      chosen = pieces.find(v);
    }
    int largest = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const int piece = pieces.find(v);
      if (chosen == unmatched ? sizes[piece] >= state_.threshold() : piece == chosen) {
        largest = std::max(largest, sizes[piece]);
      } else if (state_.open(side, v) && !state_.drop(home, side, v)) {
        return false;
      }
    }
    return state_.limit_score(largest);
  }

  int edge_bound(const std::array<Remains, 2>& remains) const {
    std::vector<int> spare(state_.graphs().link_kind_count(), 0);
    int ends = 0;
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < state_.graphs().size(side); ++v) {
        if (state_.partner(side, v) == unmatched) continue;
        for (const Link& link : state_.graphs().links(side, v)) {
          if (!remains[side].keeps(link.edge)) continue;
          if (side == 0) {
            ++spare[link.kind];
          } else if (spare[link.kind]-- > 0) {
            ++ends;
          }
        }
      }
    }
    return ends / 2;
  }

  // An induced subgraph holds at most one end of an edge that cannot be kept, so a matching of such edges bounds it.
  int vertex_bound(const std::array<Remains, 2>& remains) const {
    std::array<std::vector<int>, 2> by_kind;
    int most = INT_MAX;
    for (const int side : {0, 1}) {
      const auto kind = [&](Vertex v) { return state_.graphs().vertex_kind(side, v); };
      std::vector<char> matched(state_.graphs().size(side), 0);
      by_kind[side].assign(state_.graphs().vertex_kind_count(), 0);
      int total = 0;
      for (Vertex v = 0; v < matched.size(); ++v) {
        if (!state_.open(side, v)) continue;
        ++by_kind[side][kind(v)];
        ++total;
        for (const Link& link : state_.graphs().links(side, v)) {
          if (link.to >= v || matched[link.to] != 0 || !state_.open(side, link.to) || remains[side].keeps(link.edge))
            continue;
          matched[v] = matched[link.to] = 1;
          by_kind[side][kind(v)] -= kind(v) == kind(link.to) ? 1 : 0;
          --total;
          break;
        }
      }
      most = std::min(most, total);
    }
    int alike = 0;
    for (std::size_t kind = 0; kind < by_kind[0].size(); ++kind) alike += std::min(by_kind[0][kind], by_kind[1][kind]);
    return state_.pair_count() + std::min(most, alike);
  }

  // A ring that has come into a vertex must leave it again.
  bool close_rings(Gecode::Space& home, const Remains& remains) {
    for (Vertex a = 0; a < state_.first_size(); ++a) {
      if (!state_.paired(0, a)) continue;
      for (const Link& link : state_.graphs().links(0, a)) {
        if (!state_.paired(0, link.to) || !remains.keeps(link.edge) || !systems_[0].on_ring({a, link.to})) continue;
        const auto [ways, next] = remains.ring_neighbours(a, link.to);
        if (ways == 1 && !state_.exclude(home, next, unmatched)) return false;
      }
    }
    return true;
  }

  // A neighbour of a pair that no other ring can reach is joined to it by their edge, or is left out. This takes time
  // linear in the second graph, so it is done only for the vertex that is about to be branched on.
  bool tie_next_vertex(Gecode::Space& home, const Remains& remains) {
    const Vertex a = state_.most_constrained;
    if (a == unmatched || !state_.open(0, a)) return true;
    const Graph& second = state_.graphs().graph(1);
    for (const Link& link : state_.graphs().links(0, a)) {
      if (!state_.paired(0, link.to)) continue;
      const Vertex y = state_.partner(0, link.to);
      const bool on_ring = systems_[0].on_ring({a, link.to});
      const bool is_tied = !on_ring || remains.ring_neighbours(a, link.to).first < 2;
      for (Vertex x = 0; x < second.vertex_count(); ++x) {
        const bool fits = (systems_[1].system(x) == systems_[1].system(y)) == on_ring &&
                          (!is_tied || second.find_edge(x, y) != no_edge || second.find_edge(y, x) != no_edge);
        if (!fits && !state_.exclude(home, a, x)) return false;
      }
    }
    return true;
  }

  const std::array<RingSystems, 2>& systems_;
};

}  // namespace

void post_complete_rings(Gecode::Space& home, Pairing& state, const std::array<RingSystems, 2>& systems) {
  CompleteRings::post(home, state, systems);
}

}  // namespace graphmatch::internal::rings
