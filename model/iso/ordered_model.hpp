#pragma once

#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/ordered/ordered_problem.hpp>

namespace graphmatch::internal::iso {

/// The isomorphisms that keep every cyclic order or, with `mirror`, reverse every one. With costs, the score of a
/// mapping is minus its cost. The graphs and the context must outlive the model.
class OrderedModel final : public Model {
 public:
  /// Throws an InputError if a graph has no cyclic order.
  OrderedModel(const GraphPair& graphs, const Context& context, bool mirror,
               std::optional<OrderedCosts> costs = std::nullopt)
      : problem_(graphs, context, mirror, std::move(costs)) {}

  MappingState& post(Gecode::Space& home) override;
  void branch(Gecode::Space& home, MappingState& state) override;

  const OrderedProblem& problem() const { return problem_; }

 private:
  OrderedProblem problem_;
};

}  // namespace graphmatch::internal::iso
