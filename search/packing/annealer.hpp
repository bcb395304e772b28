#pragma once

#include <graphmatch/search/packing/placements.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::packing {

/// Local search for a packing. A move puts a piece on a vertex that is not covered, and takes out those in its way. So
/// the gaps wander until enough of them meet, which mends a mistake wherever it was made.
class Annealer {
 public:
  Annealer(const Placements& placements, std::uint64_t seed);

  /// Moves on until the steps are used up, or all pieces are placed, and then returns true. A later call looks for
  /// another packing.
  bool advance(std::int64_t& steps, const Cancellation& stop);
  std::vector<int> packing() const;

 private:
  // A set of numbers from which one can be drawn.
  struct Pool {
    std::vector<int> members;

    void insert(int member, std::vector<int>& position);
    void erase(int member, std::vector<int>& position);
  };

  void try_to_place(int placement);
  void place(int placement);
  void take_out(int placement);
  int draw(std::span<const int> choices) { return choices[random_.below(static_cast<int>(choices.size()))]; }

  const Placements& placements_;
  Random random_;
  std::vector<int> holder_;  // by item: its placement, or -1
  Pool gaps_;
  std::vector<int> gap_position_;
  std::vector<Pool> placed_;  // by kind
  std::vector<int> placed_position_;
  std::vector<int> in_the_way_;
  int missing_ = 0;
  std::uint64_t moves_ = 0;
};

}  // namespace graphmatch::internal::packing
