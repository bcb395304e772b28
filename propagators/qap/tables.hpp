#pragma once

#include <graphmatch/propagators/qap/objective.hpp>
#include <graphmatch/support/cancellation.hpp>

namespace graphmatch::internal::qap {

/// A graph's neighbours without regard to direction. Two neighbours have a dart each way, whatever arcs join them.
struct Darts {
  /// With `complete`, all vertices count as neighbours.
  Darts(const Graph& graph, bool complete);

  int count() const { return static_cast<int>(head.size()); }
  int vertex_count() const { return static_cast<int>(start.size()) - 1; }
  int degree(Vertex v) const { return start[v + 1] - start[v]; }

  /// The darts that leave v are start[v] to start[v + 1] - 1, by rising head.
  std::vector<int> start;
  std::vector<Vertex> head;
  std::vector<int> reverse;
  /// A number below count() / 2, which a dart shares only with its reverse.
  std::vector<int> place;
  /// The edge that runs along the dart, or no_edge.
  std::vector<Edge> edge;
};

/// The rows or the columns of a matrix.
struct Lines {
  /// The difference at the first place where two lines differ, or 0.
  Gain compare(int one, int other) const {
    for (int k = 0; k < length; ++k) {
      const Gain difference = values[one * between + k * along] - values[other * between + k * along];
      if (difference != 0) return difference;
    }
    return 0;
  }
  bool equal(int one, int other) const { return compare(one, other) == 0; }

  const Gain* values;
  int between;
  int along;
  int length;
};

/// An objective's gains for every pair of vertices and every pair of darts, which all spaces share.
class Tables {
 public:
  /// Whether the tables, and a copy of the larger one in each space, are small enough to be of use.
  static bool fit(const GraphPair& graphs);

  /// May throw Cancelled.
  Tables(const Objective& objective, const Cancellation& cancellation);

  const Darts& first() const { return first_; }
  const Darts& second() const { return second_; }
  /// The gains of a with each vertex of the second graph.
  const Gain* pairs_of(Vertex a) const { return pairs_.data() + a * second_size_; }
  /// At d * second().count() + e, what is gained when both ends of dart d go to those of dart e.
  const std::vector<Gain>& links() const { return links_; }
  /// The same gains, by the first graph's vertex or dart, and by the second's.
  Lines pair_rows() const { return {pairs_.data(), second_size_, 1, second_size_}; }
  Lines link_rows() const { return {links_.data(), second_.count(), 1, second_.count()}; }
  Lines pair_columns() const { return {pairs_.data(), 1, second_size_, first_.vertex_count()}; }
  Lines link_columns() const { return {links_.data(), 1, second_.count(), first_.count()}; }
  /// The second graph's dart from x to y, or -1.
  int second_dart(Vertex x, Vertex y) const { return second_darts_[x * second_size_ + y]; }

  /// What a mapping gains beside its pairs and links.
  Gain constant() const { return constant_; }
  /// Every mapping's gain is a multiple of this.
  Gain step() const { return step_; }
  /// The size of a usual gain.
  Gain typical() const { return typical_; }
  /// Whether adding a pair to a mapping never makes it worse.
  bool monotone() const { return monotone_; }

 private:
  void fill_links(const Objective& objective, const Cancellation& cancellation);
  void lift_links(const Objective& objective, const Cancellation& cancellation);
  void measure();

  int second_size_;
  Darts first_;
  Darts second_;
  std::vector<Gain> pairs_;
  std::vector<Gain> links_;
  std::vector<int> second_darts_;
  Gain constant_ = 0;
  Gain step_ = 0;
  Gain typical_ = 0;
  bool monotone_ = true;
};

}  // namespace graphmatch::internal::qap
