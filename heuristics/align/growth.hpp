#pragma once

#include <graphmatch/heuristics/align/signatures.hpp>

#include <queue>

namespace graphmatch::internal::align {

/// Percolation with re-matching. It makes the pair that it is surest of, again and again. Evidence for a pair comes
/// from its signatures and from its neighbours' pairs, so the first ones are seeds from which regions grow. A pair
/// gives way to one with more evidence, so a region that is right takes over those that are wrong.
class Growth {
 public:
  /// How to weigh the evidence, which is counted in natural logarithms of odds. No one style suits all graphs.
  struct Style {
    /// The weight of the signatures; 1 takes them at their word.
    float trust = 0.5F;
    /// Against a pair, for each matched neighbour of one of its vertices that the other lacks.
    float mismatch = 1;
    /// The share of a common link's worth that it loses if only one of its edges lies on short cycles.
    float contrast = 0.6F;
    /// Up to so much is added at random.
    float noise = 0;

    static Style drawn(Random& random);
  };

  Growth(Job& job, const Signatures& signatures);

  /// Grows from these pairs, which hold the pins.
  Images grow(const Images& seeds, const Style& style);
  /// The pins, and up to that share of the pairs, which common links join to one that has much evidence.
  Images region(const Images& images, double share);
  /// The pins, and that share of the other pairs which has the most evidence.
  Images surest_part(const Images& images, double share);

 private:
  static constexpr int favourite_count = 4;

  struct Choice {
    Vertex image = unmatched;
    float lead = 0;  // over the next best image
  };
  struct Entry {
    float lead;
    Vertex vertex;
    int stamp;  // only a vertex's newest entry counts
    bool operator<(const Entry& other) const { return std::tie(lead, vertex) < std::tie(other.lead, other.vertex); }
  };

  void find_favourites();
  void start_at(const Images& images);
  void percolate();
  void seed_the_rest();
  Choice choose(Vertex a);
  void collect_candidates(Vertex a);
  void enqueue(Vertex a, Choice choice);
  void match(Vertex a, Vertex x);
  void place(Vertex a, Vertex x);
  void count_pair(Vertex a, int sign);
  float agreement(int d, int e) const;
  float evidence(Vertex a, Vertex x, float pair_gain) const;
  float strength(Vertex a) const;

  Job& job_;
  const Instance& instance_;
  const Neighbours& first_;
  const Neighbours& second_;
  const Signatures& signatures_;
  std::array<std::vector<float>, 2> self_gains_;  // by dart, what it would gain on its like
  std::vector<float> worth_;                      // by image, the evidence in a common link to it
  std::vector<std::array<Vertex, favourite_count>> favourites_;
  std::vector<Vertex> by_rarity_;
  std::size_t with_favourites_ = 0;

  Images images_;
  Images owners_;
  std::vector<float> own_evidence_;  // by vertex, for its pair
  std::vector<float> link_evidence_;
  std::array<std::vector<int>, 2> matched_neighbours_;
  std::vector<int> news_;  // by vertex, the changes round it since it was last looked at
  std::vector<int> stamps_;
  std::priority_queue<Entry> queue_;
  std::vector<float> marks_;  // by image; 0 but for the candidates
  std::vector<Vertex> candidates_;
  Style style_;
  std::uint64_t salt_ = 0;
  std::int64_t matches_left_ = 0;
};

}  // namespace graphmatch::internal::align
