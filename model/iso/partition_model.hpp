#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/iso/partition_problem.hpp>

namespace graphmatch::internal::iso {

/// All isomorphisms between graphs that match by class. The graphs and the context must outlive the model.
class PartitionModel final : public Model {
 public:
  PartitionModel(const GraphPair& graphs, const Context& context) : problem_(graphs, context) {}

  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;
  std::shared_ptr<MoveScorer> scorer() const override;

  PartitionProblem& problem() { return problem_; }

 private:
  PartitionProblem problem_;
};

}  // namespace graphmatch::internal::iso
