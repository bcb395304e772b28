#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::mcs {

/// What both kinds of common-subgraph state have: a bound on the score, and the least score that is of interest.
class State : public MappingState {
 public:
  double score_bound() const override { return bound_; }
  /// Records a bound. False if it falls short of threshold().
  bool limit_score(int bound) {
    bound_ = std::min(bound_, bound);
    return bound_ >= threshold();
  }

  void demand_score(Gecode::Space& home, double least) override {
    if (least <= aim_) return;
    aim_ = static_cast<int>(std::min<double>(std::ceil(least), no_bound - 1));
    changed(home);
  }
  bool records_changes() const override { return true; }

  int threshold() const { return static_cast<int>(std::clamp<double>(context_.score_to_beat() + 1, aim_, no_bound)); }
  Context& context() const { return context_; }

 protected:
  State(Gecode::Space& home, int first_size, int second_size, Context& context)
      : MappingState(home, first_size, second_size), context_(context) {}
  State(Gecode::Space& home, State& other)
      : MappingState(home, other), context_(other.context_), bound_(other.bound_), aim_(other.aim_) {}

 private:
  static constexpr int no_bound = std::numeric_limits<int>::max();

  Context& context_;
  int bound_ = no_bound;
  int aim_ = 0;
};

}  // namespace graphmatch::internal::mcs
