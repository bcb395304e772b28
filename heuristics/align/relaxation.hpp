#pragma once

#include <graphmatch/heuristics/align/matrix.hpp>
#include <graphmatch/heuristics/align/signatures.hpp>

namespace graphmatch::internal::align {

/// Graduated assignment. As in FAQ, the mapping is relaxed to a doubly stochastic matrix that follows the gradient of
/// the score. But each step is a soft assignment, by Sinkhorn's scaling, and these grow harder from step to step.
/// The smaller graph is padded with isolated vertices.
class Relaxation {
 public:
  struct Settings {
    int steps;
    /// How much the signatures count at first; 1 takes them at their word.
    float trust;
    /// Added to them at random, in natural logarithms.
    float noise;
  };

  /// Guesses, for deciding whether it is worth making.
  static double bytes_for(const Instance& instance);
  static double work_of_a_step(const Instance& instance);

  /// May throw Cancelled.
  Relaxation(Job& job, const Signatures& signatures);

  /// The rounded matrix, which holds the pins but may leave out other vertices. A stop ends the steps early.
  Images solve(const Settings& settings);

 private:
  void start(const Settings& settings);
  void find_gradient();
  void add_layer(const Layer& layer);
  float centre_gradient();
  void assign_softly(float hardness, float trust, float step);
  Images round() const;

  Job& job_;
  const Instance& instance_;
  int size_;
  int width_;      // of a row with its padding
  Matrix prior_;   // the signatures' similarity, or far below 0 for a barred pair
  Matrix linear_;  // the pairs' own gains; empty if they are all alike
  Matrix shares_;
  Matrix gradient_;
  Matrix strip_;
  Matrix lines_;
};

}  // namespace graphmatch::internal::align
