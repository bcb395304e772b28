#pragma once

#include <graphmatch/instances/graph.hpp>

#include <algorithm>
#include <numeric>

/// A ring is a cycle through three vertices or more, whichever way its arcs point.
namespace graphmatch::internal::rings {

/// Two vertices are in one ring system if no single edge, with those parallel to it, stands between them.
class RingSystems {
 public:
  explicit RingSystems(const Graph& graph) : RingSystems(graph, [](Edge) { return true; }) {}

  /// Of the edges for which `counts` holds. It takes linear time.
  template <class Counts>
  RingSystems(const Graph& graph, const Counts& counts) : visits_(graph.vertex_count()) {
    for (Vertex root = 0; root < graph.vertex_count(); ++root) {
      if (visits_[root].order == 0) walk_from(root, graph, counts);
    }
  }

  /// Names the system by one of its vertices.
  Vertex system(Vertex v) const { return visits_[v].system; }
  bool on_ring(Vertex v) const { return visits_[v].on_ring; }
  /// For an edge that counts.
  bool on_ring(Ends edge) const { return edge.source != edge.target && system(edge.source) == system(edge.target); }

 private:
  static constexpr Vertex none = -1;

  struct Visit {
    int order = 0;
    int low = 0;  // the least order that the subtree reaches without its edge to the parent
    int next = 0;
    Vertex parent = none;
    Vertex below = none;  // on the stack of vertices without a system
    Vertex system = none;
    bool on_ring = false;
  };

  // Tarjan's search for bridges, without recursion.
  template <class Counts>
  void walk_from(Vertex root, const Graph& graph, const Counts& counts) {
    for (Vertex v = enter(root, none); v != none;) {
      Visit& visit = visits_[v];
      const int outs = static_cast<int>(graph.out(v).size());
      if (visit.next == outs + (graph.directed() ? std::ssize(graph.in(v)) : 0)) {
        v = leave(v);
        continue;
      }
      const int i = visit.next++;
      const Vertex w = i < outs ? graph.out(v)[i] : graph.in(v)[i - outs];
      if (w == visit.parent || !counts(i < outs ? graph.out_edges(v)[i] : graph.in_edges(v)[i - outs])) continue;
      if (visits_[w].order == 0) {
        v = enter(w, v);
      } else {
        visit.low = std::min(visit.low, visits_[w].order);
      }
    }
  }

  Vertex enter(Vertex v, Vertex parent) {
    ++entered_;
    visits_[v] = {.order = entered_, .low = entered_, .parent = parent, .below = top_};
    return top_ = v;
  }

  Vertex leave(Vertex v) {
    Visit& visit = visits_[v];
    if (visit.low < visit.order) {
      visits_[visit.parent].low = std::min(visits_[visit.parent].low, visit.low);
      return visit.parent;
    }
    const bool several = top_ != v;
    for (; top_ != visit.below; top_ = visits_[top_].below) {
      visits_[top_].system = v;
      visits_[top_].on_ring = several;
    }
    return visit.parent;
  }

  std::vector<Visit> visits_;
  int entered_ = 0;
  Vertex top_ = none;
};

}  // namespace graphmatch::internal::rings
