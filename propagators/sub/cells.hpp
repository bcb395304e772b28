#pragma once

#include <graphmatch/propagators/sub/store/node.hpp>

/// Looking ahead by counting, for injective mappings. A cell is a set of open vertices that have the same assigned
/// neighbours and stand alike to the vertex to branch on. Its members compete for the same images, so that vertex's
/// image must leave them as many. For induced subgraphs this is the bound of McSplit-SI's partition, taken on the
/// domains.
namespace graphmatch::internal::sub {

template <class Domains>
class CellFilter {
 public:
  CellFilter(Domains& domains, Vertex branching)
      : domains_(domains), node_(domains.node), cells_(domains.workspace.cells), branching_(branching) {}

  /// Moves to the front the images that leave every cell room, in their order, and returns their number.
  int sift(Vertex* images, int count) {
    const std::span<const Link> links = domains_.network.relations.links[branching_];
    // Of several links to one vertex the first counts, which is an edge's if there is one.
    for (auto link = links.rbegin(); link != links.rend(); ++link) cells_.relation[link->to] = link->relation;
    for (const Vertex first : gather()) {
      count = sift_by_cell(first, images, count);
      if (count > 0) continue;
      domains_.workspace.culprit = first;
      break;
    }
    for (const Link link : links) cells_.relation[link.to] = Cells::unlinked;
    return count;
  }

 private:
  // Returns the first vertex of each cell. Two may merge by chance, which only weakens the filter.
  std::span<const Vertex> gather() {
    const auto head_of = [&](Vertex b) -> Vertex& {
      return cells_.heads[(node_.signature[b] + cells_.relation[b]) % Cells::slots];
    };
    const bool induced = domains_.network.question.induced;
    Vertex* const firsts = cells_.firsts.data();
    std::size_t count = 0;
    for (const Vertex b : node_.active_open()) {
      if (b == branching_ || (!induced && cells_.relation[b] == Cells::unlinked)) continue;
      cells_.next[b] = std::exchange(head_of(b), b);
      firsts[count] = b;
      count += cells_.next[b] == Node::open ? 1 : 0;
    }
    for (std::size_t i = 0; i < count; ++i) firsts[i] = std::exchange(head_of(firsts[i]), Node::open);
    domains_.workspace.work += 3 * (node_.active - node_.assigned);
    return {firsts, count};
  }

  template <class Visit>
  void for_each_member(Vertex first, const Visit& visit) const {
    for (Vertex b = first; b != Node::open; b = cells_.next[b]) {
      if (cells_.relation[b] == cells_.relation[first]) visit(b);
    }
  }

  int sift_by_cell(Vertex first, Vertex* images, int count) {
    const bool linked = cells_.relation[first] != Cells::unlinked;
    int members = 0;
    int largest_domain = 0;
    for_each_member(first, [&](Vertex b) {
      ++members;
      largest_domain = std::max(largest_domain, node_.size[b]);
    });
    // To keep apart from one image seldom costs two thirds of a domain.
    constexpr int ample_images_a_member = 3;
    if (!linked && largest_domain > ample_images_a_member * members) return count;
    typename Domains::Set room(domains_, 0);
    for_each_member(first, [&](Vertex b) { room.add_domain(b); });
    const int size = room.size();
    const int relation = linked ? cells_.relation[first] : domains_.network.relations.adjacent;
    int kept = 0;
    for (int i = 0; i < count; ++i) {
      const Vertex x = images[kept] = images[i];
      const int in_row = room.count_in_row(relation, x);
      kept += (linked ? in_row : size - in_row - (room.contains(x) ? 1 : 0)) >= members ? 1 : 0;
    }
    return kept;
  }

  Domains& domains_;
  const Node& node_;
  Cells& cells_;
  Vertex branching_;
};

/// Tells at which depths the filter is worth its cost. Each node earns its depth a little credit, a use has a price,
/// and each image that it drops pays for two more.
class CellBudget {
 public:
  CellBudget(Cells& cells, int depth)
      : credit_(cells.credit[depth]), loan_(std::max(0, loaned_depths - depth) * uses_loaned_a_level * price) {}

  bool allows_use() { return ++credit_ + loan_ >= price; }
  void settle(int dropped) {
    credit_ = std::min(credit_ + price * (2 * std::min(dropped, most_uses_saved / 2) - 1), most_uses_saved * price);
  }

 private:
  // Where it drops nothing it so runs at one node in 32, which costs little and still notices a change.
  static constexpr int price = 32;
  // A cap, so that a depth at which it has stopped paying soon finds that out.
  static constexpr int most_uses_saved = 256;
  static constexpr int loaned_depths = 16;
  static constexpr int uses_loaned_a_level = 8;

  int& credit_;
  int loan_;  // near the root, where nodes are few and a dropped image saves most
};

}  // namespace graphmatch::internal::sub
