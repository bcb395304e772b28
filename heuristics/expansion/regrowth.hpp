#pragma once

#include <graphmatch/heuristics/expansion/measures.hpp>

#include <queue>
#include <set>

namespace graphmatch::internal::expansion {

/// An expansion for graphs in which the distance alone goes astray. It grows along arcs and against them. Each mapped
/// neighbour of a vertex is a witness for the like neighbours of its own image, and the vertex whose witnesses agree
/// most clearly is paired next.
class Regrowth {
 public:
  /// Adds a pair to the common subgraph, unless the constraints refuse it.
  using Add = std::function<bool(Pair)>;

  /// The arguments must outlive it.
  Regrowth(const GraphPair& graphs, const Measures& measures, std::span<const Seed> seeds,
           const Cancellation& cancellation)
      : graphs_(graphs), measures_(measures), seeds_(seeds), cancellation_(cancellation) {}

  /// Grows from the pins, and from the seeds in their turn from `first_seed` on. Until a vertex is paired, its image in
  /// the guide stands in as a witness; so the right pairs of an earlier expansion spread, and its wrong ones die out.
  /// It ends early once work() reaches `most_work`.
  void grow(const Mapping& pins, const Mapping& guide, std::size_t first_seed, std::uint64_t most_work, const Add& add);

  /// About the number of arcs that have been looked at.
  std::uint64_t work() const { return work_; }

 private:
  struct Row {
    Vertex image = unmatched;
    bool is_paired = false;
    int witnesses = 0;  // at the last vote
    int changes = 0;    // among them since
    int losses = 0;     // of the image that it wanted
    int vote = 0;
  };
  struct Claim {
    double lead;
    Pair pair;
    int vote;
    bool operator<(const Claim& other) const { return std::tie(lead, other.pair) < std::tie(other.lead, pair); }
  };

  bool is_free(Pair pair) const;
  void count_witnesses(Vertex a, bool forwards);
  std::optional<Claim> vote(Vertex a);
  void queue(Vertex a);
  void settle(Pair pair);
  std::optional<Pair> next_claim();
  std::optional<Pair> next_seed();
  std::optional<Pair> left_over_seed(Vertex a);

  const GraphPair& graphs_;
  const Measures& measures_;
  std::span<const Seed> seeds_;
  const Cancellation& cancellation_;
  std::vector<Row> rows_;
  std::vector<char> taken_;
  std::set<Pair> refused_;
  std::priority_queue<Claim> claims_;
  std::vector<int> support_;  // by vertex of the second graph, during a vote
  std::vector<Vertex> supported_;
  std::size_t first_seed_ = 0;
  std::size_t seeds_tried_ = 0;
  Vertex left_over_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace graphmatch::internal::expansion
