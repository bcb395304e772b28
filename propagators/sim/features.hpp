#pragma once

#include <graphmatch/propagators/sim/weights.hpp>

#include <algorithm>
#include <span>

namespace graphmatch::internal::sim {

/// The pair of a vertex of that side and a vertex of the other.
inline Pair pair_of(int side, Vertex own, Vertex other) { return side == 0 ? Pair{own, other} : Pair{other, own}; }

/// A feature, with its label numbered. A vertex's feature starts and ends at the vertex. Among parallel edges the
/// first with a label, the second with it and so on have different numbers, and so are paired one to one.
struct Item {
  Vertex source;
  Vertex target;
  Edge edge;
  int label;
  double weight;
};

/// A feature as seen from one of its vertices. Two features witness each other, and both are shared, when two of their
/// ends have equal keys and the mapping pairs both the ends' vertices and their far vertices.
struct End {
  int key;
  int item;
  Vertex far;
};

/// Both graphs' features, indexed for search. Items are numbered together, in the order of Explanation::features.
class Features {
 public:
  /// The weights must outlive this object. Throws a UsageError if they are too large to add exactly.
  explicit Features(const Weights& weights);

  const Weights& weights() const { return weights_; }
  int size(int side) const { return sizes_[side]; }
  std::int64_t pair_count() const { return std::int64_t{sizes_[0]} * sizes_[1]; }
  int max_partners() const { return max_partners_; }

  int item_count() const { return static_cast<int>(items_.size()); }
  const Item& item(int index) const { return items_[index]; }
  /// A side's items are those from first_item(side) up to first_item(side + 1).
  int first_item(int side) const { return first_item_[side]; }

  /// In rising order of key.
  std::span<const End> ends(int side, Vertex v) const { return ends_[side].row(v); }
  /// The ends with one key, over a whole graph.
  std::span<const End> ends_with_key(int side, int key) const { return by_key_[side].row(key); }
  /// The vertex that an end is at.
  Vertex near(const End& end) const { return items_[end.item].source - end.far + items_[end.item].target; }
  /// The key at the item's source.
  int key_of(const Item& item) const { return 3 * item.label + (item.edge == no_edge ? 0 : 1); }
  /// The key at the other end of the same feature.
  int far_key(int key) const { return !directed_ || key % 3 == 0 ? key : key % 3 == 1 ? key + 1 : key - 1; }
  static bool is_vertex_key(int key) { return key % 3 == 0; }

  /// Whether the comparison lets two items of one label, one of each graph, witness each other.
  bool alike(int one, int other) const { return all_alike_ || compare(std::min(one, other), std::max(one, other)); }

  /// Visits the ends at a and at x that could witness each other, until `visit` returns true. True if it did.
  template <class Visit>
  bool any_meeting(Pair pair, const Visit& visit) const {
    const std::span<const End> others = ends(1, pair.second);
    auto start = others.begin();
    for (const End& own : ends(0, pair.first)) {
      while (start != others.end() && start->key < own.key) ++start;
      for (auto other = start; other != others.end() && other->key == own.key; ++other) {
        if (alike(own.item, other->item) && visit(own, *other)) return true;
      }
    }
    return false;
  }

  double split_cost(int side, Vertex v) const { return split_costs_[side][v]; }
  double partner_cost(int side, Vertex v) const { return partner_costs_[side][v]; }
  /// What the vertex costs with that many partners.
  double cost(int side, Vertex v, int partners) const {
    return partners < 2 ? 0 : split_cost(side, v) + partner_cost(side, v) * partners;
  }

  /// The value of f on the items whose count is not 0.
  double f(std::span<const int> counts) const;
  /// The value of g on a mapping, which must be sorted.
  double g(const Mapping& mapping) const;
  /// The value of f on all items.
  double total() const { return total_; }
  /// No mapping scores more: the value of f on the items whose label the other graph has, less g on no splits.
  double label_bound() const;

 private:
  struct EndLists {
    std::vector<int> start;
    std::vector<End> ends;

    EndLists() = default;
    /// Each row keeps the order given.
    template <class RowOf>
    EndLists(int rows, const std::vector<End>& given, const RowOf& row_of);
    std::span<const End> row(int index) const { return {ends.data() + start[index], ends.data() + start[index + 1]}; }
  };

  // A label, and an edge's place in Weights::edges_with().
  using RankedLabel = std::pair<std::string_view, int>;

  void list_items(int side, std::map<RankedLabel, int>& numbers);
  void list_ends(int side);
  bool compare(int of_first, int of_second) const;

  const Weights& weights_;
  std::array<int, 2> sizes_;
  int max_partners_;
  bool directed_;
  bool all_alike_;
  std::vector<RankedLabel> labels_;
  std::vector<Item> items_;
  std::array<int, 3> first_item_{};
  std::array<EndLists, 2> ends_;
  std::array<EndLists, 2> by_key_;
  std::array<std::vector<double>, 2> split_costs_;
  std::array<std::vector<double>, 2> partner_costs_;
  double total_ = 0;
};

}  // namespace graphmatch::internal::sim
