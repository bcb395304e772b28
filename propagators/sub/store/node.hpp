#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/support/bits/slot_matching.hpp>
#include <graphmatch/support/bits/stack.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <array>
#include <utility>

namespace graphmatch::internal::sub {

/// The hot data of one search node. The arrays are indexed by pattern vertex and live in space memory.
struct Node {
  static constexpr Vertex open = -1;

  /// The pattern's vertices: first the assigned ones, then the other active ones, then the dormant ones. Bitset
  /// domains are all active. A list domain is dormant, and costs nothing, until a link or a choice narrows it.
  Vertex* order;
  int* position;
  int assigned;
  int active;

  /// The vertex's image, or `open`.
  Vertex* image;
  /// At least the number of images left: those that other vertices have used are taken out lazily.
  int* size;
  /// The number of its neighbours that are open.
  int* open_degree;
  /// A hash of the set of its neighbours that are assigned.
  std::uint32_t* signature;
  /// The target vertices that are images. Bitset domains keep it only for injective mappings.
  bits::Word* used;
  /// Lists, when induced: the target vertices that are adjacent to an image.
  bits::Word* shaded;

  /// Bitsets: all domains, one after another. Lists: a word each, with bit x % 64 set for every x in the list.
  bits::Word* words;
  /// Lists: an active domain, in no order.
  Vertex** lists;
  /// Lists: a dormant domain that has lost images; null while it is still the network's row of candidates.
  bits::Word** rows;

  std::span<const Vertex> active_open() const { return {order + assigned, order + active}; }
};

/// Whether giving x to the open vertex a meets those of its conditions whose other vertices are all assigned.
bool meets_conditions(const SideRules& rules, const Node& node, Vertex a, Vertex x);

/// Whether a dormant list domain holds x. No neighbour of its vertex is assigned, so little is asked of it.
inline bool admissible(const Network& network, const Node& node, Vertex a, Vertex x) {
  const bits::Word* row = node.rows[a] != nullptr ? node.rows[a] : network.candidates.row(a);
  if (!bits::test(row, x) || (network.injective && bits::test(node.used, x))) return false;
  if (network.question.induced && bits::test(node.shaded, x)) return false;
  if (network.conditions != nullptr && !meets_conditions(*network.conditions, node, a, x)) return false;
  return network.demands.empty() ||
         std::all_of(network.demands[a].begin(), network.demands[a].end(), [&](Network::Demand demand) {
           return node.image[demand.to] == Node::open || demand.met(x, node.image[demand.to]);
         });
}

/// The memory of CellFilter and CellBudget.
struct Cells {
  static constexpr unsigned slots = 1024;
  static constexpr int unlinked = -1;

  explicit Cells(int size)
      : relation(size, unlinked), heads(slots, Node::open), firsts(size), next(size), credit(size) {}

  std::vector<int> relation;  // by vertex, its link from the one to branch on; all unlinked between uses
  std::vector<Vertex> heads;  // by hash; all Node::open between uses
  std::vector<Vertex> firsts;
  std::vector<Vertex> next;  // by vertex, the next in its cell
  std::vector<int> credit;   // by depth
};

/// One thread's scratch memory for changing a node, and for changing it back.
struct Workspace {
  explicit Workspace(const Network& network)
      : latest_change(network.pattern_size),
        former_position(network.pattern_size),
        is_neighbour(network.pattern_size, 0),
        by_size(network.pattern_size),
        cells(network.pattern_size),
        lists(network.uses_bitsets ? 0 : network.pattern_size),
        marks{std::vector<bits::Word>(network.words, 0), std::vector<bits::Word>(network.words, 0)} {}

  struct Change {
    Vertex vertex;
    int size;
  };
  Stack<Change> trail;
  Stack<bits::Word> saved_words;
  Stack<Vertex> shaded;  // in the order in which they became so
  Stack<Link> links;
  std::vector<int> latest_change;    // by vertex, a place in the trail
  std::vector<int> former_position;  // by depth, where the assigned vertex stood in the order
  std::vector<int> is_neighbour;     // all 0 between uses
  std::vector<std::uint64_t> by_size;
  Cells cells;
  std::vector<Stack<Vertex>> lists;              // where a list domain starts its life
  std::array<std::vector<bits::Word>, 2> marks;  // all 0 between uses
  std::array<Stack<Vertex>, 2> marked;
  SlotMatching matching;
  /// A range of `coloured`.
  struct Colour {
    int begin;
    int end;
  };
  Stack<Vertex> coloured;
  Stack<Colour> colours;

  /// Steps taken, each of about a nanosecond. Unlike a clock, it is the same on every run.
  std::uint64_t work = 0;
  /// The vertex whose domain was emptied last.
  Vertex culprit = 0;
};

/// What the two kinds of domain have in common: the order of vertices, and the trail.
class DomainsBase {
 public:
  DomainsBase(const Network& shared, Node& changed, Workspace& scratch)
      : network(shared), node(changed), workspace(scratch) {}

  struct Mark {
    int trail;
    int assigned;
    int active;
    int shaded;
  };
  Mark mark() const { return {workspace.trail.size(), node.assigned, node.active, workspace.shaded.size()}; }

  bool is_open(Vertex a) const { return node.image[a] == Node::open; }
  bool is_active(Vertex a) const { return node.position[a] < node.active; }

  /// Records the image of an active vertex. It filters nothing.
  void place(Vertex a, Vertex x) {
    workspace.former_position[node.assigned] = node.position[a];
    swap_positions(node.position[a], node.assigned++);
    node.image[a] = x;
    tell_neighbours(a, -1);
  }

  const Network& network;
  Node& node;
  Workspace& workspace;

 protected:
  void swap_positions(int one, int other) {
    std::swap(node.order[one], node.order[other]);
    node.position[node.order[one]] = one;
    node.position[node.order[other]] = other;
  }

  void tell_neighbours(Vertex a, int change_in_open) {
    const auto sign = static_cast<std::uint32_t>(mix(a + 1));
    int* const degrees = node.open_degree;
    std::uint32_t* const signatures = node.signature;
    for (const Vertex b : network.relations.neighbours.neighbours_of(a)) {
      degrees[b] += change_in_open;
      signatures[b] ^= sign;
    }
  }

  void record(Vertex a) {
    workspace.latest_change[a] = workspace.trail.size();
    workspace.trail.push({a, node.size[a]});
  }

  /// False if the domain is now empty.
  bool resize(Vertex a, int size) {
    node.size[a] = size;
    if (size == 0) workspace.culprit = a;
    return size > 0;
  }

  void unplace_to(Mark mark) {
    while (node.assigned > mark.assigned) {
      const Vertex a = node.order[--node.assigned];
      const Vertex x = std::exchange(node.image[a], Node::open);
      const auto shares_image = [&](Vertex b) { return node.image[b] == x; };
      if (network.injective || std::none_of(node.order, node.order + node.assigned, shares_image)) {
        bits::erase(node.used, x);
      }
      tell_neighbours(a, 1);
      swap_positions(node.assigned, workspace.former_position[node.assigned]);
    }
    node.active = mark.active;
  }
};

/// Takes images out of an active domain. False if none is left.
template <class Domains>
bool drop_images(Domains& domains, Vertex a, std::span<const Vertex> images) {
  typename Domains::Set lost(domains, 0);
  for (const Vertex x : images) lost.add(x);
  return domains.drop_set(a, lost);
}

}  // namespace graphmatch::internal::sub
