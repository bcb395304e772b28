#pragma once

#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <deque>

namespace graphmatch::internal::sub {

/// Local search with constraint weighting, for injective mappings. Every vertex has an image at all times, and a move
/// gives a vertex of a broken constraint a free image, or swaps it with another's. Where no move helps, the broken
/// constraints gain weight, so that the search leaves the place. It never rules anything out.
class Weighting {
 public:
  /// The work of the constructor, in steps of about a nanosecond; infinite if the search does not suit the network.
  static double preparation(const Network& network);

  /// Places the pattern greedily. The network must outlive this object.
  Weighting(const Network& network, std::uint64_t seed);

  /// Moves until that much work is done in all, and is true as soon as the images meet the network's constraints.
  bool advance_to(std::uint64_t work, const Cancellation& stop);
  /// By pattern vertex.
  const std::vector<Vertex>& images() const { return images_; }
  /// Makes the vertex leave its image, and keep away from it for a while.
  void ban_image_of(Vertex a);

  std::uint64_t work() const { return work_; }
  /// The fewest constraints that were broken at one time, and the work until then.
  int fewest_broken() const { return fewest_broken_; }
  std::uint64_t work_at_fewest() const { return work_at_fewest_; }

 private:
  // Earns `sign` times its constraint's weight while the image of `to` is in the row of its owner's image.
  struct Tie {
    Vertex to;
    int relation;
    int sign;
    int constraint;
  };
  // All that is asked of two pattern vertices.
  struct Constraint {
    Vertex one;
    Vertex other;
    std::array<std::span<const Tie>, 2> ties = {};  // from each of them
    int weight = 1;
    int best = 0;  // the sum of the signs of the ties that hold, when it is met
    int held = 0;
    int place = -1;  // among the broken ones
  };
  struct Move {
    Vertex vertex = unmatched;
    Vertex image = unmatched;
    std::int64_t merit = std::numeric_limits<std::int64_t>::min();
  };
  struct Ban {
    Pair pair;
    int until;
  };

  std::size_t at(Vertex a, Vertex x) const { return std::size_t{1} * a * network_.target_size + x; }
  bool related(int relation, Vertex x, Vertex y) const;
  bool is_misplaced(Vertex a) const;
  void collect_constraints();
  void place_greedily();
  void add_row(Tie tie, Vertex x, int weight);
  void add_weight(Constraint& constraint, int weight);
  void review(Vertex a);
  bool step();
  void list_culprits();
  void consider_free_images(Vertex a, Move& best);
  void consider_swaps(Vertex a, Move& best);
  void make(Move move);
  void move_to(Vertex a, Vertex x);
  void raise_weights();

  const Network& network_;
  Random random_;
  std::vector<std::vector<Tie>> ties_;  // by pattern vertex, sorted by the other one
  std::vector<Constraint> constraints_;
  std::vector<std::vector<std::uint8_t>> dense_rows_;  // by relation, a byte for each pair; none for large targets

  std::vector<Vertex> images_;
  std::vector<Vertex> owners_;
  std::vector<int> gains_;       // by pair, what its ties would earn
  std::vector<int> tabu_until_;  // by pair
  std::vector<int> broken_;
  std::deque<Ban> bans_;
  bool may_be_misplaced_ = true;
  std::int64_t added_weight_ = 0;
  int moves_ = 0;
  int fewest_broken_ = std::numeric_limits<int>::max();
  std::uint64_t work_ = 0;
  std::uint64_t work_at_fewest_ = 0;

  std::vector<Vertex> culprits_;
  std::vector<int> swap_gains_;  // by pattern vertex
};

}  // namespace graphmatch::internal::sub
