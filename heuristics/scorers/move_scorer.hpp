#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/support/cancellation.hpp>

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace graphmatch::internal {

/// The gain of a move that the problem does not allow.
inline constexpr double no_move = -std::numeric_limits<double>::infinity();

/// A mapping that changes one pair at a time, and what each change would be worth. It is all that local search knows
/// of a problem. A move is named by a pair: it removes the pair if the mapping holds it, and otherwise adds it.
///
/// Gains come a row at a time. A search reads every row at each move on small graphs and only a few on large ones, so
/// a row should take time linear in the second graph's size, and a flip no more than that. One thread uses a scorer.
class MoveScorer {
 public:
  virtual ~MoveScorer() = default;

  /// In the units of the problem's checker; higher is better.
  virtual double score() const = 0;
  /// Sets row[x] to the change in score that the move (a, x) would make, or to no_move, for every x.
  virtual void gains(Vertex a, std::span<double> row) = 0;
  /// What adding the pair would bring within reach, beyond its gain; 0 for nothing. It breaks the greedy search's ties.
  virtual double look_ahead(Pair pair) = 0;

  /// Lists the flips that make up a move, removals first, and returns its exact gain. A scorer whose moves displace
  /// other pairs overrides this, and its rows may then err upwards.
  virtual double expand(Pair move, double gain, Mapping& flips);
  /// Whether the mapping meets the problem's definition.
  virtual bool is_solution() const { return true; }
  /// Whether only pairs next to the mapping can be added, so that one addition may open the way to others.
  virtual bool stays_connected() const { return false; }
  /// Tells the scorer that a pair of the mapping will never be removed.
  virtual void pin(Pair /*pair*/) {}

  /// Removes the pair if the mapping holds it, and otherwise adds it.
  void flip(Pair pair);
  /// Flips pairs until the mapping is this one, which must be sorted. False if `stop` ended that midway.
  bool become(const Mapping& target, const Cancellation& stop);

  const GraphPair& graphs() const { return graphs_; }
  bool one_to_one() const { return shape_ != Shape::relation; }
  bool is_total() const { return shape_ == Shape::total_injection; }
  /// Whether a solution needs more pairs, whatever they gain.
  bool lacks_pairs() const;

  /// In no particular order.
  std::span<const Vertex> images(Vertex a) const { return images_[a]; }
  std::span<const Vertex> preimages(Vertex x) const { return preimages_[x]; }
  bool holds(Pair pair) const { return std::ranges::find(images(pair.first), pair.second) != images(pair.first).end(); }
  /// Whether a test holds for each image that a vertex would have after these flips.
  template <class Test>
  bool all_images_after(Vertex a, const Mapping& flips, const Test& test) const {
    const auto is_flipped = [&](Vertex x) { return std::ranges::find(flips, Pair{a, x}) != flips.end(); };
    return std::ranges::all_of(images(a), [&](Vertex x) { return is_flipped(x) || test(x); }) &&
           std::ranges::all_of(flips, [&](Pair flip) { return flip.first != a || holds(flip) || test(flip.second); });
  }
  int size() const { return size_; }
  /// Sorted.
  Mapping mapping() const;

 protected:
  enum class Shape : std::uint8_t {
    relation,
    partial_injection,
    total_injection  ///< Every vertex of the smaller graph has a partner.
  };

  /// Starts at the empty mapping. The graphs must outlive the scorer.
  explicit MoveScorer(const GraphPair& graphs, Shape shape = Shape::relation);

  /// flip() calls these. During both, images() and preimages() are without the pair.
  virtual void add(Pair pair) = 0;
  virtual void remove(Pair pair) = 0;

 private:
  const GraphPair& graphs_;
  Shape shape_;
  std::vector<std::vector<Vertex>> images_;
  std::vector<std::vector<Vertex>> preimages_;
  int size_ = 0;
};

}  // namespace graphmatch::internal
