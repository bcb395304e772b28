#pragma once

#include <graphmatch/propagators/qap/objective.hpp>
#include <graphmatch/propagators/store/exclusions.hpp>

namespace graphmatch::internal::qap {

/// A one-to-one mapping in the making, in memory that is linear in the graphs until pairs are excluded.
class State final : public MappingState {
 public:
  static constexpr Vertex undecided = -2;

  State(Gecode::Space& home, const Objective& objective);
  State(Gecode::Space& home, State& other);

  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override { return images_[a] == x; }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override;
  bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) override;
  Mapping mapping() const override;
  double score_bound() const override { return objective_.score(most_gain_); }
  void demand_score(Gecode::Space& home, double least) override;
  bool records_changes() const override { return true; }

  const Objective& objective() const { return objective_; }
  /// A vertex of the second graph, `unmatched` or `undecided`.
  Vertex image(Vertex a) const { return images_[a]; }
  bool taken(Vertex x) const { return bits::test(taken_, x); }
  bool excluded(Vertex a, Vertex x) const { return exclusions_.contains(a, x); }
  int undecided_count() const { return undecided_count_; }

  /// No solution below gains more.
  Gain most_gain() const { return most_gain_; }
  void limit_gain(Gain most) { most_gain_ = std::min(most_gain_, most); }
  /// Makes only mappings that gain this much solutions, to ask whether a bound can be reached.
  void demand_gain(Gecode::Space& home, Gain least);
  /// The least gain of a solution that is still of interest.
  Gain wanted_gain(const Context& context) const {
    return std::max(demanded_gain_, objective_.gain_to_beat(context.score_to_beat()));
  }

  /// Scales the steps of the relaxation here, but not in clones. Short steps give a better bound and filter less.
  /// The linear program takes more steps in the same measure.
  double step_scale() const { return step_scale_; }
  void set_step_scale(double step_scale) { step_scale_ = step_scale; }

  /// The pair that the relaxation would branch on, if there is a relaxation.
  std::optional<Pair> advice() const { return advice_; }
  void advise(Pair pair) { advice_ = pair; }
  /// An image for each vertex, in a mapping that the relaxation found good enough and the side space rejected. The
  /// bound cannot fail a node that still allows it. Empty if there is none.
  std::span<const Vertex> rejected() const { return rejected_; }
  void set_rejected(Gecode::Space& home, const std::optional<Mapping>& mapping);

 private:
  template <class Visit>
  void for_each_image(Vertex a, const Visit& visit) const;
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) State(home, *this); }

  const Objective& objective_;
  Vertex* images_;
  bits::Word* taken_;
  Exclusions exclusions_;
  int undecided_count_;
  Gain most_gain_;
  Gain demanded_gain_ = barred;
  double step_scale_ = 1;
  std::optional<Pair> advice_;
  std::span<Vertex> rejected_;
};

}  // namespace graphmatch::internal::qap
