#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/sim/features.hpp>
#include <graphmatch/propagators/sim/linear_program.hpp>
#include <graphmatch/propagators/store/context.hpp>

namespace graphmatch::internal::sim {

/// Champin and Solnon's similarity: a relation between the vertex sets, scored by f - g times Weights::scale().
class SimModel final : public Model {
 public:
  enum class Bound : std::uint8_t {
    generic,    ///< Enough to judge the mappings of local search.
    relaxation  ///< Also the linear relaxation, where the measure and the graphs' size allow it.
  };

  /// The features and the context must outlive the model.
  SimModel(const Features& features, Context& context, Bound bound = Bound::relaxation);

  /// Throws a UsageError if the graphs have too many pairs of vertices for a space.
  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;
  std::shared_ptr<MoveScorer> scorer() const override;

  const Features& features() const { return features_; }
  /// Null without the relaxation.
  const LinearProgram* program() const { return program_ ? &*program_ : nullptr; }

 private:
  const Features& features_;
  Context& context_;
  std::optional<LinearProgram> program_;
};

}  // namespace graphmatch::internal::sim
