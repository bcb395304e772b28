#pragma once

#include <graphmatch/heuristics/expansion.hpp>
#include <graphmatch/model/mcs/model.hpp>

namespace graphmatch::internal {

/// The common edges of two acyclic graphs that may have parallel arcs. Mappings are judged by the common-edge model
/// on the graphs with each bundle of parallel arcs made one, and scored on the graphs as they are.
class ExpansionModel final : public Model {
 public:
  /// With parallel arcs the context must never improve, since the inner model prunes by scores that count a bundle
  /// once.
  ExpansionModel(const GraphPair& graphs, const Expansion& parts, bool connected, Context& context);

  MappingState& post(Gecode::Space& home) override { return inner_->post(home); }
  void branch(Gecode::Space& home, MappingState& state) override { inner_->branch(home, state); }
  std::shared_ptr<MoveScorer> scorer() const override;

  const GraphPair& graphs() const { return graphs_; }
  const Expansion& parts() const { return parts_; }
  bool connected() const { return inner_->variant().connected; }
  /// The most by which a mapping's arcs can outnumber its bundles.
  int most_parallel_arcs() const;

 private:
  const GraphPair& graphs_;
  const Expansion& parts_;
  GraphPair bundled_;
  std::unique_ptr<McsModel> inner_;
};

}  // namespace graphmatch::internal
