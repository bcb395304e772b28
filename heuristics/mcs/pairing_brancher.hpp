#pragma once

#include <graphmatch/propagators/mcs/pairing/pairing.hpp>

#include <utility>

namespace graphmatch::internal::mcs {

/// Keeps the best of the images that it is shown for one vertex.
class BestImage {
 public:
  BestImage(const Pairing& state, Vertex a) : state_(state), a_(a) {}

  void consider(Vertex x) {
    if (!state_.possible(a_, x)) return;
    const std::pair rank(state_.gain(a_, x), -std::abs(state_.graphs().degree(0, a_) - state_.graphs().degree(1, x)));
    if (rank <= rank_) return;
    rank_ = rank;
    image_ = x;
  }
  Vertex image() const { return image_; }

 private:
  const Pairing& state_;
  Vertex a_;
  Vertex image_ = unmatched;
  std::pair<int, int> rank_ = {-1, 0};
};

/// Pairs the most constrained vertex with the image that adds most edges and is nearest in degree, or forbids that
/// pair.
void post_pairing_brancher(Gecode::Space& home, Pairing& state);

}  // namespace graphmatch::internal::mcs
