#pragma once

#include <graphmatch/heuristics/align/matrix.hpp>
#include <graphmatch/search/align/guard.hpp>

namespace graphmatch::internal::align {

/// Taillard's robust tabu search, for dense graphs with exact layers. It makes the best of all swaps, unless that takes
/// both vertices back to images that they have lately left. What each swap would gain is kept in a matrix, which one
/// pass of vector instructions updates and searches. Dummy vertices stand for leaving a vertex out.
class RobustTabu {
 public:
  static bool suits(const Instance& instance, double most_bytes);

  /// With `sparing` no vertex is given an image just because one is free. May throw Cancelled.
  RobustTabu(Job& job, bool sparing);

  /// The best mapping on a walk of about that much work, which goes on while it climbs. If there is a guard, it must
  /// accept the start, and accepts the result.
  Images run(const Images& start, double work, Guard* guard);
  double work_of_a_move() const { return work_of_a_move_; }

 private:
  struct Swap {
    int a = -1;
    int b = -1;
  };
  struct DenseLayer {
    Matrix first;
    Matrix second;
    Matrix lines;  // the rows of the two vertices that last moved, and of their images
    int mirror;
  };
  // For a < b, row a of the table has these at column b.
  enum Part : std::uint8_t { a_at_b, b_at_a, mutual, banned_until, part_count };

  float* part(int a, Part which) { return table_[a] + which * width_; }
  float& cell(int a, int b, Part which) { return part(std::min(a, b), which)[std::max(a, b)]; }
  float& value_at(int a, int b) { return a == b ? held_[0][a] : cell(a, b, a < b ? a_at_b : b_at_a); }

  void read_pair_gains(bool sparing);
  void read_layers();
  std::vector<int> find_twins(bool of_first);
  void start_at(const Images& start);
  void fill_table();
  void read_lines(int a, int which);
  void refresh_swaps_of(int a, int which);
  void make(Swap swap);
  Swap best_swap(bool update, float aspiration);
  float gain_of(Swap swap);
  bool guard_accepts(Guard& guard, Swap swap);
  Images images() const;

  Job& job_;
  const Instance& instance_;
  int size_ = 0;
  int width_ = 0;
  double work_of_a_move_;
  Matrix pair_gains_;
  std::vector<DenseLayer> layers_;
  std::array<std::vector<int>, 2> twins_;  // by vertex of each graph, the first that is just like it

  std::vector<int> places_;  // the mapping, as a permutation
  Matrix table_;
  Matrix held_;
  Matrix scratch_;
  Matrix barred_until_;  // by vertex and image
  float clock_ = 0;
};

}  // namespace graphmatch::internal::align
