#pragma once

#include <graphmatch/search/local/position.hpp>

#include <tuple>

namespace graphmatch::internal::local {

/// The greedy order: the vertices of the first graph, ranked by the best pairs that they could add to a position.
/// Vertices that Gecode constraints force to have a partner come first.
class Additions {
 public:
  /// Up to this many pairs every gain is read again after each addition. Beyond it only those of the new pair's
  /// neighbours are; the others seldom rise, and are checked when they come to the top.
  static constexpr std::uint64_t most_pairs_read_again = 1 << 14;

  /// What a dive under Gecode constraints knows: their space, propagated for the mapping, and the pairs that failed.
  struct Limits {
    std::unique_ptr<SideSpace> space;
    Mapping excluded;
  };

  explicit Additions(Position& position, const Limits* limits = nullptr);

  /// False when no addition is worth making, or with `any_will_do` when there is none.
  bool find_best(Pair& pair, bool any_will_do);
  /// Call one of these for each pair that was found, once the limits' space has been propagated.
  void note_added(Pair pair);
  void note_excluded(Pair pair);

 private:
  enum class Urgency : std::uint8_t { none, needs_a_partner, has_one_left };

  struct Entry {
    Urgency urgency;
    double gain;
    double look_ahead;
    std::uint64_t luck;
    Pair pair;
    int stamp;     // only a vertex's newest entry counts
    int exact_at;  // the step at which it was examined

    bool operator<(const Entry& other) const {
      return std::tie(urgency, gain, look_ahead, luck) <
             std::tie(other.urgency, other.gain, other.look_ahead, other.luck);
    }
  };

  bool read_more();
  std::span<double> gains_of_additions(Vertex a, Urgency& urgency);
  Urgency apply_limits(Vertex a, std::span<double> row) const;
  void push(Entry entry);
  void estimate(Vertex a);
  void estimate_narrowed();
  void examine(Entry entry);

  Position& position_;
  const Limits* limits_;
  std::vector<Entry> heap_;
  std::vector<int> stamps_;
  std::vector<Vertex> unread_;
  int step_ = 0;
  Move move_;
};

}  // namespace graphmatch::internal::local
