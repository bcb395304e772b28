#include <graphmatch/propagators/mcs/pairing/linked_graphs.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace graphmatch::internal::mcs {
namespace {

// Label classes that can match, directly or by way of others, share a group.
std::vector<int> label_groups(const GraphPair& graphs, const std::vector<bool>& used) {
  constexpr int most_compared = 512;  // beyond it, the quadratic comparison costs more than tighter bounds save
  std::vector<int> group(graphs.class_count(), 0);
  if (graphs.rule() == LabelRule::subset && group.size() > most_compared) return group;
  std::iota(group.begin(), group.end(), 0);
  if (graphs.rule() != LabelRule::subset) return group;
  for (int small = 0; small < group.size(); ++small) {
    for (int large = 0; used[small] && large < group.size(); ++large) {
      if (!used[large] || group[small] == group[large] || !graphs.classes_match(small, large)) continue;
      const int merged = group[large];
      const int kept = group[small];
      std::replace(group.begin(), group.end(), merged, kept);
    }
  }
  return group;
}

}  // namespace

// Numbers descriptions by their hashes. A collision would merge two kinds, which only loosens the bounds.
class LinkedGraphs::Kinds {
 public:
  explicit Kinds(const LinkedGraphs& linked) : graphs_(linked.graphs()) {
    std::vector<bool> on_vertices(graphs_.class_count(), false);
    std::vector<bool> on_edges = on_vertices;
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < linked.size(side); ++v) on_vertices[vertex_class(side, v)] = true;
      for (Edge e = 0; e < linked.graph(side).edge_count(); ++e) on_edges[edge_class(side, e)] = true;
    }
    vertex_groups_ = label_groups(graphs_, on_vertices);
    edge_groups_ = label_groups(graphs_, on_edges);
  }

  int vertex_group(int side, Vertex v) const { return vertex_groups_[vertex_class(side, v)]; }
  int edge_group(int side, Edge e) const { return e == no_edge ? -1 : edge_groups_[edge_class(side, e)]; }

  int number(std::initializer_list<int> description) {
    std::uint64_t hash = 1;
    for (const int part : description) hash = mix(hash + static_cast<std::uint64_t>(part)) + 1;
    return numbers_.try_emplace(hash, count()).first->second;
  }
  int count() const { return static_cast<int>(numbers_.size()); }
  void start_again() { numbers_.clear(); }

 private:
  int vertex_class(int side, Vertex v) const {
    return side == 0 ? graphs_.first_vertex_class(v) : graphs_.second_vertex_class(v);
  }
  int edge_class(int side, Edge e) const {
    return side == 0 ? graphs_.first_edge_class(e) : graphs_.second_edge_class(e);
  }

  const GraphPair& graphs_;
  std::vector<int> vertex_groups_;
  std::vector<int> edge_groups_;
  std::unordered_map<std::uint64_t, int> numbers_;
};

LinkedGraphs::LinkedGraphs(const GraphPair& graphs, McsVariant variant, const Cancellation& cancellation)
    : graphs_(variant.edges ? graphs.unbundled() : graphs),
      variant_(variant),
      parallel_(variant.edges && graphs.has_bundles()) {
  Kinds kinds(*this);
  for (const int side : {0, 1}) {
    for (Vertex v = 0; v < size(side); ++v) {
      const Edge loop = variant.edges ? no_edge : graph(side).loop(v);
      sides_[side].kinds.push_back(kinds.number({kinds.vertex_group(side, v), kinds.edge_group(side, loop)}));
    }
  }
  vertex_kind_count_ = kinds.count();
  kinds.start_again();
  for (const int side : {0, 1}) {
    sides_[side].start.push_back(0);
    sides_[side].links.reserve(2 * static_cast<std::size_t>(graph(side).edge_count()));
    for (Vertex v = 0; v < size(side); ++v) {
      cancellation.throw_if_requested();
      add_links(side, v, kinds);
    }
  }
}

void LinkedGraphs::add_links(int side, Vertex v, Kinds& kinds) {
  const Graph& own = graph(side);
  std::vector<Link>& all = sides_[side].links;
  const auto add = [&](Vertex to, Edge e, bool outgoing) {
    const int way = to == v ? 2 : static_cast<int>(outgoing);
    const int kind = kinds.number({way, kinds.edge_group(side, e), vertex_kind(side, v), vertex_kind(side, to)});
    all.push_back({to, e, kind, outgoing});
  };
  for (int i = 0; i < own.out(v).size(); ++i) add(own.out(v)[i], own.out_edges(v)[i], true);
  for (int i = 0; own.directed() && i < own.in(v).size(); ++i) add(own.in(v)[i], own.in_edges(v)[i], false);
  if (variant_.edges && own.loop(v) != no_edge) {
    for (const Edge loop : side == 0 ? graphs_.first_edges_between(v, v) : graphs_.second_edges_between(v, v)) {
      for (int end = 0; end < 2; ++end) add(v, loop, true);
    }
  }
  std::sort(all.begin() + sides_[side].start.back(), all.end(), [](const Link& left, const Link& right) {
    return std::pair(left.kind, left.to) < std::pair(right.kind, right.to);
  });
  sides_[side].start.push_back(all.size());

  most_links_.resize(kinds.count(), {0, 0});
  int kind = -1;
  int run = 0;
  for (const Link& link : links(side, v)) {
    run = std::exchange(kind, link.kind) == link.kind ? run + 1 : 1;
    most_links_[kind][side] = std::max(most_links_[kind][side], run);
  }
}

int LinkedGraphs::common_edges(const Link& link, Pair near, Vertex far) const {
  if (!parallel_) return carries_over(0, link, near.second, far) ? 1 : 0;
  const auto [from, to] = link.outgoing ? std::pair(near, Pair{link.to, far}) : std::pair(Pair{link.to, far}, near);
  const std::span<const Edge> bundle = graphs_.first_edges_between(from.first, to.first);
  if (bundle.front() != link.edge) return 0;
  return static_cast<int>(graphs_.pair_edges(bundle, graphs_.second_edges_between(from.second, to.second)).size());
}

std::span<const Link> LinkedGraphs::links_of_kind(int side, Vertex v, int kind) const {
  const std::span<const Link> all = links(side, v);
  const auto from = std::partition_point(all.begin(), all.end(), [&](const Link& link) { return link.kind < kind; });
  return {from, std::partition_point(from, all.end(), [&](const Link& link) { return link.kind == kind; })};
}

}  // namespace graphmatch::internal::mcs
