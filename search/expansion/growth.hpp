#pragma once

#include <graphmatch/heuristics/expansion/measures.hpp>
#include <graphmatch/search/local/position.hpp>

#include <unordered_set>

namespace graphmatch::internal::expansion {

/// What sets one expansion apart from the others.
struct Course {
  /// With none, the seeds compete with the other candidates. Otherwise the expansion starts from this one, and takes
  /// another only when nothing else is left.
  std::optional<std::size_t> first_seed;
  /// Under the forking rule, the conflicts that the candidate wins, by their rising numbers.
  std::vector<std::uint64_t> forks;
};

/// Marini's expansion of seed pairs into a common subgraph, which it leaves in the position. The nearest candidate is
/// added, and each arc of its one vertex with each like arc of the other gives a new candidate.
class Growth {
 public:
  /// `graphs` keeps its parallel arcs, which the position's graphs have bundled.
  Growth(const GraphPair& graphs, const Measures& measures, Expansion::Conflicts rule, local::Position& position);

  std::span<const Seed> seeds() const { return seeds_; }
  /// A measure of the time spent: about the number of candidates that have been looked at.
  std::uint64_t work() const { return work_; }

  /// Returns the number of conflicts; or nothing, if the last fork led to a subgraph that an earlier one had led to.
  std::optional<std::uint64_t> expand(const Course& course);

 private:
  static constexpr int no_node = -1;

  struct Candidate {
    double distance = 0;
    Pair pair{unmatched, unmatched};
    int parent = no_node;
  };
  struct Memo {
    Candidate candidate;  // with a parent while it is queued
    std::uint64_t taken_in_era = 0;
  };
  // A pair that entered the subgraph. It is alive until it is reset.
  struct Node {
    Candidate candidate;
    int first_child;
    int next_sibling;
    bool alive;
  };

  void start();
  std::optional<Candidate> next_candidate(const Course& course);
  void add(const Candidate& candidate);
  void record(const Candidate& candidate);
  void enqueue(Pair pair, int parent);
  bool in_conflict(Pair pair) const;
  bool may_replace(const Candidate& candidate) const;
  void reset(int node);
  bool is_new_subgraph();
  Memo& memo_of(Pair pair);

  const GraphPair& graphs_;
  Expansion::Conflicts rule_;
  local::Position& position_;
  const Measures& measures_;
  std::vector<Seed> seeds_;

  std::size_t next_seed_ = 0;
  std::vector<Candidate> heap_;
  std::vector<Memo> memos_;  // by pair; on large graphs several share one
  std::uint64_t era_ = 0;    // within an era the subgraph only grows, so no pair is worth a second look
  std::vector<Node> nodes_;
  std::vector<int> first_nodes_;  // by vertex
  std::vector<int> second_nodes_;
  std::unordered_set<std::uint64_t> forked_subgraphs_;
  std::uint64_t work_ = 0;
  local::Move move_;
};

}  // namespace graphmatch::internal::expansion
