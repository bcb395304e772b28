#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/propagators/sub/parity/parity.hpp>
#include <graphmatch/propagators/sub/parity/skeleton.hpp>
#include <graphmatch/propagators/sub/parity/subset_sums.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace graphmatch::internal::sub {
namespace {

// A component or a block.
struct Part {
  int size = 0;
  /// Divides the length of every cycle, and the period of every block that lies within this one. 0 for a path.
  int period = 0;
  /// 0 unless it is bipartite.
  int small_side = 0;

  bool bipartite() const { return period % 2 == 0; }
  int large_side() const { return size - small_side; }
  bool has_room_for(const Part& part) const {
    if (!bipartite()) return part.size <= size;
    return part.bipartite() && part.small_side <= small_side && part.large_side() <= large_side();
  }
  friend bool operator<(const Part& left, const Part& right) {
    return std::tie(left.size, left.period, left.small_side) < std::tie(right.size, right.period, right.small_side);
  }
};
// How often each occurs.
using Parts = std::map<Part, int>;

// Take a breadth-first tree from a vertex of degree 3 or more, and let p divide twice the depth of every such vertex,
// and the length of the walk from the root and back through every edge outside the tree. Then a path between two such
// vertices is as long as the sum of their depths, modulo p; so p divides every cycle.
Part measure(const Adjacency& graph, Vertex root, std::vector<int>& depth) {
  Part part;
  std::array<int, 2> sides{};
  std::vector<Ends> tree{{unmatched, root}};
  depth[root] = 0;
  for (std::size_t k = 0; k < tree.size(); ++k) {
    const auto [parent, v] = tree[k];
    ++sides[depth[v] % 2];
    if (graph.neighbours_of(v).size() > 2) part.period = std::gcd(part.period, 2 * depth[v]);
    for (const Vertex w : graph.neighbours_of(v)) {
      if (depth[w] < 0) {
        depth[w] = depth[v] + 1;
        tree.push_back({v, w});
      } else if (w != parent) {
        part.period = std::gcd(part.period, depth[v] + depth[w] + 1);
      }
    }
  }
  part.size = sides[0] + sides[1];
  if (part.bipartite()) part.small_side = std::min(sides[0], sides[1]);
  return part;
}

void add_components(int vertex_count, std::span<const Ends> edges, Parts& parts) {
  const Adjacency graph = group_by_row<false>(vertex_count, [&](const auto& add) {
    for (const auto& [u, v] : edges) {
      add(u, v, no_edge);
      add(v, u, no_edge);
    }
  });
  std::vector<int> depth(vertex_count, -1);
  for (const std::size_t least_degree : {3, 0}) {
    for (Vertex v = 0; v < vertex_count; ++v) {
      if (depth[v] < 0 && graph.neighbours_of(v).size() >= least_degree) ++parts[measure(graph, v, depth)];
    }
  }
}

Parts components_of(const Skeleton& skeleton) {
  Parts parts;
  add_components(skeleton.vertex_count, skeleton.edges, parts);
  return parts;
}

// Those that have cycles.
Parts blocks_of(const Skeleton& skeleton) {
  Parts parts;
  std::vector<Vertex> local(skeleton.vertex_count, unmatched);
  for (const std::vector<Ends>& block : skeleton.blocks()) {
    if (block.size() == 1) continue;
    int size = 0;
    const auto number = [&](Vertex v) { return local[v] == unmatched ? local[v] = size++ : local[v]; };
    std::vector<Ends> edges = block;
    for (Ends& ends : edges) ends = {number(ends.source), number(ends.target)};
    add_components(size, edges, parts);
    for (const auto& [u, v] : block) local[u] = local[v] = unmatched;
  }
  return parts;
}

bool all_bipartite(const Parts& parts) {
  return std::ranges::all_of(parts, [](const auto& entry) { return entry.first.bipartite(); });
}

template <class Holds>
bool each_has_a_host(const Parts& pattern, const Parts& target, const Holds& holds) {
  return std::ranges::all_of(pattern, [&](const auto& part) {
    return std::ranges::any_of(target, [&](const auto& host) { return holds(host.first, part.first); });
  });
}

// Puts the large sides of all target components together, and asks whether the pattern's can be turned so as to fit.
bool sides_fit(const Parts& pattern, const Parts& target) {
  int large_room = 0;
  int small_room = 0;
  for (const auto& [host, count] : target) {
    large_room += count * host.large_side();
    small_room += count * (host.bipartite() ? host.small_side : host.size);
  }
  std::map<int, int> surpluses;
  for (const auto& [part, count] : pattern) {
    if (!part.bipartite()) continue;
    large_room -= count * part.small_side;
    small_room -= count * part.small_side;
    if (part.large_side() > part.small_side) surpluses[part.large_side() - part.small_side] += count;
  }
  if (small_room < 0) return false;
  const std::vector<int> fullest = fullest_sums(surpluses);
  return fullest.back() - fullest[std::min(small_room, fullest.back())] <= large_room;
}

// Adds up what each target component could hold if it had the pattern's components to itself. Lone vertices, which
// fit anywhere, are left out.
bool components_fit(const Parts& pattern, const Parts& target) {
  std::map<int, int> sizes;
  for (const auto& [part, count] : pattern) {
    if (part.size > 1) sizes[part.size] += count;
  }
  const std::vector<int> fullest = fullest_sums(sizes);
  std::int64_t held = 0;
  for (const auto& [host, count] : target) {
    std::int64_t room = 0;
    for (const auto& [part, copies] : pattern) {
      if (part.size == 1 || !host.has_room_for(part)) continue;
      // The most lopsided component makes the most of a small side.
      room = std::max(room, host.bipartite() ? std::int64_t{host.small_side} * part.size / part.small_side : host.size);
    }
    held += std::int64_t{count} * fullest[std::min<std::int64_t>({room, host.size, fullest.back()})];
  }
  return held >= fullest.back();
}

}  // namespace

std::optional<std::string> parity_obstacle(const Question& question) {
  const Skeleton pattern(question.pattern());
  const Skeleton target(question.target());
  const Parts components = components_of(pattern);
  const Parts hosts = components_of(target);
  // Vertices that may share an image can fold any cycle into a loop.
  if (!all_bipartite(components) && all_bipartite(hosts) && (question.injective() || !question.target().has_loops())) {
    return "the pattern has a cycle of odd length, and the target has none";
  }
  if (!question.injective()) return std::nullopt;
  const auto has_room = [](const Part& host, const Part& part) { return host.has_room_for(part); };
  if (!each_has_a_host(components, hosts, has_room) || !sides_fit(components, hosts) ||
      !components_fit(components, hosts)) {
    return "the target's components, or their two sides, are too small for the pattern's";
  }
  const Parts blocks = blocks_of(pattern);
  const auto holds = [](const Part& host, const Part& part) {
    return host.has_room_for(part) && part.period % host.period == 0;
  };
  if (!blocks.empty() && !each_has_a_host(blocks, blocks_of(target), holds)) {
    return "no 2-connected part of the target has the room and the cycle lengths for one of the pattern's";
  }
  return std::nullopt;
}

MatchingTest matching_obstacle(const Question& question, std::uint64_t most_augmentations, const Cancellation& stop) {
  // Boost follows an augmenting path by recursion, and one can be as long as the pattern.
  constexpr int largest_pattern = 20'000;
  if (!question.injective() || question.pattern().vertex_count() > largest_pattern) return {std::nullopt, true};
  const int most = question.pattern().vertex_count() / 2;
  const Skeleton::Matching there = Skeleton(question.target()).matching(most, most_augmentations, stop);
  if (there.size >= most || !there.maximum) return {std::nullopt, there.size >= most};
  const Skeleton::Matching here = Skeleton(question.pattern()).matching(there.size + 1, most_augmentations, stop);
  if (here.size <= there.size) return {std::nullopt, here.maximum};
  return {"the pattern has more separate edges than the target's " + std::to_string(there.size), true};
}

}  // namespace graphmatch::internal::sub
