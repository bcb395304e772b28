#pragma once

#include <graphmatch/propagators/cheapest/costs/problem.hpp>
#include <graphmatch/propagators/cheapest/sieve.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::cheapest {

/// A vertex of a spanning tree, with the link that leads to it from its parent. A root has neither.
struct Branch {
  Vertex vertex;
  Vertex parent = unmatched;
  const Link* link = nullptr;
};
/// Parents come before their children.
using Tree = std::vector<Branch>;

/// What is left to decide at one search node: where its open vertices may go, and what that costs.
class Subproblem {
 public:
  /// `sieve` may be null.
  Subproblem(const Problem& problem, const MappingState& state, double ceiling, const Sieve* sieve);

  const Problem& problem() const { return problem_; }
  const Costs& costs() const { return problem_.costs(); }
  bool is_open(Vertex a) const { return images_[a] == unmatched; }
  int open_count() const { return open_count_; }

  /// Whether the pair may be in a mapping below the ceiling.
  bool admits(Vertex a, Vertex x) const { return passes_sieve(a, x) && state_.possible(a, x); }
  std::vector<Vertex> places(Vertex a) const;

  /// One for each component of the open vertices. The links that they leave out are light ones.
  std::vector<Tree> spanning_trees() const;
  /// By vertex, its chords: the links to open vertices that these trees leave out.
  std::vector<std::vector<Link>> chords(const std::vector<Tree>& trees) const;

  /// Of the assigned vertices and the links among them.
  double assigned_cost() const;
  /// Of an open vertex and its links to assigned ones.
  double anchored_cost(Vertex a, Vertex x) const;
  /// A lower bound on these links of one vertex, if its image is x.
  double least_cost(std::span<const Link> links, Vertex x) const;

 private:
  bool passes_sieve(Vertex a, Vertex x) const { return sieve_ == nullptr || sieve_->bound(a, x) < ceiling_; }
  std::vector<Vertex> roots_by_preference() const;

  const Problem& problem_;
  const MappingState& state_;
  double ceiling_;
  const Sieve* sieve_;
  std::vector<Vertex> images_;
  int open_count_;
  mutable std::vector<double> table_;
};

}  // namespace graphmatch::internal::cheapest
