#pragma once

#include <graphmatch/search/packing/pieces.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <optional>

namespace graphmatch::internal::packing {

/// Every place that each kind of piece can have. A placement takes up items: its target vertices, and in an induced
/// question all edges at them, which are numbered after the vertices. An occurrence is a set of placements with no item
/// in common, and with as many of each kind as there are pieces. Images that take up the same items are listed once.
class Placements {
 public:
  /// Nothing if that takes more than so many steps, or if the run stops. No piece may be larger than an Embedder takes.
  /// The question and the pieces must outlive the result.
  static std::optional<Placements> list(const sub::Question& question, const sub::Candidates& domains,
                                        const Pieces& pieces, std::int64_t steps, const Cancellation& stop);

  const Graph& target() const { return question_->target(); }
  const std::vector<Kind>& kinds() const { return pieces_->kinds; }
  int count() const { return static_cast<int>(kind_of_.size()); }
  int item_count() const { return static_cast<int>(by_item_.start.size()) - 1; }
  /// The items of all placements together.
  std::size_t entries() const { return items_.size(); }

  int kind_of(int placement) const { return kind_of_[placement]; }
  /// A kind's placements are those from first_of(kind) up to first_of(kind + 1).
  int first_of(int kind) const { return first_of_kind_[kind]; }
  std::span<const int> items(int placement) const {
    return {items_.data() + start_[placement], items_.data() + start_[placement + 1]};
  }
  /// The first of its items, in the order of the kind's vertices.
  std::span<const Vertex> vertices(int placement) const {
    return items(placement).first(kinds()[kind_of(placement)].size());
  }
  /// The placements that take up an item.
  std::span<const int> with(int item) const { return by_item_.neighbours_of(item); }

  /// An occurrence that a complete packing stands for. Like pieces take their places in the order given.
  Mapping mapping(std::span<const int> packing) const;

 private:
  Placements(const sub::Question& question, const Pieces& pieces) : question_(&question), pieces_(&pieces) {}
  bool list_kind(int kind, const sub::Candidates& domains, std::int64_t& steps, const Cancellation& stop);
  void add(int kind, std::span<const Vertex> images);

  const sub::Question* question_;
  const Pieces* pieces_;
  std::vector<int> kind_of_;
  std::vector<int> first_of_kind_{0};
  std::vector<int> start_{0};
  std::vector<int> items_;
  Adjacency by_item_;
};

}  // namespace graphmatch::internal::packing
