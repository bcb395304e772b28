#pragma once

#include <graphmatch/propagators/mcs/classes/bit_graphs.hpp>

#include <memory>

namespace graphmatch::internal::mcs {

/// A list in memory that its owner has made large enough.
template <class Value>
struct List {
  Value* values = nullptr;
  int size = 0;

  Value* begin() const { return values; }
  Value* end() const { return values + size; }
  Value& operator[](int i) const { return values[i]; }
  void push(const Value& value) { values[size++] = value; }
  void assign(const List& other) { size = static_cast<int>(std::copy(other.begin(), other.end(), values) - values); }
};

/// A partial mapping and what is left of the problem, in a Gecode space or on the stack of an in-place search.
template <int Words>
struct Node {
  using Set = VertexSet<Words>;

  /// The chosen pairs, side 0 first.
  List<Pair> pairs;
  /// Label classes: a pair can be added exactly if it lies in one class and in no ban.
  List<Block<Words>> classes;
  List<Block<Words>> bans;
  /// The neighbours of the chosen vertices of side 0.
  Set attached = Set::none();
  /// Whether anything has been chosen, so that a connected subgraph must go on from `attached`.
  bool rooted = false;

  /// The blocks that a node can need. Each vertex of side 0 accounts for at most a class, a ban at the root, a ban of
  /// its own, and a ban on its twins.
  static int blocks_needed(const BitGraphs<Words>& graphs) { return 4 * graphs.size(0) + 2; }
  /// `pair_memory` has room for all vertices of side 0.
  Node(const BitGraphs<Words>& graphs, Block<Words>* blocks, Pair* pair_memory)
      : pairs{pair_memory}, classes{blocks}, bans{blocks + graphs.size(0) + 1} {}

  /// Makes a new node stand for the whole problem.
  void start(const BitGraphs<Words>& graphs) {
    for (const Block<Words>& block : graphs.root_classes()) classes.push(block);
    for (const Block<Words>& block : graphs.root_bans()) bans.push(block);
  }

  void assign(const Node& other) {
    classes.assign(other.classes);
    inherit(other);
  }

  /// Becomes the parent with one more pair, which lies in one of its classes.
  void extend(const BitGraphs<Words>& graphs, const Node& parent, Pair pair) {
    const Block<Words> taken{Set::only(pair.first), Set::only(pair.second)};
    const Block<Words> near{graphs.neighbours(0, pair.first), graphs.neighbours(1, pair.second)};
    const Block<Words> not_far = near | taken;
    List<Block<Words>> parts{classes.values};
    const auto keep = [&](const Block<Words>& part) {
      parts[parts.size] = part;
      parts.size += part.has_pairs();
    };
    for (const Block<Words>& whole : parent.classes) {
      Block<Words> rest = whole & near;
      if (graphs.one_relation()) keep(rest);
      while (!graphs.one_relation() && rest.has_pairs()) {
        const std::uint64_t relation = graphs.relation(0, pair.first, rest[0].first());
        const Block<Words> alike{graphs.related(0, pair.first, relation, rest[0]),
                                 graphs.related(1, pair.second, relation, rest[1])};
        keep(alike);
        rest = rest - alike;
      }
      keep(whole - not_far);
    }
    classes = parts;
    inherit(parent);
    pairs.push(pair);
    attached |= near[0];
    rooted = true;
    if (!graphs.relations_suffice()) ban_mismatched_edges(graphs, pair);
  }

  /// Forbids a vertex of side 0 these partners.
  void ban(int v, const Set& partners) {
    if (!partners.any()) return;
    Block<Words>* row = std::ranges::find_if(bans, [&](const Block<Words>& block) { return block[0] == Set::only(v); });
    if (row == bans.end()) bans.push({Set::only(v), Set::none()});
    (*row)[1] |= partners;
  }

  /// Likewise for a vertex of either side.
  void ban(int side, int v, const Set& partners) {
    if (side == 0) return ban(v, partners);
    for (const int u : partners) ban(u, Set::only(v));
  }

  /// Whether a class is next to a chosen pair. All its vertices are, or none.
  bool is_attached(const Block<Words>& block) const { return block[0].meets(attached); }

  Block<Words> open_vertices() const {
    Block<Words> all{};
    for (const Block<Words>& block : classes) all = all | block;
    return all;
  }

  Block<Words> paired_vertices() const {
    Block<Words> all{};
    for (const auto& [v, w] : pairs) all = all | Block<Words>{Set::only(v), Set::only(w)};
    return all;
  }

  /// Whether these vertices of a side are all paired or open.
  bool has_all(int side, const Set& vertices) const {
    return !vertices.any() || !(vertices - (paired_vertices() | open_vertices())[side]).any();
  }

  /// Whether open vertices connect the pairs, of which there is at least one, in both graphs.
  bool can_be_joined(const BitGraphs<Words>& graphs) const {
    const Block<Words> paired = paired_vertices();
    const Block<Words> usable = paired | open_vertices();
    const auto is_cut = [&](int side) {
      return (paired[side] - graphs.reachable(side, paired[side].first(), usable[side])).any();
    };
    return !is_cut(0) && !is_cut(1);
  }

  /// Leaves vertices out. Classes with an empty side stay until tidy().
  void drop(const Block<Words>& vertices) {
    for (Block<Words>& block : classes) block = block - vertices;
  }

  /// Removes empty classes, and cuts each ban down to the vertices that it still concerns.
  void tidy() {
    classes.size = static_cast<int>(std::remove_if(classes.begin(), classes.end(), is_void) - classes.begin());
    for (Block<Words>& ban : bans) {
      Block<Words> needed{};
      for (const Block<Words>& block : classes) {
        if ((block & ban).has_pairs()) needed = needed | (block & ban);
      }
      ban = needed;
    }
    bans.size = static_cast<int>(std::remove_if(bans.begin(), bans.end(), is_void) - bans.begin());
  }

  /// The vertices of the other side that may not be the partner of v.
  Set banned(int side, int v) const {
    Set all = Set::none();
    for (const Block<Words>& ban : bans) {
      if (ban[side].has(v)) all |= ban[1 - side];
    }
    return all;
  }

  /// The vertices of the other side that v can still be paired with.
  Set partners(int side, int v) const {
    const auto* own = std::ranges::find_if(classes, [&](const Block<Words>& block) { return block[side].has(v); });
    return own == classes.end() ? Set::none() : (*own)[1 - side] - banned(side, v);
  }

 private:
  static bool is_void(const Block<Words>& block) { return !block.has_pairs(); }

  [[gnu::noinline]] void ban_mismatched_edges(const BitGraphs<Words>& graphs, Pair pair) {
    for (const Block<Words>& block : classes) {
      for (const int v : block[0] & graphs.neighbours(0, pair.first)) {
        Set mismatched = Set::none();
        for (const int w : block[1]) mismatched |= graphs.edges_match(pair, {v, w}) ? Set::none() : Set::only(w);
        ban(v, mismatched);
      }
    }
  }

  // The nodes of one search path share their pairs.
  void inherit(const Node& other) {
    if (pairs.values != other.pairs.values) pairs.assign(other.pairs);
    pairs.size = other.pairs.size;
    bans.assign(other.bans);
    attached = other.attached;
    rooted = other.rooted;
  }
};

/// A node with memory of its own on the heap; its pairs too, unless it is lent some.
template <int Words>
class HeapNode {
 public:
  explicit HeapNode(const BitGraphs<Words>& graphs, Pair* lent_pairs = nullptr)
      : blocks_(new Block<Words>[Node<Words>::blocks_needed(graphs)]),
        pairs_(lent_pairs != nullptr ? 0 : graphs.size(0)),
        node_(graphs, blocks_.get(), lent_pairs != nullptr ? lent_pairs : pairs_.data()) {}

  Node<Words>& operator*() { return node_; }
  const Node<Words>& operator*() const { return node_; }
  Node<Words>* operator->() { return &node_; }

 private:
  std::unique_ptr<Block<Words>[]> blocks_;
  std::vector<Pair> pairs_;
  Node<Words> node_;
};

}  // namespace graphmatch::internal::mcs
