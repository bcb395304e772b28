#pragma once

#include <graphmatch/propagators/cheapest/relaxation.hpp>

namespace graphmatch::internal::cheapest {

/// The state of any model of total mappings, with the node's latest relaxation beside it. Side constraints, branchers
/// and engines work on this one, and it passes their decisions on.
class CostState final : public MappingState {
 public:
  /// Also posts the propagator that tells it when `mappings` has changed.
  CostState(Gecode::Space& home, MappingState& mappings, const Problem& problem);
  CostState(Gecode::Space& home, CostState& other);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) CostState(home, *this); }
  std::size_t dispose(Gecode::Space& home) override;

  bool possible(Vertex a, Vertex x) const override { return mappings_.possible(a, x); }
  bool chosen(Vertex a, Vertex x) const override { return mappings_.chosen(a, x); }
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override { return mappings_.choose(home, a, x); }
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override { return mappings_.exclude(home, a, x); }
  Vertex next_possible(Vertex a, Vertex from) const override { return mappings_.next_possible(a, from); }
  void images(Vertex a, std::vector<Vertex>& list) const override { mappings_.images(a, list); }
  int image_count(Vertex a) const override { return mappings_.image_count(a); }
  bool keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) override {
    return mappings_.keep_images(home, a, kept);
  }
  Mapping mapping() const override { return mappings_.mapping(); }
  bool enforces_conditions() const override { return mappings_.enforces_conditions(); }
  bool records_changes() const override { return true; }
  double score_bound() const override { return relaxation ? -problem_.costs().round_up(relaxation->bound) : infinity; }

  MappingState& mappings() const { return mappings_; }
  const Problem& problem() const { return problem_; }
  /// Gives up, here and below, the mappings that cost this much or more.
  void lower_ceiling(Gecode::Space& home, double cost);
  double ceiling() const { return std::min(ceiling_, problem_.ceiling()); }

  /// Null until the first propagation.
  SharedRelaxation relaxation;
  /// For the next propagation only.
  Effort effort = Effort::root;

 private:
  MappingState& mappings_;
  const Problem& problem_;
  double ceiling_ = infinity;
};

}  // namespace graphmatch::internal::cheapest
