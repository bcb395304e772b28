#pragma once

#include <graphmatch/search/packing/placements.hpp>

namespace graphmatch::internal::packing {

/// Complete search for a packing, as for an exact cover that may leave some vertices out. It takes or bars a placement
/// at the target vertex that has the fewest left, so it never tries like pieces in another order.
class ExactCover {
 public:
  explicit ExactCover(const Placements& placements);

  enum class Outcome : std::uint8_t { open, found, exhausted };
  /// Searches on until the steps are used up, or it has the next packing, or there is no other.
  Outcome advance(std::int64_t& steps, const Cancellation& stop);
  std::vector<int> packing() const;

 private:
  struct Decision {
    int placement;
    std::size_t barred_before;
  };

  bool has_room();
  int choose_placement();
  void take(int placement);
  void bar(int placement);
  void backtrack();

  const Placements& placements_;
  std::vector<char> is_barred_;
  std::vector<int> barred_;   // in the order in which they were
  std::vector<int> options_;  // by target vertex, the placements that are left there
  std::vector<int> kind_options_;
  std::vector<int> pieces_left_;  // by kind
  int vertices_left_ = 0;         // of those pieces
  std::vector<Decision> taken_;
  std::int64_t work_ = 0;
};

}  // namespace graphmatch::internal::packing
