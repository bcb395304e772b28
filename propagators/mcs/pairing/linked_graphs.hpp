#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/propagators/mcs/variant.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal::mcs {

/// An edge as seen from one of its ends.
struct Link {
  Vertex to;
  Edge edge;
  /// Stands for the direction, the edge's labels and those of both ends.
  int kind;
  bool outgoing;
};

/// Two graphs of any size as lists of links; side 0 is the first graph and side 1 the second. Vertices and links have
/// kinds: those of unequal kinds never match, while labels and predicates have the last word on the others.
///
/// For an induced subgraph a loop is part of its vertex's kind. Where edges are counted it is two links, as any edge,
/// and parallel edges are links of their own rather than bundles.
class LinkedGraphs {
 public:
  LinkedGraphs(const GraphPair& graphs, McsVariant variant, const Cancellation& cancellation);

  const GraphPair& graphs() const { return graphs_; }
  const Graph& graph(int side) const { return side == 0 ? graphs_.first() : graphs_.second(); }
  McsVariant variant() const { return variant_; }
  int size(int side) const { return graph(side).vertex_count(); }

  int vertex_kind(int side, Vertex v) const { return sides_[side].kinds[v]; }
  int vertex_kind_count() const { return vertex_kind_count_; }
  /// Sorted by kind.
  std::span<const Link> links(int side, Vertex v) const {
    return {sides_[side].links.data() + sides_[side].start[v], sides_[side].links.data() + sides_[side].start[v + 1]};
  }
  std::span<const Link> links_of_kind(int side, Vertex v, int kind) const;
  int degree(int side, Vertex v) const { return static_cast<int>(links(side, v).size()); }
  int link_kind_count() const { return static_cast<int>(most_links_.size()); }
  /// The most links of that kind that a vertex and its partner can have in common.
  int most_common_links(int kind) const { return std::min(most_links_[kind][0], most_links_[kind][1]); }

  /// Whether a link of `side` matches an edge of the other side, which may be no_edge.
  bool matches(int side, const Link& link, Edge other) const {
    return other != no_edge &&
           (side == 0 ? graphs_.edges_match(link.edge, other) : graphs_.edges_match(other, link.edge));
  }
  /// Whether the link can be a common edge when its ends get these partners.
  bool carries_over(int side, const Link& link, Vertex near, Vertex far) const {
    const auto [from, to] = link.outgoing ? Ends{near, far} : Ends{far, near};
    if (!parallel_) return matches(side, link, graph(1 - side).find_edge(from, to));
    return std::ranges::any_of(
        side == 0 ? graphs_.second_edges_between(from, to) : graphs_.first_edges_between(from, to),
        [&](Edge other) { return matches(side, link, other); });
  }
  /// The common edges that a link of side 0 then adds. Of parallel links, one stands for all.
  int common_edges(const Link& link, Pair near, Vertex far) const;

 private:
  struct Side {
    std::vector<int> kinds;
    std::vector<std::size_t> start;
    std::vector<Link> links;
  };
  class Kinds;

  void add_links(int side, Vertex v, Kinds& kinds);

  const GraphPair& graphs_;
  McsVariant variant_;
  bool parallel_;
  std::array<Side, 2> sides_;
  int vertex_kind_count_ = 0;
  std::vector<std::array<int, 2>> most_links_;
};

}  // namespace graphmatch::internal::mcs
