#pragma once

#include <graphmatch/heuristics/scorers/move_scorer.hpp>

#include <array>
#include <functional>

namespace graphmatch::internal::local {

/// All that joins a vertex to one neighbour. An undirected edge is `out`.
struct Link {
  Vertex to;
  Edge out;
  Edge in;
};

/// One graph's part in a one-to-one mapping.
class Side {
 public:
  explicit Side(const Graph& graph);

  int size() const { return static_cast<int>(partners_.size()); }
  /// By rising neighbour.
  std::span<const Link> links(Vertex v) const { return {links_.data() + start_[v], links_.data() + start_[v + 1]}; }
  /// Null if the two are not neighbours.
  const Link* link(Vertex from, Vertex to) const;

  Vertex partner(Vertex v) const { return partners_[v]; }
  bool matched(Vertex v) const { return partners_[v] != unmatched; }
  int matched_neighbours(Vertex v) const { return matched_neighbours_[v]; }
  int free_neighbours(Vertex v) const { return start_[v + 1] - start_[v] - matched_neighbours_[v]; }
  /// Gives a free vertex a partner, or makes a matched one `unmatched`.
  void set_partner(Vertex v, Vertex partner);

 private:
  std::vector<int> start_;
  std::vector<Link> links_;
  std::vector<Vertex> partners_;
  std::vector<int> matched_neighbours_;
};

/// The value of every pair beside a changing one-to-one mapping: its own gain, plus a gain for each pair of the mapping
/// that is its neighbour in both graphs. The values are stored and updated while they fit, and otherwise worked out.
class GainTable {
 public:
  using OwnGain = std::function<double(Pair)>;
  /// Given a pair and a link from each of its vertices; it must be the same when seen from the links' other ends.
  using LinkGain = std::function<double(Pair, const Link&, const Link&)>;

  GainTable(const GraphPair& graphs, OwnGain own, LinkGain link);

  const Side& first() const { return first_; }
  const Side& second() const { return second_; }

  double value(Pair pair) const;
  /// The value of the pair that holds x, or 0.
  double held_value(Vertex x) const { return held_[x]; }
  /// The values of a's pairs, and those of x's pairs with matched vertices.
  void read_row(Vertex a, std::span<double> row);
  void read_column(Vertex x, std::span<double> column) const;
  double link_gain(Pair pair, const Link& link, const Link& image) const { return link_gain_(pair, link, image); }
  /// What two pairs gain from each other.
  double mutual_gain(Pair one, Pair other) const;
  /// Positive if both vertices have free neighbours; higher when they have more, and when their surroundings are alike.
  double look_ahead(Pair pair) const;

  void add(Pair pair);
  void remove(Pair pair);

 private:
  // More rounds tell more vertices apart, but between graphs that differ a little hardly any colours then agree.
  static constexpr int rounds_of_refinement = 3;
  // A vertex's colour after each round.
  using Surroundings = std::array<std::uint32_t, rounds_of_refinement>;

  std::size_t index(Vertex a, Vertex x) const { return static_cast<std::size_t>(a) * second_.size() + x; }
  void work_out_row(Vertex a, std::span<double> row) const;
  void spread(Pair pair, double sign);

  Side first_;
  Side second_;
  OwnGain own_gain_;
  LinkGain link_gain_;
  std::vector<double> values_;  // empty until a row is read, and when they do not fit
  std::vector<double> held_;
  std::vector<Surroundings> first_surroundings_;
  std::vector<Surroundings> second_surroundings_;
};

}  // namespace graphmatch::internal::local
