#pragma once

#include <graphmatch/heuristics/cheapest/orbits.hpp>
#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/cheapest/bound.hpp>

namespace graphmatch::internal::cheapest {

/// An objective on top of any model of total mappings. Its state is a CostState, and a score is minus a cost.
class CostModel final : public Model {
 public:
  /// All must outlive it. Without `orbits`, its brancher uses no symmetry.
  CostModel(Model& mappings, Narrowing narrowing, const Problem& problem, const PatternOrbits* orbits)
      : mappings_(mappings), narrowing_(narrowing), problem_(problem), orbits_(orbits) {}

  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;

  Model& mappings() const { return mappings_; }
  const Problem& problem() const { return problem_; }

 private:
  Model& mappings_;
  Narrowing narrowing_;
  const Problem& problem_;
  const PatternOrbits* orbits_;
};

}  // namespace graphmatch::internal::cheapest
