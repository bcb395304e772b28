#pragma once

#include <graphmatch/propagators/ordered/ordered_problem.hpp>
#include <graphmatch/propagators/store/exclusions.hpp>

namespace graphmatch::internal::iso {

/// A partial ordered isomorphism: whole components that a traversal has mapped, and single pairs that await theirs.
class OrderedState final : public MappingState {
 public:
  /// The problem must be prepared.
  OrderedState(Gecode::Space& home, const OrderedProblem& problem);
  OrderedState(Gecode::Space& home, OrderedState& other);

  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override { return x != unmatched && map_.image[a] == x; }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  Mapping mapping() const override;
  int image_count(Vertex a) const override { return image(a) != unmatched ? 1 : second_size() - map_.traversed; }
  double score_bound() const override { return problem_.costs() ? -map_.cost : infinity; }
  bool records_changes() const override { return true; }

  const OrderedProblem& problem() const { return problem_; }
  Vertex image(Vertex a) const { return map_.image[a]; }
  bool taken(Vertex x) const { return map_.preimage[x] != unmatched; }
  bool traversed(Vertex a) const { return map_.marks[a] == Mark::traversed; }
  bool complete() const { return map_.traversed == first_size(); }
  /// After propagation, the vertices outside traversed components that have an image or have lost one.
  std::span<const Vertex> waiting() const { return {waiting_, waiting_ + waiting_count_}; }

  /// Which way the second graph's orders are read, once that is decided.
  std::optional<Turn> turn() const { return turn_; }
  bool choose_turn(Gecode::Space& home, Turn turn);

  /// Traverses each component whose images so far leave one way to map it. False on a contradiction.
  bool traverse_waiting(Gecode::Space& home);

 private:
  enum class Mark : std::uint8_t { none, waiting, traversed };
  struct Map {
    Vertex* image;
    Vertex* preimage;
    Mark* marks;
    int traversed = 0;
    double cost = 0;
  };
  class Traversal;

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) OrderedState(home, *this); }
  bool can_pair(Vertex a, Vertex x) const;
  void wait(Gecode::Space& home, Vertex a);
  bool traverse_from(Vertex a);

  const OrderedProblem& problem_;
  Map map_;
  Exclusions exclusions_;
  Vertex* waiting_;
  int waiting_count_ = 0;
  std::optional<Turn> turn_;
};

/// Posts the propagator of ordered isomorphism: once both ends of an edge have images, a traversal of O(m) steps maps
/// their whole component or fails. For a single vertex with an image it tries the edges there, so that a component
/// with any images can always be completed. With costs, it also fails as soon as the sum cannot beat the context's
/// score.
void post_traversal(Gecode::Space& home, OrderedState& state);

}  // namespace graphmatch::internal::iso
