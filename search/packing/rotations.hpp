#pragma once

#include <graphmatch/search/packing/pieces.hpp>
#include <graphmatch/support/cancellation.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <deque>
#include <limits>
#include <optional>

namespace graphmatch::internal::packing {

/// Local search for a pattern of paths and cycles, by Pósa's rotations. A path grows at one end; where that end meets
/// the path itself, the loop is turned round, which gives a new end without losing a vertex. Each cycle is such a loop,
/// and then all paths are cut from one long path.
class Rotations {
 public:
  /// Whether the pattern is undirected paths and cycles, whose edges fit anywhere, and need not be induced.
  static bool suits(const sub::Question& question);

  /// The question and the domains must outlive this object.
  Rotations(const sub::Question& question, const sub::Candidates& domains, std::uint64_t seed);

  /// Moves on for about so many steps, or until it has an occurrence. A later call uses what is left, and
  /// looks for another.
  std::optional<Mapping> advance(std::int64_t steps, const Cancellation& stop);

 private:
  static constexpr int unused = std::numeric_limits<int>::min();
  static constexpr int taken = unused + 1;

  void list_chains();
  void start_again();
  void start_path();
  void move();
  void extend(Vertex x);
  void reverse_from(int index);
  bool take_path();
  std::optional<Mapping> finish();
  int index_of(Vertex x) const { return position_[x] - tail_position_; }
  int length() const { return static_cast<int>(path_.size()); }

  const Graph& pattern_;
  const Graph& target_;
  const sub::Candidates& domains_;
  Random random_;
  /// The pattern's cycles, longest first, and then all its paths as one; each in the order of its edges.
  std::vector<std::vector<Vertex>> chains_;
  std::size_t cycle_count_ = 0;
  std::vector<Vertex> lone_;

  Mapping placed_;
  std::size_t chain_ = 0;
  std::deque<Vertex> path_;
  std::vector<int> position_;  // by target vertex: unused, taken, or its index in the path plus tail_position_
  int tail_position_ = 0;
  /// The neighbour of the end that would undo the last move.
  Vertex barred_ = unmatched;
  std::int64_t steps_ = 0;
  std::int64_t moves_left_ = 0;
  std::uint64_t starts_ = 0;
};

}  // namespace graphmatch::internal::packing
